//! How long an outage lasts at the default time-outs.

use serde_json::json;

use crate::support::{Site, eventually};
use crate::timed;

pub fn measure() {
    if !std::path::Path::new("/usr/lib/postgresql").exists() {
        return println!("left out: it needs PostgreSQL's programs, as Debian installs them");
    }
    let job = || json!({"trials": 1000, "strategies": [{"name": "id_q"}]});
    let site = Site::with(&[]);
    let (server, worker) = (site.start("serve", "0"), site.start("worker", "2"));
    let client = &server.client;

    let path = site.freeze_in_transaction(&worker, || client.create("/v1/jobs", job()));
    let _other = site.start("worker", "2");
    let seconds = timed(|| client.succeeded(&path)).1;
    println!("a job whose worker froze in a transaction ends after {seconds:.1} s");

    let session = client.create("/v1/sessions", json!({}));
    let ask = || client.post(&format!("{session}/queries/identity"), json!({"node": 0})).status;
    site.relay.silence();
    let answered = timed(|| eventually("it answers", || (ask() == 200).then_some(()))).1;
    let ended = answered + timed(|| client.succeeded(&client.create("/v1/jobs", job()))).1;
    println!(
        "with all connections silent, a question is answered after {answered:.1} s, and a job ends after {ended:.1} s"
    );
}
