//! Work that is kept in a file for each piece, so that it can be resumed, and shared between machines.

use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use elftal_matches::series::Shard;
use elftal_matches::{interrupt, workers};

/// What a tuning or a training has just done.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// A generation or the confirmation began, with so many trials to play here.
    RoundBegan {
        /// How many.
        trials: usize,
    },
    /// One of those trials was played.
    TrialEnded,
    /// The other shards have not played theirs yet.
    Waiting,
    /// A training's candidate has been tried out.
    RoundEnded {
        /// Which round.
        number: u32,
        /// In goals a match.
        gain: f64,
        /// Whether the training goes on from it.
        kept: bool,
    },
    /// The candidates of a generation gained so much over the start, on average.
    GenerationEnded {
        /// Which generation.
        number: u32,
        /// How much.
        gain: f64,
        /// Goals or points.
        unit: &'static str,
    },
}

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
