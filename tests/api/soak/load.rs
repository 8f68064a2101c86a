//! The clients of the soak. Each returns what the service acknowledged to it.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::faults::Fleet;
use crate::support::{Reply, eventually};

/// Each client rests this long between writes, which leaves processor time for the jobs.
const PAUSE: Duration = Duration::from_millis(60);

#[derive(Debug, Default)]
pub struct Tally {
    acknowledged_writes: usize,
    refusals_with_503: usize,
    broken_connections: usize,
    slowest_reply: Duration,
    /// From a request's first try to its acknowledgement.
    longest_wait: Duration,
}

pub struct Load<'a> {
    fleet: &'a Fleet,
    key: String,
    turn: AtomicUsize,
    pub over: AtomicBool,
    pub tally: Mutex<Tally>,
}

impl<'a> Load<'a> {
    pub fn new(fleet: &'a Fleet) -> Self {
        let key = fleet.database.key("soak", "member");
        Self { fleet, key, turn: 0.into(), over: false.into(), tally: Mutex::default() }
    }

    /// One try, on the next replica. `None` if the connection broke.
    fn send(&self, method: &str, path: &str, body: &Value, key: Option<&str>) -> Option<Reply> {
        let client = self.fleet.replica(self.turn.fetch_add(1, Ordering::Relaxed)).key(&self.key);
        let client = key.map_or(client.clone(), |key| client.header("idempotency-key", key));
        let start = Instant::now();
        let reply = client.try_send(method, path, body.to_string().as_bytes());
        assert!(!matches!(reply, Err(ureq::Error::Timeout(_))), "{method} {path} got no reply");
        let mut tally = self.tally.lock().unwrap();
        tally.slowest_reply = tally.slowest_reply.max(start.elapsed());
        match &reply {
            Ok(reply) if reply.status == 503 => tally.refusals_with_503 += 1,
            Ok(reply) => {
                tally.acknowledged_writes += usize::from(method != "GET" && reply.status < 300)
            }
            Err(_) => tally.broken_connections += 1,
        }
        reply.ok()
    }

    /// Repeats a request, under one idempotency key, until it gets an answer other than 503.
    fn insist(&self, method: &str, path: &str, body: Value) -> Reply {
        let (key, start) = (uuid::Uuid::new_v4().to_string(), Instant::now());
        let reply = eventually(path, || {
            self.send(method, path, &body, Some(&key)).filter(|reply| reply.status != 503)
        });
        let mut tally = self.tally.lock().unwrap();
        tally.longest_wait = tally.longest_wait.max(start.elapsed());
        reply
    }

    fn get(&self, path: &str) -> Value {
        self.insist("GET", path, Value::Null).ok()
    }

    pub fn create(&self, collection: &str, body: Value) -> String {
        self.insist("POST", collection, body).location()
    }

    pub fn all(&self, collection: &str) -> Vec<Value> {
        crate::support::pages(collection, 1000, |path| self.get(path))
    }

    pub fn until_over<T>(&self, mut step: impl FnMut(usize) -> T) -> Vec<T> {
        let rounds = (0..).take_while(|_| !self.over.load(Ordering::Relaxed));
        rounds.inspect(|_| std::thread::sleep(PAUSE)).map(&mut step).collect()
    }

    /// Runs a job, and returns its results.
    pub fn job(&self, job: &Value) -> Value {
        let path = self.create("/v1/jobs", job.clone());
        let mut job = eventually("the job ends", || {
            std::thread::sleep(PAUSE);
            Some(self.get(&path)).filter(|job| !job["finished_at"].is_null())
        });
        assert_eq!(job["status"], "succeeded", "{job}");
        job["results"].take()
    }

    pub fn ask_with_keys(&self, session: &str, repeat: usize) -> Vec<Value> {
        let path = format!("{session}/queries/identity");
        self.until_over(|_| self.insist("POST", &path, json!({"node": 1, "repeat": repeat})).ok())
    }

    /// Also returns how many requests may have been charged without an answer. A plain 503 is
    /// not among those: it promises that nothing was spent.
    pub fn ask_without_keys(&self, session: &str) -> (Vec<Value>, usize) {
        let (path, mut in_doubt) = (format!("{session}/queries/identity"), 0);
        let answered = self.until_over(|_| {
            let reply = self.send("POST", &path, &json!({"node": 1}), None);
            in_doubt += usize::from(
                reply.as_ref().is_none_or(|reply| reply.json()["outcome"] == "unknown"),
            );
            reply.filter(|reply| reply.status != 503).map(|reply| reply.ok())
        });
        (answered.into_iter().flatten().collect(), in_doubt)
    }

    /// Each response's answers must stand in their place, and nothing else may have been spent.
    pub fn check_transcript(&self, session: &str, responses: &[Value], in_doubt: usize) {
        let transcript = self.all(&format!("{session}/queries"));
        let mut unclaimed: Vec<_> =
            transcript.iter().map(|exchange| Some(&exchange["answer"])).collect();
        for response in responses {
            let (answers, spent) =
                (response["answers"].as_array().unwrap(), response["spent"].as_u64().unwrap());
            for (place, answer) in (spent as usize - answers.len()..).zip(answers) {
                assert_eq!(unclaimed[place].take(), Some(answer), "answer {place} of {session}");
            }
        }
        let unclaimed = unclaimed.into_iter().flatten().count();
        assert!(unclaimed <= in_doubt, "{unclaimed} questions were charged without an answer");
        assert_eq!(self.get(session)["spent"], transcript.len());
    }

    /// Three people edit each investigation at once. Returns each with its answers.
    pub fn investigate(&self) -> Vec<(String, Vec<Value>)> {
        self.until_over(|_| {
            let graph = json!({"kind": "grid", "rows": 3, "columns": 3});
            let case = self.create("/v1/investigations", json!({"graph": graph, "identity_truth": 0.7}));
            let mut answers = Vec::new();
            for step in 1..=10 {
                let changes = [("name", json!(step.to_string())), ("direction_truth", json!(f64::from(step) / 11.0))];
                std::thread::scope(|scope| {
                    for (field, value) in &changes {
                        scope.spawn(|| self.insist("PATCH", &case, json!({*field: *value})).ok());
                    }
                    let said = json!({"answers": [{"type": "identity", "node": step % 9, "answer": false}]});
                    answers.push(self.insist("POST", &format!("{case}/answers"), said).ok()["answers"][0].take());
                });
                let now = self.get(&case);
                assert!(changes.iter().all(|(field, value)| now[field] == *value), "{now}");
                std::thread::sleep(PAUSE);
            }
            (case, answers)
        })
    }

    /// Returns the graphs that were not deleted.
    pub fn make_and_delete_graphs(&self) -> Vec<Value> {
        let made = self.until_over(|round| {
            let graph =
                json!({"graph": {"kind": "erdos_renyi", "nodes": 50}, "name": round.to_string()});
            let made = self.insist("POST", "/v1/graphs", graph);
            if round % 4 == 0 {
                return Some(made.ok());
            }
            // An earlier try may have deleted it.
            assert!(matches!(
                self.insist("DELETE", &made.location(), Value::Null).status,
                204 | 404
            ));
            None
        });
        made.into_iter().flatten().collect()
    }
}
