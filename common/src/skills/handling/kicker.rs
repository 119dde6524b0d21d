//! What one kick can do from a given stance.

use crate::geometry::{Heading, Speed, Vec2, Velocity};
use crate::physics::{Motion, kick_noise, kick_rate};
use crate::protocol::BodyCommand;
use crate::world::World;

/// This player with the ball in reach, now or after imagined touches.
#[derive(Clone, Copy)]
pub(in crate::skills) struct Kicker<'a> {
    world: &'a World,
    pub me: Motion,
    pub body: Heading,
    pub ball: Motion,
    /// The largest change that a kick can make to the ball's velocity.
    strength: Speed,
}

impl<'a> Kicker<'a> {
    pub(crate) fn now(world: &'a World) -> Self {
        Self::at(world, world.me.motion(), world.me.body, world.ball.motion())
    }

    pub(crate) fn at(world: &'a World, me: Motion, body: Heading, ball: Motion) -> Self {
        let server = &world.params.server;
        let rate = kick_rate(ball.position - me.position, body, world.my_kind(), server);
        let strength = (rate * server.maxpower).max(f32::EPSILON);
        Self {
            world,
            me,
            body,
            ball,
            strength,
        }
    }

    /// The stance next cycle, after a touch that gives the ball `velocity`.
    pub(crate) fn after(&self, velocity: Velocity) -> Self {
        let ball = Motion {
            velocity,
            ..self.ball
        }
        .rolled(self.world.params.server.ball_decay);
        Self::at(
            self.world,
            self.me.rolled(self.world.my_kind().player_decay),
            self.body,
            ball,
        )
    }

    pub(crate) fn can_give(&self, velocity: Velocity) -> bool {
        (velocity - self.ball.velocity).length() <= self.strength
    }

    /// The highest speed that one kick can give along the unit vector `direction`; zero if the ball
    /// cannot be sent that way.
    pub(crate) fn top_speed(&self, direction: Vec2) -> Speed {
        let (along, across) = (
            self.ball.velocity.dot(direction),
            self.ball.velocity.perp_dot(direction),
        );
        // What is left of his strength once the ball's drift across the line is cancelled.
        let left = self.strength * self.strength - across * across;
        if left < 0.0 {
            return 0.0;
        }
        (along + left.sqrt())
            .min(self.world.params.server.ball_speed_max)
            .max(0.0)
    }

    /// The largest error in the ball's next step after a kick to `velocity`.
    pub(crate) fn noise(&self, velocity: Velocity) -> Speed {
        let (world, server) = (self.world, &self.world.params.server);
        let offset = self.ball.position - self.me.position;
        let full = kick_noise(
            offset,
            self.body,
            self.ball.velocity.length(),
            world.my_kind(),
            server,
        );
        full * (velocity - self.ball.velocity).length() / self.strength
            + server.ball_rand * velocity.length()
    }

    /// The kick that comes closest to giving the ball `velocity`.
    pub(crate) fn kick(&self, velocity: Velocity) -> BodyCommand {
        let push = velocity - self.ball.velocity;
        BodyCommand::Kick {
            power: self.world.params.server.maxpower * (push.length() / self.strength).min(1.0),
            direction: Heading::of(push).relative_to(self.body),
        }
    }
}
