//! The server's settings: `config/default.toml`, then a file, the environment and the flags.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::time::Duration;

use config::{File, FileFormat};
use serde::Deserialize;
use whotold_core::error::{Error, Result};
use whotold_core::limits::Limits;

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Config {
    pub listen: String,
    pub data_dir: PathBuf,
    pub database_url: String,
    pub database_connections: NonZeroU32,
    pub retention_days: f64,
    pub log: Log,
    pub access: Access,
    pub quotas: Quotas,
    pub http: Http,
    pub jobs: Jobs,
    pub limits: Limits,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Log {
    pub format: LogFormat,
    pub level: String,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LogFormat {
    Text,
    Json,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Access {
    pub open: bool,
    pub allowed_hosts: Vec<String>,
    pub cors_origins: Vec<String>,
    pub requests_per_second: NonZeroU32,
    pub request_burst: NonZeroU32,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Quotas {
    pub resources: u64,
    pub active_jobs: u64,
    pub stored_bytes: u64,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Http {
    pub connections: NonZeroU32,
    pub heavy_requests: NonZeroU32,
    pub buffered_bytes: u64,
    pub timeout_seconds: NonZeroU32,
    pub shutdown_seconds: u32,
}

impl Http {
    pub fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout_seconds.get().into())
    }
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Jobs {
    pub threads: Threads,
    pub chunk_seconds: f64,
    pub chunk_attempts: NonZeroU32,
    pub orphan_seconds: NonZeroU32,
}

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
