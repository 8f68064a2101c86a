//! Fits the number of connections to the system's limit on open files.

use whotold_service::config::Config;

/// Files besides the clients' and the pool's connections: the standard streams, the listener,
/// the runtimes' own, the queue's connections and SQLite's files, with room to spare.
const OTHER_FILES: u64 = 64;

/// Raises the limit as far as `http.connections` needs, and returns how many connections fit.
/// Past the limit, the database could not be reached either, and every request would fail.
pub fn make_room(config: &Config) -> u64 {
    let wanted = u64::from(config.http.connections.get());
    let reserved = OTHER_FILES + u64::from(config.database_connections.get());
    let limit = raise_limit(wanted + reserved);
    let fitting = limit.saturating_sub(reserved).clamp(1, wanted);
    if fitting < wanted {
        tracing::warn!(
            "the limit of {limit} open files leaves room for {fitting} connections, not the \
             {wanted} of http.connections; raise the hard limit, as with LimitNOFILE in systemd"
        );
    }
    fitting
}

/// Returns the limit that then holds.
#[cfg(unix)]
fn raise_limit(wanted: u64) -> u64 {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
    let (current, allowed) = (current.unwrap_or(u64::MAX), wanted.min(maximum.unwrap_or(u64::MAX)));
    let raise = || setrlimit(Resource::Nofile, Rlimit { current: Some(allowed), maximum });
    if current < allowed && raise().is_ok() { allowed } else { current }
}

#[cfg(not(unix))]
fn raise_limit(wanted: u64) -> u64 {
    wanted
}
