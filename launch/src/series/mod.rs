//! Many matches, and what they prove.
//!
//! A tuner needs only [`Schedule::play`] and [`Summary::new`]; the commands add storage.

mod cluster;
pub(crate) mod command;
mod identity;
pub(crate) mod merge;
mod schedule;
mod statistics;
mod store;
mod summary;

pub use schedule::{Logs, Played, Schedule};
pub use statistics::{Estimate, Sequential, Verdict};
pub use summary::{Record, Summary};

/// The version of the stored files and of the JSON summary.
const FORMAT: u32 = 1;

fn print(summary: &Summary, json: bool) -> anyhow::Result<()> {
    crate::output::print(summary, json)?;
    anyhow::ensure!(
        summary.counted > 0 || summary.void.is_empty(),
        "every match was void"
    );
    Ok(())
}
