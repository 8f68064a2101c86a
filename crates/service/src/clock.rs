//! The time, as it is stored and as it is shown.
//!
//! Processes on several hosts compare the times that they store, and the queue compares them
//! with PostgreSQL's own. So they all follow the database's clock, and not their hosts'.

use std::sync::Mutex;
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

/// A reading that took longer than this to arrive is too stale to replace an earlier one.
const PROMPT_READING: Duration = Duration::from_secs(1);

/// The latest reading of the database's clock, and when it arrived. SQLite needs none.
static READING: Mutex<Option<(i64, Instant)>> = Mutex::new(None);

/// Milliseconds since 1970. It lags the database by the time that a reading takes to arrive, so
/// a task that is due now is never in the database's future.
pub(crate) fn now() -> i64 {
    let reading = READING.lock().ok().and_then(|reading| *reading);
    let by_host = || SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    match reading {
        Some((millis, arrived)) => millis + arrived.elapsed().as_millis() as i64,
        None => by_host().as_millis() as i64,
    }
}

/// Follows a reading of the database's clock, which was `asked` for and has just arrived.
pub(crate) fn follow(millis: i64, asked: Instant) {
    if let Ok(mut reading) = READING.lock()
        && (reading.is_none() || asked.elapsed() < PROMPT_READING)
    {
        *reading = Some((millis, Instant::now()));
    }
}

/// A stored time in RFC 3339.
pub fn timestamp(millis: i64) -> String {
    let time = chrono::DateTime::from_timestamp_millis(millis).unwrap_or_default();
    time.to_rfc3339_opts(chrono::SecondsFormat::Millis, true)
}
