//! The one rule for a ball that is on its way into our goal.

use crate::geometry::{Metres, pitch};
use crate::params::ServerParams;
use crate::physics::Motion;
use crate::skills::tuning::Skills;
use crate::world::World;

/// Whether `ball` rolls to within `short` of our goal line, on a course at most `wide` outside the posts.
pub(super) fn rolls_at_our_goal(
    ball: Motion,
    server: &ServerParams,
    short: Metres,
    wide: Metres,
) -> bool {
    let (Motion { position, velocity }, line) = (ball, pitch::OUR_GOAL.x);
    let arrives = velocity.x < 0.0 && ball.resting_point(server.ball_decay).x < line + short;
    let crossing = position.y + velocity.y * (line - position.x) / velocity.x;
    arrives && crossing.abs() < server.goal_width / 2.0 + wide
}

impl Skills {
    /// Whether the ball may go into our goal if nobody touches it, allowing for the doubt about its course.
    pub fn is_goal_bound(&self, world: &World) -> bool {
        self.would_be_goal_bound(world.ball.motion(), &world.params.server)
    }

    /// The same for a ball with any course.
    pub fn would_be_goal_bound(&self, ball: Motion, server: &ServerParams) -> bool {
        rolls_at_our_goal(ball, server, self.goal_bound.short, self.goal_bound.wide)
    }
}
