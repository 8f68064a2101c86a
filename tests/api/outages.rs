//! The database goes away and comes back.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::jobs::sweep;
use crate::support::{App, Database, eventually};

fn shell(script: &str) {
    let output = Command::new("sh").args(["-ec", script]).output().unwrap();
    assert!(output.status.success(), "{script}: {output:?}");
}

/// Starts a long job and a session, breaks the database, and checks the recovery.
fn survive(app: &App, fail: impl Fn(), recover: impl Fn()) {
    let mut job = sweep();
    job["trials"] = json!(5000);
    let undisturbed = app.succeeded(&app.create("/v1/jobs", job.clone()))["results"].take();
    let session = app.create("/v1/sessions", json!({"budget": 100_000}));
    let ask = || app.post(&format!("{session}/queries/identity"), json!({"node": 0}));
    let path = app.create("/v1/jobs", job);
    app.progressed(&path, 0);

    fail();
    let mut acknowledged = 0;
    let refusal = eventually("a request fails", || {
        let reply = ask();
        acknowledged += usize::from(reply.status == 200);
        Some(reply).filter(|reply| reply.status != 200)
    });
    refusal.problem(503, "storage_unavailable", "the database failed");
    assert_eq!(refusal.header("retry-after"), "1");
    app.get("/readyz").problem(503, "storage_unavailable", "the database failed");
    assert_eq!(app.get("/healthz").status, 200);

    recover();
    eventually("it is ready again", || (app.get("/readyz").status == 200).then_some(()));
    assert_eq!(ask().ok()["spent"], acknowledged + 1);
    assert_ne!(undisturbed, Value::Null);
    assert_eq!(app.succeeded(&path)["results"], undisturbed);
}

const SETTINGS: [(&str, &str); 2] = [("JOBS_CHUNK_SECONDS", "0.05"), ("JOBS_ORPHAN_SECONDS", "2")];

/// A small file system over a directory.
struct Disk(PathBuf);

impl Drop for Disk {
    fn drop(&mut self) {
        shell(&format!("umount --lazy {}", self.0.display()));
    }
}

#[test]
#[ignore = "needs root, to mount a small disk"]
fn a_full_disk_under_sqlite_gives_503_until_there_is_room() {
    let database = Database::sqlite();
    let disk = Disk(database.directory().to_owned());
    shell(&format!("mount -t tmpfs -o size=32m tmpfs {}", disk.0.display()));
    let app = App { server: database.serve(&SETTINGS), database };
    let filler = disk.0.join("filler");
    let fill = || {
        // Empties the write-ahead log, whose old room would take writes for a while.
        app.database.execute("PRAGMA wal_checkpoint(TRUNCATE)");
        shell(&format!("cat /dev/zero > {} || true", filler.display()));
    };
    survive(&app, fill, || std::fs::remove_file(&filler).unwrap());
    drop(disk);
}

/// A PostgreSQL server of this test's own.
struct Cluster {
    directory: TempDir,
    port: u16,
}

impl Cluster {
    fn create() -> Self {
        let port = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let cluster = Self { directory: TempDir::new().unwrap(), port };
        shell(&format!("chmod 777 {}", cluster.path().display()));
        cluster.run("initdb --no-sync --auth=trust --username=whotold data");
        cluster.start();
        cluster
    }

    fn path(&self) -> &Path {
        self.directory.path()
    }

    /// PostgreSQL refuses to run as root, and Debian keeps its programs off the PATH.
    fn run(&self, command: &str) {
        shell(&format!(
            "cd {}; for bin in /usr/lib/postgresql/*/bin; do PATH=$bin:$PATH; done; \
             if [ $(id -u) = 0 ]; then as='runuser -u postgres --'; fi; $as env PATH=$PATH {command}",
            self.path().display()
        ));
    }

    fn start(&self) {
        self.run(&format!(
            "pg_ctl start -D data -l log -o '-p {} -k \"\" -h 127.0.0.1'",
            self.port
        ));
    }

    fn crash(&self) {
        self.run("pg_ctl stop -D data -m immediate || true");
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        self.crash();
    }
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn a_postgres_restart_in_mid_job_gives_503_and_loses_nothing() {
    let cluster = Cluster::create();
    let database =
        Database::postgres(format!("postgres://whotold@127.0.0.1:{}/postgres", cluster.port));
    let app = App { server: database.serve(&SETTINGS), database };
    survive(&app, || cluster.crash(), || cluster.start());
}
