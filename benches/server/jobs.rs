//! What the queue costs, and how quickly it reacts.

use serde_json::{Value, json};

use crate::support::{App, Process, endless_job, eventually};
use crate::timed;

fn job(infected: u64, trials: u64) -> Value {
    json!({"infected": infected, "trials": trials, "seed": 1, "direction_truth": 0.6, "strategies": [{"name": "id_q", "repetitions": 3}]})
}

/// The processor time of all of a process's threads.
fn cpu_seconds(process: &Process) -> f64 {
    let stat = std::fs::read_to_string(format!("/proc/{}/stat", process.id())).unwrap();
    let ticks = stat.rsplit(") ").next().unwrap().split(' ').skip(11).take(2);
    ticks.map(|ticks| ticks.parse::<f64>().unwrap()).sum::<f64>() / 100.0
}

/// Runs a job as its event stream follows it. Returns it with the seconds that it took.
fn run(app: &App, job: Value) -> (Value, f64) {
    let path = app.create("/v1/jobs", job);
    app.get(&format!("{path}/events"));
    let job = app.succeeded(&path);
    let time =
        |field: &str| chrono::DateTime::parse_from_rfc3339(job[field].as_str().unwrap()).unwrap();
    let seconds = (time("finished_at") - time("created_at")).as_seconds_f64();
    (job, seconds)
}

pub fn scaling() {
    let seconds = ["1", "2"].map(|threads| {
        let app = App::with(&[("JOBS_THREADS", threads)]);
        let before = cpu_seconds(&app.server);
        let (job, seconds) = run(&app, job(400, 1_000_000));
        let overhead =
            1.0 - job["cpu_seconds"].as_f64().unwrap() / (cpu_seconds(&app.server) - before);
        println!(
            "{threads} thread(s): {seconds:.2} s; {:.1}% of the processor time is not trials",
            100.0 * overhead
        );
        seconds
    });
    println!("speed-up: {:.2}", seconds[0] / seconds[1]);
}

/// With chunks of almost no work, the database is all that limits their rate.
pub fn chunk_cost() {
    for (workers, jobs) in [(1, 1), (3, 1), (3, 3)] {
        let app = App::with(&[("JOBS_THREADS", "0")]);
        let settings = [("JOBS_THREADS", "2"), ("JOBS_CHUNK_SECONDS", "0.000001")];
        let _workers: Vec<_> = (0..workers).map(|_| app.database.worker(&settings)).collect();
        let paths: Vec<_> =
            (0..jobs).map(|_| app.create("/v1/jobs", job(400, 1_000_000_000))).collect();
        let done = || paths.iter().map(|path| app.progressed(path, 0)).sum::<u64>();
        let before = done();
        let ((), seconds) = timed(|| std::thread::sleep(std::time::Duration::from_secs(4)));
        let rate = (done() - before) as f64 / seconds;
        println!(
            "{workers} worker(s), {jobs} job(s): {rate:.0} chunks a second, {:.2} ms each",
            1000.0 / rate
        );
    }
}

pub fn reactions() {
    let mut app = App::with(&[("JOBS_THREADS", "all")]);
    let huge = app.create("/v1/jobs", endless_job());
    app.progressed(&huge, 1_000_000);
    let small = app.create("/v1/jobs", job(400, 1000));
    println!(
        "a small job behind a huge one starts in {:.2} s",
        timed(|| app.progressed(&small, 0)).1
    );

    app.succeeded(&small);
    app.server.kill();
    let newest = app.database.number("SELECT MAX(number) FROM chunks");
    app.server = app.database.serve(&[("JOBS_THREADS", "all")]);
    let cut_off = format!("SELECT COUNT(*) FROM chunks WHERE number <= {newest}");
    let are_counted = || (app.database.number(&cut_off) == 0).then_some(());
    println!(
        "after kill -9, the chunks that it cut off are counted in {:.1} s",
        timed(|| eventually("they are counted", are_counted)).1
    );
    let done = app.progressed(&huge, 0);
    app.progressed(&huge, done + 1_000_000);

    let is_idle = || {
        let before = cpu_seconds(&app.server);
        std::thread::sleep(std::time::Duration::from_millis(100));
        (cpu_seconds(&app.server) - before < 0.02).then_some(())
    };
    let cancel = || {
        app.post(&format!("{huge}/cancel"), json!({})).ok();
        eventually("the threads are idle", is_idle);
    };
    println!("after a cancel, the threads are idle in {:.2} s", timed(cancel).1);
}
