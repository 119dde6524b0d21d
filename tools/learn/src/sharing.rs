//! Work that is kept in a file for each piece, so that it can be resumed, and shared between machines.

use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use elftal_matches::series::Shard;
use elftal_matches::{interrupt, workers};

use crate::tune::Step;

/// How often to look for the files of the other shards.
const POLL: Duration = Duration::from_millis(200);

/// Has `make` write each missing one of this shard's `files`, given its index, and waits for the others'.
pub(crate) fn complete(
    files: &[PathBuf],
    shard: Option<Shard>,
    jobs: usize,
    watch: &mut dyn FnMut(Step),
    make: impl Fn(usize) -> Result<()> + Sync,
) -> Result<()> {
    // A piece is dealt out like a pair of matches in a series.
    let is_ours = |index: usize| shard.is_none_or(|shard| shard.holds(2 * index as u32));
    let pending: Vec<_> = (0..files.len())
        .filter(|&index| is_ours(index) && !files[index].exists())
        .collect();
    watch(Step::RoundBegan {
        trials: pending.len(),
    });
    workers::run(
        &pending,
        jobs,
        |&index| make(index),
        |()| {
            watch(Step::TrialEnded);
            Ok(true)
        },
    )?;
    for file in files {
        while shard.is_some() && !file.exists() {
            watch(Step::Waiting);
            interrupt::check()?;
            thread::sleep(POLL);
        }
    }
    Ok(())
}
