//! A small HTTP client.

use std::io::Read;

use serde_json::{Value, json};
use ureq::http::{HeaderMap, Request};

use super::{PATIENCE, eventually};

#[derive(Clone)]
pub struct Client {
    pub base: String,
    headers: Vec<(String, String)>,
    agent: ureq::Agent,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
}

impl Client {
    pub fn new(base: String) -> Self {
        let config = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
        // It only keeps a broken test from hanging.
        let config = config.timeout_global(Some(PATIENCE));
        Self { base, headers: Vec::new(), agent: config.build().into() }
    }

    pub fn header(&self, name: &str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.push((name.to_owned(), value.to_owned()));
        client
    }

    pub fn key(&self, secret: &str) -> Self {
        self.header("authorization", &format!("Bearer {secret}"))
    }

    /// Fails only if the connection does.
    pub fn try_send(&self, method: &str, path: &str, body: &[u8]) -> Result<Reply, ureq::Error> {
        let request = Request::builder().method(method).uri(format!("{}{path}", self.base));
        let request = self.headers.iter().fold(request, |request, (k, v)| request.header(k, v));
        let response = match method {
            "POST" | "PUT" | "PATCH" => self.agent.run(request.body(body)?)?,
            _ => self.agent.run(request.body(())?)?,
        };
        let (parts, body) = response.into_parts();
        let mut bytes = Vec::new();
        body.into_reader().read_to_end(&mut bytes)?;
        let text = String::from_utf8_lossy(&bytes).into_owned();
        Ok(Reply { status: parts.status.as_u16(), headers: parts.headers, text })
    }

    pub fn send(&self, method: &str, path: &str, body: impl AsRef<[u8]>) -> Reply {
        self.try_send(method, path, body.as_ref())
            .unwrap_or_else(|e| panic!("{method} {path}: {e}"))
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send("GET", path, [])
    }

    pub fn post(&self, path: &str, body: Value) -> Reply {
        self.send("POST", path, body.to_string())
    }

    /// Posts a multipart form. Each part is a file with no telling name.
    pub fn form(&self, path: &str, parts: &[(&str, impl AsRef<str>)]) -> Reply {
        let mut body = String::new();
        for (index, (field, content)) in parts.iter().enumerate() {
            let head =
                format!("Content-Disposition: form-data; name=\"{field}\"; filename=\"{index}\"");
            body += &format!("--part\r\n{head}\r\n\r\n{}\r\n", content.as_ref());
        }
        let client = self.header("content-type", "multipart/form-data; boundary=part");
        client.send("POST", path, body + "--part--\r\n")
    }

    pub fn delete(&self, path: &str) -> Reply {
        self.send("DELETE", path, [])
    }

    /// Creates a resource, and returns its path.
    pub fn create(&self, collection: &str, body: Value) -> String {
        self.post(collection, body).location()
    }

    /// Every item of a listing, fetched `limit` at a time.
    pub fn all(&self, path: &str, limit: usize) -> Vec<Value> {
        pages(path, limit, |path| self.get(path).ok())
    }

    /// The job at `path`, once it has ended.
    pub fn ended(&self, path: &str) -> Value {
        eventually("the job ends", || {
            Some(self.get(path).ok()).filter(|job| !job["finished_at"].is_null())
        })
    }

    /// The job at `path`, once it has succeeded.
    pub fn succeeded(&self, path: &str) -> Value {
        let job = self.ended(path);
        assert_eq!(job["status"], "succeeded", "{job}");
        job
    }

    /// Waits until the job has done more than `trials`, and returns how many it has.
    pub fn progressed(&self, path: &str, trials: u64) -> u64 {
        let done = || self.get(path).ok()["progress"]["done"].as_u64();
        eventually("the job makes progress", || done().filter(|&done| done > trials))
    }

    /// An infected node of a session or an investigation.
    pub fn center(&self, path: &str) -> Value {
        self.get(&format!("{path}/scores?top=1")).ok()["center"][0].clone()
    }

    /// A gauge's value.
    pub fn metric(&self, name: &str) -> f64 {
        let text = self.get("/metrics").text;
        let value = text.lines().find_map(|line| line.strip_prefix(&format!("whotold_{name} ")));
        value.unwrap_or_else(|| panic!("no {name} in {text}")).parse().unwrap()
    }

    /// The result of a JSON-RPC request to `/mcp`.
    pub fn rpc(&self, method: &str, params: Value) -> Reply {
        let message = json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params});
        let client = self.header("accept", "application/json, text/event-stream");
        client.header("content-type", "application/json").post("/mcp", message)
    }

    /// The whole result of an MCP tool, which may be an error.
    pub fn tool(&self, name: &str, arguments: Value) -> Value {
        self.rpc("tools/call", json!({"name": name, "arguments": arguments})).ok()["result"].take()
    }
}

/// Every item of a listing whose pages `get` fetches.
pub fn pages(path: &str, limit: usize, get: impl Fn(&str) -> Value) -> Vec<Value> {
    let (mut items, mut cursor) = (Vec::new(), String::new());
    loop {
        let page = get(&format!("{path}?limit={limit}{cursor}"));
        items.extend(page["items"].as_array().unwrap().iter().cloned());
        let Some(next) = page["next"].as_str() else { return items };
        cursor = format!("&cursor={next}");
    }
}

impl Reply {
    /// The JSON of a successful response.
    #[track_caller]
    pub fn ok(&self) -> Value {
        assert!((200..300).contains(&self.status), "{}: {}", self.status, self.text);
        self.json()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.text).unwrap_or_else(|_| panic!("not JSON: {}", self.text))
    }

    #[track_caller]
    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).unwrap_or_else(|| panic!("no {name} in {self:?}")).to_str().unwrap()
    }

    #[track_caller]
    pub fn location(&self) -> String {
        assert!(matches!(self.status, 201 | 202), "{}: {}", self.status, self.text);
        self.header("location").to_owned()
    }

    /// Checks that this is a problem whose detail holds `words`, and returns it.
    #[track_caller]
    pub fn problem(&self, status: u16, code: &str, words: &str) -> Value {
        let problem = self.json();
        assert_eq!((self.status, problem["code"].as_str()), (status, Some(code)), "{problem}");
        assert_eq!(self.header("content-type"), "application/problem+json");
        assert_eq!(problem["status"], status);
        assert_eq!(problem["request_id"], self.header("x-request-id"));
        assert!(problem["detail"].as_str().unwrap().contains(words), "no {words:?} in {problem}");
        problem
    }
}
