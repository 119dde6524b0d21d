//! A moment of a logged match, written as a scenario.

use std::fmt::{self, Write};

use elftal_common::geometry::{Heading, Metres, Side};
use elftal_review::log::{Frame, Motion};

/// The text of a scenario for `side` that starts as `frame` did, with the players `within` so many
/// metres of the ball.
pub fn scenario_from(frame: &Frame, side: Side, within: Metres) -> Result<String, fmt::Error> {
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
