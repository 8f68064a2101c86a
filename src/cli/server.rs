//! `whotold serve` and `whotold worker`

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use tokio::net::TcpListener;
use whotold_core::error::{Error, Result};
use whotold_service::Service;
use whotold_service::config::Config;

use super::log;

const DEFAULTS: &str = include_str!("../../config/default.toml");

/// How long a stopping process waits for the database to take back its chunks.
const PARTING_TIME: Duration = Duration::from_secs(5);

/// Where the settings and the data are.
#[derive(Args)]
pub struct Storage {
    /// A TOML file of settings; config/default.toml lists them
    #[arg(long, env = "WHOTOLD_CONFIG", value_name = "FILE")]
    config: Option<PathBuf>,
    /// The directory of the SQLite database [default: whotold-data]
    #[arg(long, value_name = "DIRECTORY")]
    data_dir: Option<String>,
    /// postgres://user:password@host/database, to share one database between processes
    #[arg(long, value_name = "URL")]
    database_url: Option<String>,
}

#[derive(Args)]
pub struct Settings {
    /// The address to serve on [default: 127.0.0.1:8080]
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<String>,
    #[command(flatten)]
    pub storage: Storage,
    /// Threads that run jobs; 0 leaves them to workers [default: all]
    #[arg(long, value_name = "COUNT")]
    threads: Option<String>,
    /// Let callers in without an API key, on any address
    #[arg(long)]
    open_access: bool,
}

impl Storage {
    /// Flags may stand before the command as well as after it.
    pub fn or(self, earlier: Self) -> Self {
        Self {
            config: self.config.or(earlier.config),
            data_dir: self.data_dir.or(earlier.data_dir),
            database_url: self.database_url.or(earlier.database_url),
        }
    }

    pub fn load(self, mut flags: Vec<(&str, Option<String>)>) -> Result<Config> {
        flags.extend([("data_dir", self.data_dir), ("database_url", self.database_url)]);
        let given = flags.into_iter().filter_map(|(path, value)| Some((path, value?)));
        Config::load(DEFAULTS, self.config.as_deref(), given.collect())
    }
}

impl Settings {
    pub fn or(self, earlier: Self) -> Self {
        Self {
            listen: self.listen.or(earlier.listen),
            storage: self.storage.or(earlier.storage),
            threads: self.threads.or(earlier.threads),
            open_access: self.open_access || earlier.open_access,
        }
    }

    fn load(self) -> Result<Config> {
        let open = self.open_access.then(|| "true".to_owned());
        let flags =
            vec![("listen", self.listen), ("jobs.threads", self.threads), ("access.open", open)];
        let config = self.storage.load(flags)?;
        log::start(&config)?;
        Ok(config)
    }
}

pub fn serve(settings: Settings) -> Result<()> {
    let config = settings.load()?;
    block_on(async {
        let refused =
            |error| Error::invalid(format!("cannot listen on {}: {error}", config.listen));
        let listener = TcpListener::bind(&config.listen).await.map_err(refused)?;
        let address = listener.local_addr().map_err(refused)?;
        let service = Service::start(config, !address.ip().to_canonical().is_loopback()).await?;
        if let Some(secret) = service.first_key().await? {
            // Not through the log, which holds no keys.
            super::print(&format!(
                "This server listens beyond loopback, so it needs API keys. This admin key is \
                 shown only once:\n{secret}\n"
            ))?;
        }
        let background = start_background(&service).await?;
        tracing::info!("listening on http://{address}");
        crate::http::serve(listener, service.clone()).await?;
        part(&service, background).await;
        Ok(())
    })
}

pub fn work(settings: Settings) -> Result<()> {
    let config = settings.load()?;
    let threads = config.jobs.threads.0;
    if threads == 0 {
        return Err(Error::invalid("jobs.threads is 0; a worker needs at least 1"));
    }
    block_on(async {
        let service = Service::start(config, false).await?;
        let background = start_background(&service).await?;
        tracing::info!(threads, "waiting for jobs");
        service.shutdown.cancelled().await;
        part(&service, background).await;
        Ok(())
    })
}

pub fn block_on(main: impl Future<Output = Result<()>>) -> Result<()> {
    let runtime = tokio::runtime::Runtime::new().map_err(Error::internal)?;
    let outcome = runtime.block_on(main);
    runtime.shutdown_background();
    log::flush();
    outcome
}

async fn start_background(service: &Arc<Service>) -> Result<tokio::task::JoinHandle<()>> {
    let (stop_asked, shutdown) =
        (stop_signal().map_err(Error::internal)?, service.shutdown.clone());
    tokio::spawn(async move {
        stop_asked.await;
        tracing::info!("stopping");
        shutdown.cancel();
    });
    Ok(tokio::spawn(service.background().await?))
}

async fn part(service: &Service, background: tokio::task::JoinHandle<()>) {
    let closing = async {
        let ended = background.await;
        service.close().await;
        ended
    };
    match tokio::time::timeout(PARTING_TIME, closing).await {
        Ok(Ok(())) => tracing::info!("stopped"),
        _ => tracing::warn!("stopped without closing the database; nothing acknowledged is lost"),
    }
}

#[cfg(unix)]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
    })
}
