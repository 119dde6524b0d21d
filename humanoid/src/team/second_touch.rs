//! Whoever takes a restart may not touch the ball again before somebody else has.

use elftal_common::geometry::{Metres, Point, Vec2};

use crate::body::Seconds;
use crate::protocol::Restart;
use crate::world::{Phase, World};

/// By this time after the touch, the ball is seen to roll if it is going to.
const SETTLING: Seconds = 1.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum SecondTouch {
    #[default]
    Allowed,
    /// We have a restart, which has lasted so long.
    Pending(Seconds),
    /// This robot took it, and the ball rolls.
    Rolling,
    /// The ball has stopped here; when it leaves, somebody else has touched it.
    Lying(Point),
}

impl SecondTouch {
    pub(crate) fn is_barred(self) -> bool {
        matches!(self, Self::Rolling | Self::Lying(_))
    }

    /// The rule does not hold for a goal kick, or for a robot without teammates.
    pub(crate) fn next(self, world: &World, has_mates: bool, range: Metres) -> Self {
        match world.phase {
            Phase::Ours(restart) if restart != Restart::GoalKick => {
                return Self::Pending(world.phase_age());
            }
            Phase::Play if has_mates => {}
            _ => return Self::Allowed,
        }
        let ball = world.fresh_ball();
        let is_near = |place: Point| {
            world
                .pose
                .is_some_and(|me| me.position.distance(place) < range)
        };
        match (self, ball) {
            (Self::Pending(age), Some(ball)) if age < Restart::TIME && is_near(ball.position) => {
                Self::Rolling
            }
            (Self::Pending(_), _) => Self::Allowed,
            (Self::Rolling, Some(ball))
                if ball.velocity == Vec2::ZERO && world.phase_age() > SETTLING =>
            {
                Self::Lying(ball.position)
            }
            (Self::Lying(place), Some(ball)) if ball.position.distance(place) > range => {
                Self::Allowed
            }
            _ => self,
        }
    }
}
