//! Random, overlapping faults under mixed load, on two replicas, two workers and PostgreSQL.
//!
//! `WHOTOLD_TEST_FAULTS=1000 cargo test --test api soak -- --ignored --nocapture` is the long run.

mod faults;
mod load;

use std::sync::atomic::Ordering;
use std::time::Instant;

use serde_json::json;

use self::faults::Fleet;
use self::load::Load;
use crate::jobs::sweep;

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn nothing_acknowledged_is_lost_to_random_faults() {
    let faults = std::env::var("WHOTOLD_TEST_FAULTS").map_or(30, |count| count.parse().unwrap());
    let fleet = Fleet::start();
    let load = Load::new(&fleet);
    let mut job = sweep();
    job["trials"] = json!(2000);
    let undisturbed = load.job(&job);
    assert_eq!(undisturbed[0]["trials"], 2000);
    let session =
        || load.create("/v1/sessions", json!({"budget": 10_000_000, "identity_truth": 0.5}));
    let (keyed, unkeyed) = (session(), session());

    let start = Instant::now();
    std::thread::scope(|scope| {
        let askers = [1, 120].map(|repeat| {
            let (load, keyed) = (&load, &keyed);
            scope.spawn(move || load.ask_with_keys(keyed, repeat))
        });
        let careless = scope.spawn(|| load.ask_without_keys(&unkeyed));
        let investigator = scope.spawn(|| load.investigate());
        let maker = scope.spawn(|| load.make_and_delete_graphs());
        let researcher =
            scope.spawn(|| load.until_over(|_| assert_eq!(load.job(&job), undisturbed)).len());
        let inflicted = scope.spawn(|| fleet.inflict(faults)).join();
        load.over.store(true, Ordering::Relaxed);
        println!("faults in {:.0?}: {:?}", start.elapsed(), inflicted.unwrap());

        let asked = askers.map(|asker| asker.join().unwrap()).concat();
        load.check_transcript(&keyed, &asked, 0);
        let (answered, in_doubt) = careless.join().unwrap();
        load.check_transcript(&unkeyed, &answered, in_doubt);
        let cases = investigator.join().unwrap();
        for (case, answers) in &cases {
            assert_eq!(load.all(&format!("{case}/answers")), *answers);
        }
        let mut graphs = load.all("/v1/graphs");
        graphs.sort_by_key(|graph| graph["name"].as_str().unwrap().parse::<usize>().unwrap());
        assert_eq!(graphs, maker.join().unwrap());
        let jobs = researcher.join().unwrap();
        assert_eq!(load.all("/v1/jobs").len(), 1 + jobs);
        assert!(
            jobs > 0
                && !asked.is_empty()
                && !answered.is_empty()
                && !cases.is_empty()
                && !graphs.is_empty()
        );
        println!(
            "{jobs} jobs with undisturbed results; {in_doubt} questions without a key were left in doubt"
        );
    });
    println!("{:?}", load.tally.lock().unwrap());
    fleet.check_logs();
}
