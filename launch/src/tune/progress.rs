//! How far a tuning has come, and what it found.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::arena::Arena;
use super::knobs::Knobs;
use crate::series::Estimate;

#[derive(Serialize)]
pub(super) struct Generation {
    /// Each candidate's score, less the start's on the same seeds.
    pub gains: Vec<f64>,
    /// The centre of the search afterwards.
    pub values: Vec<f64>,
}

#[derive(Serialize)]
pub(super) struct Progress {
    version: u32,
    pub unit: &'static str,
    pub pool: Vec<String>,
    pub keys: Vec<String>,
    pub start: Vec<f64>,
    pub generations: Vec<Generation>,
    /// The winner's gain on fresh seeds.
    gain: Option<Estimate>,
    confirmed: bool,
    pub winner: PathBuf,
    pub page: PathBuf,
}

impl Progress {
    pub fn new(knobs: &Knobs, arena: &Arena, out: &Path) -> Self {
        Self {
            version: 1,
            unit: arena.unit(),
            pool: arena.pool.iter().map(|team| team.name.clone()).collect(),
            keys: knobs.names(),
            start: knobs.values(&vec![0.0; knobs.len()]),
            generations: Vec::new(),
            gain: None,
            confirmed: false,
            winner: out.join("tuned.toml"),
            page: out.join("progress.html"),
        }
    }

    pub fn conclude(&mut self, gain: Option<Estimate>) {
        let interval = gain.and_then(|gain| gain.interval);
        (self.gain, self.confirmed) = (gain, interval.is_some_and(|[low, _]| low > 0.0));
    }

    pub fn verdict(&self) -> String {
        let Some(Estimate {
            mean,
            interval: Some([low, high]),
        }) = self.gain
        else {
            return "The search is under way.".to_owned();
        };
        let verdict = if self.confirmed {
            "Confirmed"
        } else {
            "Not confirmed"
        };
        format!(
            "{verdict}: on fresh seeds the winner gains {mean:+.2} {} (95% interval {low:+.2} to {high:+.2}).",
            self.unit
        )
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = self
            .generations
            .last()
            .map_or(&self.start, |last| &last.values);
        let width = self.keys.iter().map(String::len).max().unwrap_or(0);
        for ((key, start), found) in self.keys.iter().zip(&self.start).zip(found) {
            writeln!(out, "{key:width$}  {start:>9} to {found}")?;
        }
        writeln!(out, "{}", self.verdict())?;
        writeln!(out, "settings  {}", self.winner.display())?;
        writeln!(out, "plot      {}", self.page.display())
    }
}
