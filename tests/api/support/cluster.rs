//! A PostgreSQL server of one test's own, which it may crash.

use std::path::Path;

use tempfile::TempDir;

use super::{Database, free_port, shell};

pub struct Cluster {
    directory: TempDir,
    pub port: u16,
}

impl Cluster {
    pub fn create() -> Self {
        let cluster = Self { directory: TempDir::new().unwrap(), port: free_port() };
        shell(&format!("chmod 777 {}", cluster.path().display()));
        cluster.run("initdb --no-sync --auth=trust --username=whotold data");
        cluster.start();
        cluster
    }

    pub fn path(&self) -> &Path {
        self.directory.path()
    }

    pub fn database(&self) -> Database {
        Database::postgres(format!("postgres://whotold@127.0.0.1:{}/postgres", self.port))
    }

    /// Runs a command in the cluster's directory, as the user that the server runs as.
    /// PostgreSQL refuses to run as root, and Debian keeps its programs off the PATH.
    pub fn run(&self, command: &str) {
        shell(&format!(
            "cd {}; for bin in /usr/lib/postgresql/*/bin; do PATH=$bin:$PATH; done; \
             if [ $(id -u) = 0 ]; then as='runuser -u postgres --'; fi; $as env PATH=$PATH {command}",
            self.path().display()
        ));
    }

    pub fn start(&self) {
        self.run(&format!(
            "pg_ctl start -D data -l log -o '-p {} -k \"\" -h 127.0.0.1'",
            self.port
        ));
    }

    pub fn stop(&self) {
        self.run("pg_ctl stop -D data -m fast");
    }

    pub fn crash(&self) {
        self.run("pg_ctl stop -D data -m immediate || true");
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        self.crash();
    }
}
