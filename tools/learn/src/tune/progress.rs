//! How far a tuning has come, and what it found.

use std::fmt;
use std::path::{Path, PathBuf};

use elftal_matches::series::Estimate;
use serde::Serialize;

use super::trials::Trials;
use crate::parameters::Parameters;

#[derive(Serialize)]
pub(super) struct Generation {
    /// Each candidate's score, less the start's on the same seeds.
    pub gains: Vec<f64>,
    /// The centre of the search afterwards.
    pub values: Vec<f64>,
}

/// What a tuning found, to be shown as text or as JSON.
#[derive(Serialize)]
pub struct Progress {
    version: u32,
    pub(super) unit: &'static str,
    pub(super) pool: Vec<String>,
    pub(super) keys: Vec<String>,
    pub(super) start: Vec<f64>,
    pub(super) generations: Vec<Generation>,
    /// The winner's gain on fresh seeds.
    gain: Option<Estimate>,
    confirmed: bool,
    pub(super) winner: PathBuf,
    pub(super) page: PathBuf,
}

impl Progress {
    pub(super) fn new(parameters: &Parameters, trials: &Trials, out: &Path) -> Self {
        Self {
            version: 1,
            unit: trials.unit(),
            pool: trials.pool.iter().map(|team| team.name.clone()).collect(),
            keys: parameters.names(),
            start: parameters.values(&vec![0.0; parameters.len()]),
            generations: Vec::new(),
            gain: None,
            confirmed: false,
            winner: out.join("tuned.toml"),
            page: out.join("progress.html"),
        }
    }

    pub(super) fn conclude(&mut self, gain: Option<Estimate>) {
        let interval = gain.and_then(|gain| gain.interval);
        (self.gain, self.confirmed) = (gain, interval.is_some_and(|[low, _]| low > 0.0));
    }

    pub(super) fn verdict(&self) -> String {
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

pub(super) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
