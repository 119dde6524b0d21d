//! `elftal scenario`: a moment of a logged match, written as a scenario.

use std::collections::VecDeque;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use argh::FromArgs;
use elftal_common::geometry::{Cycles, Metres};
use elftal_matches::drill::{Conceded, Cut, LOOK_BACK, scenario_from};
use elftal_review::log::{Frame, GameReader, side_named};
use elftal_trainer::Scenario;

use crate::{logs, output};

const MOST_SPREAD: Metres = 20.0;
const MOST_BEFORE: Cycles = 1000;

/// Print a scenario that starts as one cycle of a logged match did, or before each goal conceded.
#[derive(FromArgs)]
#[argh(subcommand, name = "scenario", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// a game log (.rcg or .rcg.gz); with --conceded, also a folder of them
    #[argh(positional)]
    log: PathBuf,
    /// the cycle
    #[argh(positional)]
    cycle: Option<Cycles>,
    /// in place of a cycle: one drill of every goal that the team conceded
    #[argh(switch)]
    conceded: bool,
    /// how many cycles before each such goal to start (default 30)
    #[argh(option, default = "30")]
    before: Cycles,
    /// the team under test: left, right or its name (default left)
    #[argh(option)]
    ours: Option<String>,
    /// only the players within so many metres of the ball (default all)
    #[argh(option, default = "Metres::INFINITY")]
    within: Metres,
    /// start the ball and each player anywhere within so many metres of their place (default 0)
    #[argh(option, default = "0.0")]
    spread: Metres,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        ensure!(self.within >= 0.0, "--within must be a distance");
        ensure!(
            (0.0..=MOST_SPREAD).contains(&self.spread),
            "--spread must be from 0 to {MOST_SPREAD}"
        );
        let text = match (self.cycle, self.conceded) {
            (Some(cycle), false) => self.moment(cycle)?,
            (None, true) => self.goals()?,
            _ => bail!("give either a cycle or --conceded"),
        };
        Scenario::parse("that scenario", &text)?;
        output::print(&text, false)
    }

    fn ours(&self) -> &str {
        self.ours.as_deref().unwrap_or("left")
    }

    fn moment(&self, cycle: Cycles) -> Result<String> {
        let mut log = GameReader::open(&self.log)?;
        let (name, mut frames) = (self.log.display(), VecDeque::new());
        while frames
            .back()
            .is_none_or(|last: &Frame| last.time.cycle != cycle)
        {
            frames.push_back(
                log.next()
                    .with_context(|| format!("{name} has no cycle {cycle}"))?,
            );
            frames.drain(..frames.len().saturating_sub(LOOK_BACK));
        }
        let (ours, [left, right]) = (self.ours(), log.teams());
        let side = side_named(ours, log.teams())
            .with_context(|| format!("{name} has the teams {left} and {right}, not {ours}"))?;
        let (within, spread) = (self.within, self.spread);
        scenario_from(
            frames.make_contiguous(),
            Cut {
                side,
                within,
                spread,
            },
        )
    }

    fn goals(&self) -> Result<String> {
        ensure!(
            self.within.is_infinite(),
            "--conceded takes all players, so it does not go with --within"
        );
        ensure!(
            (1..=MOST_BEFORE).contains(&self.before),
            "--before must be from 1 to {MOST_BEFORE}"
        );
        let files = logs::find(std::slice::from_ref(&self.log))?;
        ensure!(
            self.ours.is_some() || files.len() == 1,
            "teams change sides from match to match, so name yours with --ours"
        );
        let (mut conceded, spread) = (Conceded::default(), self.spread);
        logs::each_match_of(self.ours(), &files, |log, side| {
            conceded.add(
                log,
                Cut {
                    spread,
                    ..Cut::whole(side)
                },
                self.before,
            )
        })?;
        output::warn(&conceded.warnings);
        conceded.scenario(self.before)
    }
}
