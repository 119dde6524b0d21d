//! What a training has come to.

use std::fmt::{self, Display};
use std::path::PathBuf;

use elftal_matches::series::Estimate;
use serde::Serialize;

/// The rounds of a training.
#[derive(Serialize)]
pub struct Report {
    /// From the first.
    pub rounds: Vec<Verdict>,
    /// The settings file of the last network that was kept, or of the start.
    pub winner: PathBuf,
}

/// How a round's network did against the one before.
#[derive(Serialize)]
pub struct Verdict {
    /// In goals a match.
    pub gain: Estimate,
    /// Whether it won, and the next round starts from it.
    pub kept: bool,
}

impl Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (number, Verdict { gain, kept }) in (1..).zip(&self.rounds) {
            write!(out, "round {number:>3}: {:+.2} goals a match", gain.mean)?;
            if let Some([low, high]) = gain.interval {
                write!(out, " [{low:+.2}, {high:+.2}]")?;
            }
            writeln!(out, ", {}", if *kept { "kept" } else { "dropped" })?;
        }
        writeln!(out, "Play with the best network: {}", self.winner.display())
    }
}
