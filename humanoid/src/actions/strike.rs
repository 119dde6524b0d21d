//! Getting behind the ball, and then kicking it or running through it.

use elftal_common::geometry::{Metres, Point, Vec2};

use crate::body::{Foot, KickSpot, Movement};
use crate::config::Striking;
use crate::field::Pose;
use crate::world::Ball;

use super::Walker;
use super::aim::{Play, Touch};

/// Once the last steps have begun, the robot may be this many times further off before they are called off.
const COMMITTED: f32 = 1.5;

#[derive(Default)]
pub(crate) struct Striker {
    /// The foot in use, as an index of the kick spots.
    foot: usize,
    /// The touch whose last steps have begun.
    pub finishing: Option<Touch>,
}

impl Striker {
    /// `meeting` is where the robot can first reach the ball.
    pub(crate) fn perform(
        &mut self,
        play: Play,
        walker: &mut Walker,
        (ball, meeting): (Ball, Point),
        spots: [KickSpot; 2],
        tuning: &Striking,
    ) -> Movement {
        let line = Pose {
            position: meeting,
            heading: play.aim,
        };
        let is_finishing = self.finishing == Some(play.touch);
        if !is_finishing {
            self.choose_foot(line.to_local(walker.pose.position).y, spots);
        }
        let (spot, slack) = (spots[self.foot], if is_finishing { COMMITTED } else { 1.0 });
        let finish = match play.touch {
            Touch::Dribble => run_through(walker, line, spot, slack, tuning),
            Touch::Kick(length) => {
                let (seen, turn) = (
                    walker.pose.to_local(ball.position),
                    play.aim - walker.pose.heading,
                );
                let is_ready = (seen - spot.ball).abs().cmple(spot.tolerance * slack).all()
                    && seen.x * slack > spot.ball.x * 0.8
                    && turn.abs() <= tuning.handover_turn * slack
                    && ball.velocity.length() <= tuning.ball_speed * slack;
                is_ready.then_some(Movement::Kick {
                    foot: Foot::BOTH[self.foot],
                    ball: seen,
                    aim: turn.radians(),
                    length,
                })
            }
        };
        self.finishing = finish.map(|_| play.touch);
        if play.touch != Touch::Dribble && ball.velocity != Vec2::ZERO {
            // It must not get under the feet on its way.
            let soon = ball.position.towards(
                ball.rest,
                ball.velocity
                    .length()
                    .min(ball.position.distance(ball.rest)),
            );
            walker.avoid_ball(walker.pose.position.nearest_on_segment(ball.position, soon));
        }
        finish.unwrap_or_else(|| line_up(walker, line, -spot.ball, tuning))
    }

    /// For a robot that is further to one side of the line than either stance, the foot nearer the ball is the shorter way.
    fn choose_foot(&mut self, to_the_left: Metres, spots: [KickSpot; 2]) {
        if to_the_left.abs() > spots[self.foot].ball.y.abs() {
            self.foot = usize::from(to_the_left > 0.0);
        }
    }
}

/// Runs at the ball with one foot in line, if the robot is close behind it. `line` is the ball with its aim.
fn run_through(
    walker: &Walker,
    line: Pose,
    spot: KickSpot,
    slack: f32,
    tuning: &Striking,
) -> Option<Movement> {
    let foot = walker.pose.to_pitch(Vec2::Y * spot.ball.y);
    let (from_ball, turn) = (line.to_local(foot), line.heading - walker.pose.heading);
    let lane = tuning.dribble_lane - from_ball.x * tuning.dribble_turn.radians() / 2.0;
    let is_behind = (-tuning.run_up..0.0).contains(&from_ball.x)
        && from_ball.y.abs() < lane * slack
        && turn.abs() < tuning.dribble_turn * slack;
    let through = turn.unit().rotate(Vec2::new(
        tuning.dribble_speed,
        -from_ball.y * walker.tuning.gain,
    ));
    is_behind.then(|| Movement::Walk(walker.pace(through, turn)))
}

/// Walks to `stance`, which is measured from the ball along the aim. The further the robot is off the line, the
/// further back it stays, so that its feet do not knock the ball away.
fn line_up(walker: &mut Walker, line: Pose, stance: Vec2, tuning: &Striking) -> Movement {
    let (me, aim) = (walker.pose, line.heading);
    let off = line.to_local(me.position) - stance;
    let askew = (aim - me.heading).abs().degrees() / tuning.setback_turn.degrees();
    let past_the_ball = (off.x + stance.x / 2.0).max(0.0);
    let setback =
        (off.y.abs() + past_the_ball) * tuning.setback_gain + askew * askew * tuning.setback;
    let position = line.to_pitch(stance - Vec2::X * setback.min(tuning.setback));
    // On its way round the ball it half faces it, and so keeps it in sight.
    let to_ball = me.position.heading_to(line.to_pitch(Vec2::Y * stance.y));
    walker.avoid_ball(line.position);
    Movement::Walk(walker.pace_to(Pose {
        position,
        heading: to_ball + (aim - to_ball).limited_to(tuning.turn_ahead),
    }))
}

/// Where a robot can first reach the ball for this touch. A kick must wait until it is nearly still.
pub(crate) fn meeting(
    touch: Touch,
    walker: &Walker,
    ball: Ball,
    time_to: impl Fn(Point) -> f32,
) -> Point {
    const PLACES: u8 = 20;
    if touch != Touch::Dribble {
        return ball.rest;
    }
    let mut places = (0..PLACES).map(|step| {
        ball.position
            .lerp(ball.rest, f32::from(step) / f32::from(PLACES))
    });
    let is_reached = |&place: &Point| {
        walker.pose.position.distance(place) / walker.limits.forward < time_to(place)
    };
    places.find(is_reached).unwrap_or(ball.rest)
}
