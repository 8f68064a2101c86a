//! Starts servers and talks to them.

mod client;
mod cluster;
mod database;
mod process;
mod relay;
mod site;

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

pub use client::{Client, Reply, pages};
pub use cluster::Cluster;
pub use database::{Database, postgres_url};
pub use process::Process;
pub use relay::{Fate, Relay};
pub use site::Site;

const PATIENCE: Duration = Duration::from_secs(180);

/// A server on a database of its own.
pub struct App {
    pub server: Process,
    pub database: Database,
}

impl App {
    pub fn start() -> Self {
        Self::with(&[])
    }

    /// `settings` are environment variables without their `WHOTOLD_`.
    pub fn with(settings: &[(&str, &str)]) -> Self {
        let database = Database::new();
        Self { server: database.serve(settings), database }
    }

    pub fn restart(&mut self, settings: &[(&str, &str)]) {
        self.server.kill();
        self.server = self.database.serve(settings);
    }
}

impl std::ops::Deref for App {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.server.client
    }
}

/// Polls until `probe` gives a value. The deadline only keeps a broken test from hanging.
pub fn eventually<T>(what: &str, mut probe: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        if let Some(value) = probe() {
            return value;
        }
        assert!(Instant::now() < deadline, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

pub fn shell(script: &str) {
    let output = Command::new("sh").args(["-ec", script]).output().unwrap();
    assert!(output.status.success(), "{script}: {output:?}");
}

/// A port for a program that cannot choose its own. It is below those that the system hands to
/// other sockets, so none takes it while that program is down.
pub fn free_port() -> u16 {
    let random = || 10_000 + (uuid::Uuid::new_v4().as_u128() % 20_000) as u16;
    let is_free = |port: &u16| std::net::TcpListener::bind(("127.0.0.1", *port)).is_ok();
    std::iter::repeat_with(random).find(is_free).unwrap()
}

/// `command`, run through a program such as `prlimit`.
pub fn wrapped(wrapper: &[&str], command: &Command) -> Command {
    let mut wrapped = Command::new(wrapper[0]);
    wrapped.args(&wrapper[1..]).arg(command.get_program()).args(command.get_args());
    wrapped.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    wrapped
}

pub fn project_file(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Runs `task` on `count` threads at once.
pub fn in_parallel<T: Send>(count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    std::thread::scope(|scope| {
        let task = &task;
        let threads: Vec<_> = (0..count).map(|index| scope.spawn(move || task(index))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

/// A job that no test outlasts.
pub fn endless_job() -> serde_json::Value {
    serde_json::json!({"trials": 1_000_000_000_u64, "strategies": [{"name": "id_q"}]})
}

/// The last segment of a path.
pub fn tail(path: &str) -> String {
    path.rsplit('/').next().unwrap().to_owned()
}
