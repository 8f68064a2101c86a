//! The server's log, on standard error.

use std::io::{BufWriter, IsTerminal, Stderr, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

use tracing::{Level, Metadata};
use tracing_subscriber::EnvFilter;
use tracing_subscriber::fmt::MakeWriter;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;
use whotold_core::error::{Error, Result};
use whotold_service::config::{Config, LogFormat};

/// The longest that a line waits to be written with those after it. A system call for each
/// request's line would take several percent of a busy server's time.
const DELAY: Duration = Duration::from_millis(10);

static UNWRITTEN: LazyLock<Mutex<BufWriter<Stderr>>> =
    LazyLock::new(|| Mutex::new(BufWriter::new(std::io::stderr())));

fn unwritten() -> MutexGuard<'static, BufWriter<Stderr>> {
    UNWRITTEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes the lines that wait. There is nowhere to report a failure to.
pub fn flush() {
    let _ = unwritten().flush();
}

pub fn start(config: &Config) -> Result<()> {
    let level = &config.log.level;
    let filter = EnvFilter::try_new(level)
        .map_err(|error| Error::invalid(format!("log.level is {level:?}: {error}")))?;
    // Whatever the level: rmcp's own lines quote whole requests, with their headers.
    let quiet = ["rmcp=off", "sqlx::postgres::notice=warn"];
    let filter =
        quiet.iter().flat_map(|directive| directive.parse()).fold(filter, EnvFilter::add_directive);
    let lines =
        tracing_subscriber::fmt::layer().with_writer(Lines::start()?).log_internal_errors(false);
    let registry = tracing_subscriber::registry().with(filter);
    match config.log.format {
        LogFormat::Json => {
            registry.with(lines.json().flatten_event(true).with_span_list(false)).try_init()
        }
        LogFormat::Text => registry
            .with(lines.with_target(false).with_ansi(std::io::stderr().is_terminal()))
            .try_init(),
    }
    .map_err(Error::internal)
}

/// Gathers lines, and has a thread that writes them.
struct Lines(Thread);

impl Lines {
    fn start() -> Result<Self> {
        let writer = thread::Builder::new().name("log".to_owned()).spawn(|| {
            loop {
                thread::park();
                thread::sleep(DELAY);
                flush();
            }
        });
        Ok(Self(writer.map_err(Error::internal)?.thread().clone()))
    }
}

impl<'a> MakeWriter<'a> for Lines {
    type Writer = Line<'a>;

    fn make_writer(&'a self) -> Line<'a> {
        Line(None)
    }

    /// A warning or an error is written at once, since a crash may follow it.
    fn make_writer_for(&'a self, event: &Metadata<'_>) -> Line<'a> {
        Line((*event.level() > Level::WARN).then_some(&self.0))
    }
}

/// One line, with the thread that is to write it later if it can wait.
struct Line<'a>(Option<&'a Thread>);

impl Write for Line<'_> {
    fn write(&mut self, line: &[u8]) -> std::io::Result<usize> {
        unwritten().write_all(line)?;
        self.0.map_or_else(flush, Thread::unpark);
        Ok(line.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        unwritten().flush()
    }
}
