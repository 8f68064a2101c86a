//! Proxies, poolers, TLS to the database, and hosts whose clocks are wrong.

use std::io::{BufRead, BufReader};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::json;
use tempfile::TempDir;

use crate::jobs::sweep;
use crate::support::{App, Cluster, Process, eventually, free_port, project_file, shell};

/// Another program's server. Killed when dropped.
struct Daemon(Child);

impl Daemon {
    /// Returns once it listens on `port`.
    fn start(command: &str, port: u16) -> Self {
        let script = format!("PATH=$PATH:/usr/sbin; exec {command}");
        let mut daemon = Self(Command::new("sh").args(["-c", &script]).spawn().unwrap());
        eventually("it listens", || {
            assert!(daemon.0.try_wait().unwrap().is_none(), "{command} has ended");
            TcpStream::connect(("127.0.0.1", port)).ok()
        });
        daemon
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

/// The command that makes `NAME.crt` and `NAME.key` for localhost, signed by `issuer` or itself.
fn certificate(name: &str, issuer: Option<&str>) -> String {
    let signing = issuer.map_or(String::new(), |issuer| {
        format!("-CA {issuer}.crt -CAkey {issuer}.key -addext basicConstraints=CA:FALSE")
    });
    format!(
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN={name} \
         -addext subjectAltName=DNS:localhost -keyout {name}.key -out {name}.crt {signing}"
    )
}

/// Serves the example with `edit` applied, and uses the server through it as a page would.
fn through_nginx(edit: impl Fn(String) -> String) {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let (directory, port) = (TempDir::new().unwrap(), free_port());
    let folder = directory.path().display();
    shell(&format!("cd {folder}; {}", certificate("site", None)));
    let example = edit(std::fs::read_to_string(project_file("examples/nginx.conf")).unwrap())
        .replace("127.0.0.1:8080", app.base.trim_start_matches("http://"))
        .replace("listen 443", &format!("listen 127.0.0.1:{port}"))
        .replace("/etc/ssl/whotold/fullchain.pem", "site.crt")
        .replace("/etc/ssl/whotold/privkey.pem", "site.key");
    let temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        .map(|kind| format!("{kind}_temp_path {kind};"))
        .concat();
    let whole = format!(
        "daemon off; master_process off; pid pid; events {{}} http {{ access_log off; {temporary}\n{example} }}"
    );
    std::fs::write(directory.path().join("nginx.conf"), whole).unwrap();
    let _nginx = Daemon::start(&format!("nginx -e log -p {folder} -c nginx.conf"), port);

    let origin = format!("https://localhost:{port}");
    let curl = |path: &str| {
        let mut curl = Command::new("curl");
        curl.args(["-sN", "--noproxy", "*", "--max-time", "60", "--cacert", "site.crt"]);
        curl.arg(format!("{origin}{path}")).current_dir(directory.path());
        curl
    };
    let post = |path: &str, body: &str, page: &str, site: &str| {
        let headers = ["-H", &format!("Origin: {page}"), "-H", &format!("Sec-Fetch-Site: {site}")];
        let status = ["-o", "/dev/null", "-w", "%{http_code}", "--data-binary", body];
        String::from_utf8(curl(path).args(headers).args(status).output().unwrap().stdout).unwrap()
    };
    assert_eq!(post("/v1/sessions", "{}", &origin, "same-origin"), "201");
    assert_eq!(post("/v1/sessions", "{}", "https://localhost:1", "same-site"), "403");
    let edges: String = (0..3000).map(|node| format!("hub {node:a>500}\n")).collect();
    std::fs::write(directory.path().join("large"), edges).unwrap();
    assert_eq!(post("/v1/graphs/import?format=edgelist", "@large", &origin, "same-origin"), "201");

    // No worker runs, so this stream has one event and no end, and a buffer would keep it back.
    let events = format!("{}/events", app.create("/v1/jobs", json!({})));
    let mut watcher = Daemon(curl(&events).stdout(Stdio::piped()).spawn().unwrap());
    let first = BufReader::new(watcher.0.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "event: progress");
}

#[test]
#[ignore = "needs nginx and openssl"]
fn the_nginx_example_works() {
    through_nginx(|example| example);
}

#[test]
#[ignore = "needs nginx and openssl"]
fn nginx_may_drop_the_port_from_the_host() {
    through_nginx(|example| {
        assert!(example.contains("Host $http_host"));
        example.replace("Host $http_host", "Host $host")
    });
}

fn pgbouncer(cluster: &Cluster, mode: &str, port: u16) -> Daemon {
    let folder = cluster.path().display();
    let settings = format!(
        "[databases]\n* = host=127.0.0.1 port={} user=whotold\n[pgbouncer]\nlisten_addr = 127.0.0.1\n\
         listen_port = {port}\nunix_socket_dir =\nauth_type = any\npool_mode = {mode}\n",
        cluster.port
    );
    std::fs::write(cluster.path().join("pgbouncer.ini"), settings).unwrap();
    // Like PostgreSQL, it refuses to run as root.
    let user = "$([ $(id -u) != 0 ] || echo -u postgres)";
    Daemon::start(&format!("pgbouncer -q {user} {folder}/pgbouncer.ini"), port)
}

#[test]
#[ignore = "needs PostgreSQL's programs and PgBouncer"]
fn session_pooling_works_and_transaction_pooling_is_named_as_the_fault() {
    let (cluster, port) = (Cluster::create(), free_port());
    let database = cluster.database();
    let pooled = [("DATABASE_URL", &*database.url_through(port))];
    {
        let _pooler = pgbouncer(&cluster, "session", port);
        // The second start gets the server connections that the first has used.
        for _ in 0..2 {
            let server = database.serve(&pooled);
            let session = server.client.create("/v1/sessions", json!({}));
            server.client.post(&format!("{session}/estimates"), json!({})).ok();
            server.client.succeeded(&server.client.create("/v1/jobs", sweep()));
        }
    }
    let _pooler = pgbouncer(&cluster, "transaction", port);
    eventually("it says why it fails", || {
        let output = database.command(&["keys", "list"], &pooled).output().unwrap();
        String::from_utf8_lossy(&output.stderr)
            .contains("set its pool_mode to session")
            .then_some(())
    });
}

#[test]
#[ignore = "needs PostgreSQL's programs and openssl"]
fn a_root_certificate_is_checked_as_psql_checks_it() {
    let cluster = Cluster::create();
    for (name, issuer) in [("right", None), ("wrong", None), ("server", Some("right"))] {
        cluster.run(&certificate(name, issuer));
    }
    let database = cluster.database();
    for setting in ["ssl = on", "ssl_cert_file = '../server.crt'", "ssl_key_file = '../server.key'"]
    {
        database.execute(&format!("ALTER SYSTEM SET {setting}"));
    }
    cluster.stop();
    cluster.start();
    let folder = cluster.path().display();
    shell(&format!(
        "cd {folder}; mkdir -p home/.postgresql; cp wrong.crt home/.postgresql/root.crt"
    ));
    // The certificate is for localhost, and the URL has the address.
    for (options, variable, connects) in [
        ("sslmode=require", None, true),
        ("sslmode=require&sslrootcert=right.crt", None, true),
        ("sslmode=require&sslrootcert=wrong.crt", None, false),
        ("sslmode=require", Some(("PGSSLROOTCERT", "wrong.crt")), false),
        ("sslrootcert=wrong.crt", Some(("PGSSLMODE", "require")), false),
        ("sslmode=require", Some(("HOME", "home")), false),
        ("sslmode=verify-ca&sslrootcert=right.crt", None, true),
        ("sslmode=verify-full&sslrootcert=right.crt", None, false),
    ] {
        let url = format!("{}?{options}", database.url().unwrap());
        let mut psql = Command::new("psql");
        psql.args([&url, "-c", "SELECT 1"]);
        for mut client in [psql, database.command(&["keys", "list"], &[("DATABASE_URL", &url)])] {
            let output = client
                .current_dir(cluster.path())
                .env("HOME", cluster.path())
                .envs(variable)
                .output()
                .unwrap();
            assert_eq!(output.status.success(), connects, "{client:?}: {output:?}");
            assert!(
                connects || String::from_utf8_lossy(&output.stderr).contains("certificate"),
                "{output:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs PostgreSQL's programs and libfaketime"]
fn hosts_with_wrong_clocks_follow_the_databases() {
    let cluster = Cluster::create();
    let database = cluster.database();
    let start = |role: &str, threads: &str, offset: &str| {
        let mut command = database.command(&[role], &[("JOBS_THREADS", threads)]);
        command.env("LD_PRELOAD", "/usr/$LIB/faketime/libfaketimeMT.so.1").env("FAKETIME", offset);
        command.env("FAKETIME_DONT_FAKE_MONOTONIC", "1");
        Process::start(command)
    };
    let (server, _worker) = (start("serve", "0", "+1d"), start("worker", "2", "-1d"));
    let hours_ahead = |time: chrono::ParseResult<chrono::DateTime<chrono::FixedOffset>>| {
        let now = std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() as i64;
        ((time.unwrap().timestamp() - now) as f64 / 3600.0).round()
    };
    let date = server.client.get("/healthz").header("date").to_owned();
    assert_eq!(hours_ahead(chrono::DateTime::parse_from_rfc2822(&date)), 24.0);

    let job = server.client.succeeded(&server.client.create("/v1/jobs", sweep()));
    for time in ["created_at", "started_at", "finished_at"] {
        assert_eq!(
            hours_ahead(chrono::DateTime::parse_from_rfc3339(job[time].as_str().unwrap())),
            0.0
        );
    }
    eventually("the worker is counted", || (server.client.metric("workers") == 1.0).then_some(()));
}
