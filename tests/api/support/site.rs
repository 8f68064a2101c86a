//! A PostgreSQL database of one test's own, which whotold reaches through a relay.

use std::process::Command;

use super::process::signal;
use super::{Cluster, Database, Fate, Process, Relay};

pub struct Site {
    pub relay: Relay,
    pub database: Database,
    settings: &'static [(&'static str, &'static str)],
    _cluster: Cluster,
}

impl Site {
    pub fn with(settings: &'static [(&str, &str)]) -> Self {
        let cluster = Cluster::create();
        Self {
            relay: Relay::to(cluster.port),
            database: cluster.database(),
            settings,
            _cluster: cluster,
        }
    }

    pub fn command(&self, role: &str, threads: &str) -> Command {
        let url = self.database.url_through(self.relay.port);
        let own = [("DATABASE_URL", url.as_str()), ("JOBS_THREADS", threads)];
        self.database.command(&[role], &[self.settings, &own].concat())
    }

    pub fn start(&self, role: &str, threads: &str) -> Process {
        Process::start(self.command(role, threads))
    }

    /// Submits a job, and stops `worker` once it has locked that job to count its first chunk.
    pub fn freeze_in_transaction<T>(&self, worker: &Process, submit: impl FnOnce() -> T) -> T {
        let (id, (tell, told)) = (worker.id(), std::sync::mpsc::channel());
        self.relay.trap("DELETE FROM chunks", move || {
            signal(id, "STOP");
            tell.send(()).unwrap();
            Fate::Delivered
        });
        let job = submit();
        told.recv().unwrap();
        job
    }
}
