//! What a training has come to.

use std::fmt::{self, Display};
use std::path::PathBuf;

use anyhow::Result;
use elftal_matches::series::{Estimate, Sequential};
use serde::Serialize;

use crate::page::{Page, Plot};

/// The rounds of a training.
#[derive(Serialize)]
pub struct Report {
    pub(super) keys: Vec<String>,
    /// The value of each key at first.
    pub(super) start: Vec<f64>,
    pub(super) rounds: Vec<Round>,
    /// The settings file of the last candidate that was kept, or of the start.
    pub(super) winner: PathBuf,
    pub(super) page: PathBuf,
}

/// How a round's candidate did against the best team so far.
#[derive(Serialize)]
pub(super) struct Round {
    /// In goals a match.
    pub gain: Estimate,
    pub test: Sequential,
    /// Whether the next round starts from it.
    pub kept: bool,
    /// Played in this round and before, trials included.
    pub matches: usize,
    /// The candidate's value of each key.
    pub values: Vec<f64>,
    /// The goals a match that a step up of each seemed to gain, and their standard error.
    pub slopes: Vec<f64>,
    pub error: f64,
}

impl Report {
    pub(super) fn write_page(&self) -> Result<()> {
        let (mut line, mut dots, mut strength) = (vec![(0, 0.0)], Vec::new(), 0.0);
        for round in &self.rounds {
            dots.push((round.matches, strength + round.gain.mean));
            strength += f64::from(round.kept) * round.gain.mean;
            line.push((round.matches, strength));
        }
        let kept = || self.rounds.iter().filter(|round| round.kept);
        let numbers = self.keys.iter().enumerate().map(|(index, key)| {
            let later = kept().map(|round| (round.matches, round.values[index]));
            Plot {
                caption: key.clone(),
                line: [(0, self.start[index])].into_iter().chain(later).collect(),
                dots: Vec::new(),
            }
        });
        let has_moved = |plot: &Plot| plot.line.iter().any(|point| point.1 != plot.line[0].1);
        let page = Page {
            title: "Training",
            verdict: &format!("{} of {} candidates were kept.", kept().count(), self.rounds.len()),
            note: "Each plot runs by matches played. A test that stops early exaggerates a gain, so measure the winner in a series.",
            gain: Plot {
                caption: "Goals a match over the start: each candidate, and the sum of the gains that were kept".into(),
                line,
                dots,
            },
            numbers: numbers.filter(has_moved).collect(),
        };
        page.write(&self.page)
    }
}

impl Display for Round {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:+.2} goals a match", self.gain.mean)?;
        if let Some([low, high]) = self.gain.interval {
            write!(out, " [{low:+.2}, {high:+.2}]")?;
        }
        let fate = if self.kept { "kept" } else { "dropped" };
        write!(out, " in {} pairs, {fate}", self.test.pairs)
    }
}

impl Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (number, round) in (1..).zip(&self.rounds) {
            writeln!(out, "round {number:>3}: {round}")?;
        }
        writeln!(out, "settings  {}", self.winner.display())?;
        writeln!(out, "plot      {}", self.page.display())
    }
}
