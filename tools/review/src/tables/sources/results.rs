//! A match's one row, from its log, from what its series stored, or from both.

use crate::results::{Played, StoredResult};
use crate::stats::Report;
use anyhow::Result;

use crate::tables::batches::Batches;
use crate::tables::rows::{Figures, Match};

/// What a series knows of one match.
pub(super) struct Stored {
    series: String,
    played: Played,
}

impl Stored {
    pub(super) fn read(result: &StoredResult) -> Result<Self> {
        Ok(Self {
            series: result.series().to_string_lossy().into_owned(),
            played: result.read()?,
        })
    }
}

/// A side that nobody joined has an empty name in a log.
pub(super) fn named(team: &str) -> Option<&str> {
    (!team.is_empty()).then_some(team)
}

pub(super) fn add(
    report: Option<&Report>,
    stored: Option<&Stored>,
    batches: &mut Batches,
) -> Result<()> {
    let warnings = report.map(|report| report.warnings.join("; "));
    let of_log = Match {
        warnings: warnings.as_deref().filter(|text| !text.is_empty()),
        ..report.map(from_log).unwrap_or_default()
    };
    batches.add(stored.map_or(of_log, |stored| from_series(stored, of_log)))
}

fn from_log(report: &Report) -> Match<'_> {
    let teams = report.teams.each_ref();
    Match {
        log: Some(&report.log),
        team: teams.map(|team| named(&team.name)),
        goals: teams.map(|team| team.figure("goals").unwrap_or_default() as u32),
        penalties: teams.map(|team| team.penalties),
        winner: report.result.winner,
        by_lot: report.result.by_lot,
        cycles: report.cycles,
        figures: Figures(Some(report)),
        ..Match::default()
    }
}

/// The stored result counts before the log's, which may be cut short and cannot tell a void match.
fn from_series<'a>(Stored { series, played }: &'a Stored, of_log: Match<'a>) -> Match<'a> {
    let outcome = &played.outcome;
    Match {
        series: Some(series),
        number: Some(played.index),
        seed: Some(played.seed),
        team: outcome.teams.each_ref().map(|team| named(team)),
        goals: outcome.goals,
        penalties: outcome.penalties,
        winner: outcome.result.winner,
        by_lot: outcome.result.by_lot,
        cycles: outcome.cycles,
        void: outcome.void.as_deref(),
        cpu_seconds: outcome.usage.map(|usage| Some(usage.cpu_seconds)),
        ..of_log
    }
}
