//! The database goes away and comes back.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::jobs::sweep;
use crate::support::{App, Cluster, Database, eventually, shell};

/// Starts a long job and a session, breaks the database, and checks the recovery.
fn survive(app: &App, fail: impl Fn(), recover: impl Fn()) {
    let mut job = sweep();
    job["trials"] = json!(5000);
    let undisturbed = app.succeeded(&app.create("/v1/jobs", job.clone()))["results"].take();
    let session = app.create("/v1/sessions", json!({"budget": 100_000}));
    let ask = || app.post(&format!("{session}/queries/identity"), json!({"node": 0}));
    let path = app.create("/v1/jobs", job);
    app.progressed(&path, 0);

    fail();
    let mut acknowledged = 0;
    let refusal = eventually("a request fails", || {
        let reply = ask();
        acknowledged += usize::from(reply.status == 200);
        Some(reply).filter(|reply| reply.status != 200)
    });
    refusal.problem(503, "storage_unavailable", "the database failed");
    assert_eq!(refusal.header("retry-after"), "1");
    app.get("/readyz").problem(503, "storage_unavailable", "the database failed");
    assert_eq!(app.get("/healthz").status, 200);

    recover();
    eventually("it is ready again", || (app.get("/readyz").status == 200).then_some(()));
    assert_eq!(ask().ok()["spent"], acknowledged + 1);
    assert_ne!(undisturbed, Value::Null);
    assert_eq!(app.succeeded(&path)["results"], undisturbed);
}

const SETTINGS: [(&str, &str); 2] = [("JOBS_CHUNK_SECONDS", "0.05"), ("JOBS_ORPHAN_SECONDS", "2")];

/// A small file system over a directory.
struct Disk(PathBuf);

impl Drop for Disk {
    fn drop(&mut self) {
        shell(&format!("umount --lazy {}", self.0.display()));
    }
}

#[test]
#[ignore = "needs root, to mount a small disk"]
fn a_full_disk_under_sqlite_gives_503_until_there_is_room() {
    let database = Database::sqlite();
    let disk = Disk(database.directory().to_owned());
    shell(&format!("mount -t tmpfs -o size=32m tmpfs {}", disk.0.display()));
    let app = App { server: database.serve(&SETTINGS), database };
    let filler = disk.0.join("filler");
    let fill = || {
        // Empties the write-ahead log, whose old room would take writes for a while.
        app.database.execute("PRAGMA wal_checkpoint(TRUNCATE)");
        shell(&format!("cat /dev/zero > {} || true", filler.display()));
    };
    survive(&app, fill, || std::fs::remove_file(&filler).unwrap());
    drop(disk);
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn a_postgres_restart_in_mid_job_gives_503_and_loses_nothing() {
    let cluster = Cluster::create();
    let database = cluster.database();
    let app = App { server: database.serve(&SETTINGS), database };
    survive(&app, || cluster.crash(), || cluster.start());
}
