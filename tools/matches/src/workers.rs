//! Spreading pieces of work over threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use anyhow::Result;

/// As many jobs as were asked for, or one a core.
pub fn count(asked: Option<std::num::NonZeroUsize>) -> usize {
    asked
        .or(thread::available_parallelism().ok())
        .map_or(1, usize::from)
}

/// Does `work` on each piece, `jobs` at a time, and hands each result to `ended` on the calling thread.
///
/// Once `ended` returns `false` or anything fails, no more are started, but those under way are
/// still handed over.
pub fn run<Piece: Sync, Done: Send>(
    pieces: &[Piece],
    jobs: usize,
    work: impl Fn(&Piece) -> Result<Done> + Sync,
    mut ended: impl FnMut(Done) -> Result<bool>,
) -> Result<()> {
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for _ in 0..jobs.max(1).min(pieces.len()) {
            let (sender, next, work) = (sender.clone(), &next, &work);
            thread::Builder::new().spawn_scoped(scope, move || {
                while let Some(piece) = pieces.get(next.fetch_add(1, Ordering::Relaxed)) {
                    // Waiting for the verdict keeps needless work from being started.
                    let (receipt, judged) = mpsc::channel::<()>();
                    if sender.send((work(piece), receipt)).is_err() {
                        return;
                    }
                    let _ = judged.recv();
                }
            })?;
        }
        drop(sender);
        let mut first_error = Ok(());
        for (result, _receipt) in results {
            let go_on = result.and_then(&mut ended);
            if !matches!(go_on, Ok(true)) {
                next.store(pieces.len(), Ordering::Relaxed);
            }
            first_error = first_error.and(go_on.map(drop));
        }
        first_error
    })
}
