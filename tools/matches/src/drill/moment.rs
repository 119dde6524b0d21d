//! A moment of a logged match, written as a scenario.

use std::fmt::Write;

use anyhow::{Context, Result, ensure};
use elftal_common::geometry::{Cycles, Heading, Metres, Point, Side, Vec2, pitch};
use elftal_common::protocol::{PlayMode, Shirt};
use elftal_review::log::{Contact, Frame, GameLog, Motion};
use elftal_review::play::restart_taker;

/// The frames before a moment in which to look for who played the ball last.
pub const LOOK_BACK: usize = 100;
const CYCLES: Cycles = 100;
/// Whoever is this near the ball moves with it, so that a carrier keeps it.
const AT_THE_BALL: Metres = 2.5;
const ATTACK: &str = "success = [\"our-goal\"]\nfailure = [\"their-goal\"]";
const DEFENCE: &str =
    "success = [\"our-goal\", \"stoppage\", \"time-up\"]\nfailure = [\"their-goal\"]";

/// Who takes the restart, or else who played the ball last, or else who is nearest to it.
fn holder(frames: &[Frame], now: &Frame) -> Option<Side> {
    let played = frames.windows(2).rev().find_map(|pair| {
        let mut players = pair[1].players.iter();
        players.find(|it| matches!(it.contact(&pair[0]), Some(Contact::Kick | Contact::Catch)))
    });
    let gap = |motion: &Motion| {
        let [place, ball] = [motion, &now.ball].map(|it| it.position.for_side(Side::Left));
        place.distance(ball)
    };
    let nearest = (now.players.iter()).min_by(|a, b| gap(&a.motion).total_cmp(&gap(&b.motion)));
    restart_taker(now.mode).or(played.or(nearest).map(|player| player.side))
}

/// Which players of a moment to take, and how exactly.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    /// The team under test.
    pub side: Side,
    /// Only the players so near the ball.
    pub within: Metres,
    /// Each starts anywhere so near his place.
    pub spread: Metres,
}

impl Cut {
    /// Everybody, exactly where he was.
    pub fn whole(side: Side) -> Self {
        Self {
            side,
            within: Metres::INFINITY,
            spread: 0.0,
        }
    }

    /// The keys `ball`, `ours` and `theirs` for a frame.
    fn start(self, frame: &Frame) -> Result<String> {
        let Self {
            side,
            within,
            spread,
        } = self;
        let ball = frame.ball.position.for_side(side);
        let placement = |motion: &Motion, origin: Point, spread: Metres| {
            let (place, velocity) = (
                motion.position.for_side(side),
                motion.velocity.for_side(side),
            );
            let (speed, heading) = (velocity.length(), Heading::of(velocity).degrees());
            let Vec2 { x, y } = place - origin;
            let radius = (spread > 0.0).then(|| format!(", radius = [0, {spread:.2}]"));
            let radius = radius.unwrap_or_default();
            format!("at = [{x:.2}, {y:.2}]{radius}, speed = {speed:.3}, heading = {heading:.1}")
        };
        // The ball stays in play, and at the place of a restart.
        let room = (pitch::HALF_LENGTH - ball.x.abs()).min(pitch::HALF_WIDTH - ball.y.abs());
        let ball_spread = if frame.mode == PlayMode::PlayOn {
            spread.min(room)
        } else {
            0.0
        };
        let mut text = format!(
            "ball = {{ {} }}\n",
            placement(&frame.ball, Point::CENTRE, ball_spread)
        );
        for (key, team) in [("ours", side), ("theirs", side.opposite())] {
            writeln!(text, "{key} = [")?;
            for player in frame.team(team) {
                let distance = player.motion.position.for_side(side).distance(ball);
                let motion = match distance < AT_THE_BALL && spread > 0.0 {
                    true => format!("from = \"ball\", {}", placement(&player.motion, ball, 0.0)),
                    false => placement(&player.motion, Point::CENTRE, spread),
                };
                if distance <= within {
                    let (shirt, body) = (player.shirt, player.body.for_side(side).degrees());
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
}

fn is_in_open_play(frame: &Frame) -> bool {
    frame.mode == PlayMode::PlayOn
        && pitch::FIELD.contains(frame.ball.position.for_side(Side::Left))
}

/// The text of a scenario that starts as the last of `frames` did. If they have the ball, or it is in
/// our third, not conceding is a success.
pub fn scenario_from(frames: &[Frame], cut: Cut) -> Result<String> {
    let frame = frames.last().context("there is no such moment")?;
    let (cycle, mode, side) = (frame.time.cycle, frame.mode, cut.side);
    ensure!(
        restart_taker(mode).is_some() || is_in_open_play(frame),
        "the ball is out of play in cycle {cycle} ({mode}); choose open play, or the restart that follows"
    );
    let is_in_our_third = frame.ball.position.for_side(side).x < -pitch::HALF_LENGTH / 3.0;
    let attacks = holder(frames, frame) == Some(side) && !is_in_our_third;
    let endings = if attacks { ATTACK } else { DEFENCE };
    Ok(format!(
        "version = 1\nabout = \"Cycle {cycle} of a match\"\nmode = \"{}\"\ncycles = {CYCLES}\n{endings}\n\n{}",
        mode.for_side(side),
        cut.start(frame)?,
    ))
}

/// The goals that a team conceded, gathered log by log as the starts of one scenario.
#[derive(Debug, Default)]
pub struct Conceded {
    starts: Vec<String>,
    /// Why some are left out.
    pub warnings: Vec<String>,
}

impl Conceded {
    /// Adds each goal against `cut.side`, from so many cycles `before` it, or from the restart if that is later.
    pub fn add(&mut self, log: &GameLog, cut: Cut, before: Cycles) -> Result<()> {
        let (name, scorer) = (log.name.escape_debug(), cut.side.opposite());
        for (index, pair) in log.frames.windows(2).enumerate() {
            if pair[1].mode != PlayMode::Goal(scorer) || pair[0].mode == pair[1].mode {
                continue;
            }
            let cycle = pair[1].time.cycle;
            let earlier = log.frames[..=index].iter().rev().take(before as usize);
            let in_play = earlier.take_while(|frame| frame.mode == PlayMode::PlayOn);
            let is_full = |frame: &&Frame| {
                Side::BOTH
                    .iter()
                    .all(|&it| frame.team(it).count() == Shirt::COUNT)
            };
            match in_play.filter(|frame| is_in_open_play(frame)).last().filter(is_full) {
                Some(frame) => self.starts.push(format!("# {name}, before the goal in cycle {cycle}\n{}", cut.start(frame)?)),
                None => self.warnings.push(format!(
                    "{name}: the goal in cycle {cycle} is left out, since it did not come of open play with 22 players"
                )),
            }
        }
        Ok(())
    }

    /// The text of the scenario, whose episodes take the goals in turn. Each lasts `before` cycles and some more.
    pub fn scenario(&self, before: Cycles) -> Result<String> {
        let (count, cycles) = (self.starts.len(), before + CYCLES / 2);
        ensure!(
            count > 0,
            "the team conceded no goal in these logs that can be played again"
        );
        Ok(format!(
            "version = 3\nabout = \"Defend {count} goal(s) that we conceded\"\ncycles = {cycles}\n{DEFENCE}\n\n{}",
            self.starts.join("\n[[also]]\n")
        ))
    }
}
