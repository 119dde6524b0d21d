//! A moment of a logged match, written as a scenario.

use std::fmt::Write;

use anyhow::{Context, Result, ensure};
use elftal_common::geometry::{Heading, Metres, Side, pitch};
use elftal_common::protocol::PlayMode;
use elftal_review::log::{Contact, Frame, Motion};
use elftal_review::play::restart_taker;

/// The frames before a moment in which to look for who played the ball last.
pub const LOOK_BACK: usize = 100;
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

/// The text of a scenario for `side` that starts as the last of `frames` did, with the players `within` so
/// many metres of the ball. If they have the ball, or it is in our third, not conceding is a success.
pub fn scenario_from(frames: &[Frame], side: Side, within: Metres) -> Result<String> {
    let frame = frames.last().context("there is no such moment")?;
    let (cycle, mode) = (frame.time.cycle, frame.mode);
    let is_on_the_pitch = pitch::FIELD.contains(frame.ball.position.for_side(side));
    ensure!(
        restart_taker(mode).is_some() || mode == PlayMode::PlayOn && is_on_the_pitch,
        "the ball is out of play in cycle {cycle} ({mode}); choose open play, or the restart that follows"
    );
    let is_in_our_third = frame.ball.position.for_side(side).x < -pitch::HALF_LENGTH / 3.0;
    let attacks = holder(frames, frame) == Some(side) && !is_in_our_third;
    let endings = if attacks { ATTACK } else { DEFENCE };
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
         {endings}\n\nball = {{ {} }}\n",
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
