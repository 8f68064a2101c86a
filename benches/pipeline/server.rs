//! Runs the benchmark's trials as real jobs.

use std::time::Duration;

use serde_json::Value;
use whotold_experiment::JobSpec;

use crate::Outcome;

pub struct Server {
    url: String,
}

impl Server {
    pub fn new(url: &str) -> Self {
        Self { url: url.trim_end_matches('/').to_owned() }
    }

    /// Uploads an edge list, and returns the graph's id.
    pub fn import(&self, text: &str) -> Outcome<Value> {
        Ok(self.post("/v1/graphs/import", text)?["id"].take())
    }

    /// The CPU time that the server reports for the finished job.
    pub fn cpu_seconds(&self, job: &JobSpec) -> Outcome<f64> {
        let created = self.post("/v1/jobs", &serde_json::to_string(job)?)?;
        let url = format!("{}/v1/jobs/{}", self.url, created["id"].as_str().ok_or("no job id")?);
        loop {
            std::thread::sleep(Duration::from_millis(250));
            let job: Value =
                serde_json::from_reader(ureq::get(&url).call()?.body_mut().as_reader())?;
            match job["status"].as_str() {
                Some("queued" | "running") => {}
                Some("succeeded") => {
                    return Ok(job["cpu_seconds"].as_f64().ok_or("no CPU time")?);
                }
                _ => return Err(format!("the job did not succeed: {job}").into()),
            }
        }
    }

    fn post(&self, path: &str, body: &str) -> Outcome<Value> {
        let mut response = ureq::post(format!("{}{path}", self.url)).send(body)?;
        Ok(serde_json::from_reader(response.body_mut().as_reader())?)
    }
}
