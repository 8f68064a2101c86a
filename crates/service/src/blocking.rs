//! Keeps work that is usually short, but grows with its data, off the async runtime.
//!
//! Work that can take seconds belongs on the pools of `compute.rs`, which bound it and stop it.

/// Reading more rows than this takes around a millisecond.
pub(crate) const MANY_ROWS: usize = 1000;

/// Runs `work` in place. If it is `long`, the runtime first hands this thread's other tasks to
/// another thread, so that they do not wait for it.
pub(crate) fn aside_if<T>(long: bool, work: impl FnOnce() -> T) -> T {
    let (mut work, mut result) = (Some(work), None);
    run(long, &mut || result = work.take().map(|work| work()));
    result.expect("`run` calls its work once")
}

/// Not generic, so that tokio's hand-over is compiled once.
fn run(long: bool, work: &mut dyn FnMut()) {
    if long { tokio::task::block_in_place(work) } else { work() }
}
