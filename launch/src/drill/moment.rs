//! `elftal scenario`: a moment of a logged match, written as a scenario.

use std::fmt::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use argh::FromArgs;
use elftal_common::geometry::{Cycles, Heading, Metres, Side};
use elftal_review::log::{Frame, GameReader, Motion};
use elftal_trainer::Scenario;

use crate::output;

/// Print a scenario that starts as one cycle of a logged match did.
#[derive(FromArgs)]
#[argh(subcommand, name = "scenario", help_triggers("-h", "--help"))]
pub struct Args {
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
    pub fn run(self) -> Result<()> {
        let mut log = GameReader::open(&self.log)?;
        let frame = log.find(|frame| frame.time.cycle == self.cycle);
        let name = self.log.display();
        let frame = frame.with_context(|| format!("{name} has no cycle {}", self.cycle))?;
        let side = match (self.ours.as_str(), log.teams()) {
            (ours, [left, _]) if ours == "left" || ours == left => Side::Left,
            (ours, [_, right]) if ours == "right" || ours == right => Side::Right,
            (ours, [left, right]) => bail!("{name} has the teams {left} and {right}, not {ours}"),
        };
        ensure!(self.within >= 0.0, "--within must be a distance");
        let text = scenario(&frame, side, self.within)?;
        Scenario::parse("that moment", &text)?;
        output::print(&text, false)
    }
}

fn scenario(frame: &Frame, side: Side, within: Metres) -> Result<String, fmt::Error> {
    let placement = |motion: &Motion| {
        let (place, velocity) = (
            motion.position.for_side(side),
            motion.velocity.for_side(side),
        );
        let (speed, heading) = (velocity.length(), Heading::of(velocity).degrees());
        let (x, y) = (place.x, place.y);
        format!("at = [{x:.2}, {y:.2}], speed = {speed:.3}, heading = {heading:.1}")
    };
    let mut text = format!(
        "version = 1\nabout = \"Cycle {} of a match\"\nmode = \"{}\"\ncycles = 100\n\
         success = [\"our-goal\"]\nfailure = [\"their-goal\"]\n\nball = {{ {} }}\n",
        frame.time.cycle,
        frame.mode.for_side(side),
        placement(&frame.ball),
    );
    let ball = frame.ball.position.for_side(side);
    for (key, team) in [("ours", side), ("theirs", side.opposite())] {
        writeln!(text, "{key} = [")?;
        for player in frame.team(team) {
            if player.motion.position.for_side(side).distance(ball) <= within {
                let (shirt, body) = (player.shirt, player.body.for_side(side).degrees());
                let motion = placement(&player.motion);
                writeln!(
                    text,
                    "    {{ shirt = {shirt}, {motion}, body = {body:.0} }},"
                )?;
            }
        }
        writeln!(text, "]")?;
    }
    Ok(text)
}
