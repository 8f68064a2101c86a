//! The server's settings: `config/default.toml`, then a file, the environment and the flags.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::time::Duration;

use config::{File, FileFormat};
use serde::Deserialize;
use whotold_core::error::{Error, Result};
use whotold_core::limits::Limits;

/// Every setting. `config/default.toml` explains each at more length.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Config {
    /// The address to serve on.
    pub listen: String,
    /// The directory of the SQLite database.
    pub data_dir: PathBuf,
    /// The database, or empty for SQLite in `data_dir`.
    pub database_url: String,
    /// The size of the pool of connections to PostgreSQL.
    pub database_connections: NonZeroU32,
    /// The deadline of a call to the database.
    pub database_timeout_seconds: f64,
    /// The age at which idle resources are deleted, or 0 to keep them.
    pub retention_days: f64,
    /// What is logged.
    pub log: Log,
    /// Who is let in.
    pub access: Access,
    /// What one key may hold.
    pub quotas: Quotas,
    /// The limits on connections and requests.
    pub http: Http,
    /// How jobs are run.
    pub jobs: Jobs,
    /// The limits on a request's sizes.
    pub limits: Limits,
}

/// The section `log`.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Log {
    /// How lines are written.
    pub format: LogFormat,
    /// A level, or a list of directives.
    pub level: String,
}

/// How the log's lines are written.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LogFormat {
    /// For people.
    Text,
    /// One JSON object a line.
    Json,
}

/// The section `access`.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Access {
    /// Lets callers without a key in, on any address.
    pub open: bool,
    /// The host names that the server answers to, besides localhost.
    pub allowed_hosts: Vec<String>,
    /// The origins whose pages may call the API.
    pub cors_origins: Vec<String>,
    /// The lasting rate that one caller may have.
    pub requests_per_second: NonZeroU32,
    /// How many requests one caller may send at once.
    pub request_burst: NonZeroU32,
}

/// The section `quotas`.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Quotas {
    /// Resources of each kind.
    pub resources: u64,
    /// Jobs that are queued or running.
    pub active_jobs: u64,
    /// The size of all resources together.
    pub stored_bytes: u64,
}

/// The section `http`.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Http {
    /// Open connections.
    pub connections: NonZeroU32,
    /// Requests that compute, or wait to.
    pub heavy_requests: NonZeroU32,
    /// The size of all request bodies in memory.
    pub buffered_bytes: u64,
    /// The longest pause within a request or a download.
    pub timeout_seconds: NonZeroU32,
    /// The longest pause between requests on one connection.
    pub idle_seconds: NonZeroU32,
    /// How long requests may take to end when the process stops.
    pub shutdown_seconds: u32,
}

impl Http {
    /// The duration of `timeout_seconds`.
    pub fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout_seconds.get().into())
    }
}

/// The section `jobs`.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Jobs {
    /// The threads that run jobs in this process.
    pub threads: Threads,
    /// How long a chunk of trials should take.
    pub chunk_seconds: f64,
    /// How often a chunk may be started before its job fails.
    pub chunk_attempts: NonZeroU32,
    /// How long a silent worker keeps its chunks.
    pub orphan_seconds: NonZeroU32,
}

/// A number of threads, which a setting may also give as `"all"`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub struct Threads(pub usize);

impl TryFrom<String> for Threads {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        match text.parse() {
            Ok(count @ 0..=4096) => Ok(Self(count)),
            _ if text == "all" => Ok(Self(cores())),
            _ => Err(format!("{text:?} is neither \"all\" nor a number from 0 to 4096")),
        }
    }
}

pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, Into::into)
}

impl Config {
    /// Reads the settings. `defaults` is the text of `config/default.toml`, and `flags` are
    /// pairs of a setting's path and its value.
    pub fn load(defaults: &str, file: Option<&Path>, flags: Vec<(&str, String)>) -> Result<Self> {
        let config = Self::layered(defaults, file, flags)
            .map_err(|error| Error::invalid(format!("bad configuration: {error}")))?;
        config.validate().map_err(|error| error.at("bad configuration"))?;
        Ok(config)
    }

    fn layered(
        defaults: &str,
        file: Option<&Path>,
        flags: Vec<(&str, String)>,
    ) -> Result<Self, Box<dyn std::error::Error>> {
        let mut builder =
            config::Config::builder().add_source(File::from_str(defaults, FileFormat::Toml));
        if let Some(path) = file {
            builder = builder.add_source(File::from(path).format(FileFormat::Toml));
        }
        for (path, is_list) in setting_paths(&defaults.parse()?) {
            // Other variables with this prefix are left alone: orchestrators set some.
            let variable = |dot| format!("WHOTOLD_{}", path.replace('.', dot).to_uppercase());
            let Ok(value) = std::env::var(variable("_")).or(std::env::var(variable("__"))) else {
                continue;
            };
            builder = if is_list {
                let items = value.split(',').map(str::trim).filter(|item| !item.is_empty());
                builder.set_override(path, items.collect::<Vec<_>>())?
            } else {
                builder.set_override(path, value)?
            };
        }
        for (path, value) in flags {
            builder = builder.set_override(path, value)?;
        }
        Ok(builder.build()?.try_deserialize()?)
    }

    fn validate(&self) -> Result<()> {
        // Nodes and edge ends are 32-bit indices.
        let indexable = f64::from(u32::MAX / 4);
        let limits = &self.limits;
        let largest_body = limits.upload_bytes.max(limits.body_bytes) as f64;
        let ranges = [
            ("database_timeout_seconds", self.database_timeout_seconds, 0.1, 3600.0),
            ("retention_days", self.retention_days, 0.0, 36_500.0),
            ("jobs.chunk_seconds", self.jobs.chunk_seconds, 1e-6, 3600.0),
            ("http.buffered_bytes", self.http.buffered_bytes as f64, largest_body, 1e15),
            ("limits.graph_nodes", limits.graph_nodes as f64, 1.0, indexable),
            ("limits.graph_edges", limits.graph_edges as f64, 1.0, indexable),
            ("limits.infected", limits.infected as f64, 1.0, indexable),
            ("limits.snapshot_edges", limits.snapshot_edges as f64, 1.0, indexable),
            ("limits.budget", limits.budget as f64, 1.0, indexable),
        ];
        for (path, value, least, most) in ranges {
            if !(least..=most).contains(&value) {
                let detail = format!("{path} is {value}; it must be from {least} to {most}");
                return Err(Error::invalid(detail));
            }
        }
        for origin in &self.access.cors_origins {
            let host = origin.strip_prefix("https://").or(origin.strip_prefix("http://"));
            if !host.is_some_and(|host| host.bytes().all(|b| b.is_ascii_graphic() && b != b'/')) {
                return Err(Error::invalid(format!(
                    "access.cors_origins has {origin:?}; an origin is a scheme and a host with \
                     no path, such as \"https://lab.example.org\""
                )));
            }
        }
        Ok(())
    }
}

/// Each setting's dotted path, and whether it is a list.
fn setting_paths(defaults: &toml::Table) -> Vec<(String, bool)> {
    let mut paths = Vec::new();
    for (key, value) in defaults {
        match value.as_table() {
            Some(section) => paths.extend(
                section.iter().map(|(name, value)| (format!("{key}.{name}"), value.is_array())),
            ),
            None => paths.push((key.clone(), value.is_array())),
        }
    }
    paths
}
