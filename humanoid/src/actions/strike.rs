//! Getting behind the ball, and then kicking it or walking through it.

use elftal_common::geometry::{Heading, Metres, Vec2};

use crate::body::{Foot, KickSpot, Movement, Strength};
use crate::config::Striking;
use crate::field::Pose;
use crate::world::Ball;

use super::Walker;
use super::aim::{Play, Touch};

/// Once the body has been asked to kick, the robot may be this many times further off before that is called off.
const COMMITTED: f32 = 1.5;

#[derive(Default)]
pub(crate) struct Striker {
    /// The foot in use, as an index of the kick spots.
    foot: usize,
    asked: bool,
}

impl Striker {
    pub(crate) fn perform(
        &mut self,
        play: Play,
        walker: &mut Walker,
        ball: Ball,
        spots: [KickSpot; 2],
        tuning: &Striking,
    ) -> Movement {
        let (aim, strength) = match play.touch {
            Touch::Dribble => return dribble(walker, ball, play.aim, -spots[0].ball.x, tuning),
            Touch::Pass => (play.aim, Strength::Pass),
            Touch::Kick => (play.aim, Strength::Full),
            Touch::HastyKick => {
                let spared = (walker.pose.heading - play.aim).limited_to(tuning.hasty_tolerance);
                (play.aim + spared, Strength::Full)
            }
        };
        if !self.asked {
            let line = Pose {
                position: ball.rest,
                heading: aim,
            };
            self.choose_foot(line.to_local(walker.pose.position).y, spots);
        }
        let (spot, seen) = (spots[self.foot], walker.pose.to_local(ball.position));
        let (turn, slack) = (
            aim - walker.pose.heading,
            if self.asked { COMMITTED } else { 1.0 },
        );
        self.asked = (seen - spot.ball).abs().cmple(spot.tolerance * slack).all()
            && turn.abs() <= tuning.handover_turn * slack
            && ball.velocity.length() <= tuning.ball_speed * slack;
        match self.asked {
            true => Movement::Kick {
                foot: Foot::BOTH[self.foot],
                ball: seen,
                aim: turn.radians(),
                strength,
            },
            false => line_up(walker, ball, aim, -spot.ball, tuning),
        }
    }

    /// For a robot that is further to one side of the line than either stance, the foot nearer the ball is the shorter way.
    fn choose_foot(&mut self, to_the_left: Metres, spots: [KickSpot; 2]) {
        if to_the_left.abs() > spots[self.foot].ball.y.abs() {
            self.foot = usize::from(to_the_left > 0.0);
        }
    }
}

/// Walks through the ball towards the aim, after getting behind it.
fn dribble(
    walker: &mut Walker,
    ball: Ball,
    aim: Heading,
    behind: Metres,
    tuning: &Striking,
) -> Movement {
    let line = Pose {
        position: ball.position,
        heading: aim,
    };
    let me = line.to_local(walker.pose.position);
    let turn = aim - walker.pose.heading;
    let is_behind =
        me.x < 0.0 && me.y.abs() < tuning.dribble_lane && turn.abs() < tuning.dribble_turn;
    if !is_behind {
        return line_up(walker, ball, aim, Vec2::X * behind, tuning);
    }
    let through = walker.pose.to_local(ball.position).normalize_or_zero();
    Movement::Walk(walker.pace(through * tuning.dribble_speed, turn))
}

/// Walks to `stance`, which is measured from the ball along the aim. The further the robot is off the line, the
/// further back it stays, so that its feet do not knock the ball away.
fn line_up(
    walker: &mut Walker,
    ball: Ball,
    aim: Heading,
    stance: Vec2,
    tuning: &Striking,
) -> Movement {
    let line = Pose {
        position: ball.rest,
        heading: aim,
    };
    let off = line.to_local(walker.pose.position) - stance;
    let askew = (aim - walker.pose.heading).abs().degrees() / tuning.setback_turn.degrees();
    let past_the_ball = (off.x + stance.x / 2.0).max(0.0);
    let setback =
        (off.y.abs() + past_the_ball) * tuning.setback_gain + askew * askew * tuning.setback;
    let position = line.to_pitch(stance - Vec2::X * setback.min(tuning.setback));
    walker.avoid_ball(ball.rest);
    Movement::Walk(walker.pace_to(Pose {
        position,
        heading: aim,
    }))
}
