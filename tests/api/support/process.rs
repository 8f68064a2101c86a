//! A running `whotold`.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex};

use super::{Client, eventually};

/// Killed when dropped.
pub struct Process {
    pub client: Client,
    child: Child,
    log: Arc<Mutex<String>>,
    output: Arc<Mutex<String>>,
}

fn collect(stream: impl Read + Send + 'static) -> Arc<Mutex<String>> {
    let text = Arc::new(Mutex::new(String::new()));
    let shared = text.clone();
    std::thread::spawn(move || {
        for line in BufReader::new(stream).lines().map_while(Result::ok) {
            let mut text = shared.lock().unwrap();
            text.push_str(&line);
            text.push('\n');
        }
    });
    text
}

impl Process {
    /// Returns once the process serves or waits for jobs.
    pub fn start(mut command: Command) -> Self {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (log, output) =
            (collect(child.stderr.take().unwrap()), collect(child.stdout.take().unwrap()));
        let mut process = Self { client: Client::new(String::new()), child, log, output };
        let port = eventually("the process is up", || {
            let log = process.log();
            assert!(process.child.try_wait().unwrap().is_none(), "it ended at once: {log}");
            let address = log.split("listening on http://").nth(1);
            let address = address.and_then(|rest| rest.split(['\n', '"', ' ']).next());
            let port = address.and_then(|address| address.rsplit(':').next()).map(str::to_owned);
            port.or(log.contains("waiting for jobs").then(String::new))
        });
        process.client = Client::new(format!("http://127.0.0.1:{port}"));
        process
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    pub fn log(&self) -> String {
        self.log.lock().unwrap().clone()
    }

    pub fn output(&self) -> String {
        self.output.lock().unwrap().clone()
    }

    /// `kill -9`
    pub fn kill(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }

    pub fn signal(&self, name: &str) {
        let script = format!("kill -{name} {}", self.id());
        assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    }

    pub fn terminate(&mut self) -> ExitStatus {
        self.signal("TERM");
        eventually("the process ends", || self.child.try_wait().unwrap())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
        if std::thread::panicking() {
            let log = self.log();
            let notable: Vec<_> =
                log.lines().filter(|line| !line.contains("answered")).take(40).collect();
            eprintln!("--- the log of process {}:\n{}", self.id(), notable.join("\n"));
        }
    }
}
