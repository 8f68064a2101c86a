//! A running `whotold`.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex};

use super::{Client, eventually, shell};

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

pub fn signal(process: u32, name: &str) {
    shell(&format!("kill -{name} {process}"));
}

impl Process {
    /// Returns once the process serves or waits for jobs.
    pub fn start(command: Command) -> Self {
        Self::try_start(command).unwrap_or_else(|log| panic!("it ended at once: {log}"))
    }

    /// Fails with the log of a process that ends before it is up.
    pub fn try_start(mut command: Command) -> Result<Self, String> {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (log, output) =
            (collect(child.stderr.take().unwrap()), collect(child.stdout.take().unwrap()));
        let mut process = Self { client: Client::new(String::new()), child, log, output };
        let port = eventually("the process is up", || {
            let log = process.log();
            if process.child.try_wait().unwrap().is_some() {
                return Some(Err(log));
            }
            let address = log.split("listening on http://").nth(1);
            let address = address.and_then(|rest| rest.split(['\n', '"', ' ']).next());
            let port = address.and_then(|address| address.rsplit(':').next()).map(str::to_owned);
            port.or(log.contains("waiting for jobs").then(String::new)).map(Ok)
        })?;
        process.client = Client::new(format!("http://127.0.0.1:{port}"));
        Ok(process)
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
        signal(self.id(), name);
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
