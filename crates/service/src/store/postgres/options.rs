//! How to reach PostgreSQL, and what to ask of it on arrival.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use sqlx::ConnectOptions;
use sqlx::postgres::{PgConnectOptions, PgSslMode};
use whotold_core::error::{Error, Result};

pub fn from_url(url: &str) -> Result<PgConnectOptions> {
    let options = PgConnectOptions::from_str(url)
        .map_err(|error| Error::invalid(format!("database_url cannot be read: {error}")))?
        .application_name("whotold")
        // PgBouncer refuses this start-up parameter, and no column is a float.
        .extra_float_digits(None)
        .disable_statement_logging();
    verify_as_psql_does(options, names_root_certificate(url))
}

/// With a root certificate at hand, libpq takes `sslmode=require` for `verify-ca`. sqlx would
/// ignore the certificate, and accept any server.
fn verify_as_psql_does(options: PgConnectOptions, is_given: bool) -> Result<PgConnectOptions> {
    let mode = options.get_ssl_mode();
    if matches!(mode, PgSslMode::Disable | PgSslMode::Allow | PgSslMode::Prefer) {
        return Ok(options);
    }
    let options = match usual_root_certificate() {
        _ if is_given => options,
        Some(path) => options.ssl_root_cert(path),
        None => return Ok(options),
    };
    Ok(options.ssl_mode(if matches!(mode, PgSslMode::Require) {
        PgSslMode::VerifyCa
    } else {
        mode
    }))
}

fn names_root_certificate(url: &str) -> bool {
    let mut names = url.split(['?', '&']).skip(1).filter_map(|pair| Some(pair.split_once('=')?.0));
    names.any(|name| matches!(name, "sslrootcert" | "ssl-root-cert" | "ssl-ca"))
        || std::env::var_os("PGSSLROOTCERT").is_some()
}

fn usual_root_certificate() -> Option<PathBuf> {
    Some(std::env::home_dir()?.join(".postgresql/root.crt")).filter(|path| path.exists())
}

/// The statements that make the server let go of a client that is frozen or cut off.
///
/// An idle transaction ends after half of the client's `timeout`, and so frees its locks before
/// those who wait for them give up. They do that at three quarters, in time for the client to
/// hear why. The limit on statements bounds lock waits better than `lock_timeout` would, which
/// starts again each time that a row changes hands. These are not start-up parameters, because
/// PgBouncer refuses those. Each limit is extended by `allowance`.
pub fn session_limits(timeout: Duration, allowance: Duration) -> String {
    let [idle, statement, unread] = [timeout / 2, timeout * 3 / 4, timeout]
        .map(|limit| (limit + allowance).as_millis().min(i32::MAX as u128));
    format!(
        "SET idle_in_transaction_session_timeout = {idle}; SET statement_timeout = {statement}; \
         SET tcp_user_timeout = {unread}"
    )
}
