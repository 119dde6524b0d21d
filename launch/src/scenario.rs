//! `elftal scenario`: a moment of a logged match, written as a scenario.

use std::collections::VecDeque;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use argh::FromArgs;
use elftal_common::geometry::{Cycles, Metres, Side};
use elftal_matches::drill::{LOOK_BACK, scenario_from};
use elftal_review::log::{Frame, GameReader};
use elftal_trainer::Scenario;

use crate::output;

/// Print a scenario that starts as one cycle of a logged match did.
#[derive(FromArgs)]
#[argh(subcommand, name = "scenario", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// a game log (.rcg or .rcg.gz)
    #[argh(positional)]
    log: PathBuf,
    /// the cycle
    #[argh(positional)]
    cycle: Cycles,
    /// the team under test: left, right or its name (default left)
    #[argh(option, default = "String::from(\"left\")")]
    ours: String,
    /// only the players within so many metres of the ball (default all)
    #[argh(option, default = "Metres::INFINITY")]
    within: Metres,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let mut log = GameReader::open(&self.log)?;
        let (name, mut frames) = (self.log.display(), VecDeque::new());
        while frames
            .back()
            .is_none_or(|last: &Frame| last.time.cycle != self.cycle)
        {
            let frame = log.next();
            frames.push_back(frame.with_context(|| format!("{name} has no cycle {}", self.cycle))?);
            frames.drain(..frames.len().saturating_sub(LOOK_BACK));
        }
        let side = match (self.ours.as_str(), log.teams()) {
            (ours, [left, _]) if ours == "left" || ours == left => Side::Left,
            (ours, [_, right]) if ours == "right" || ours == right => Side::Right,
            (ours, [left, right]) => bail!("{name} has the teams {left} and {right}, not {ours}"),
        };
        ensure!(self.within >= 0.0, "--within must be a distance");
        let text = scenario_from(frames.make_contiguous(), side, self.within)?;
        Scenario::parse("that moment", &text)?;
        output::print(&text, false)
    }
}
