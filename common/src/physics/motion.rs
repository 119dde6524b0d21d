//! How anything on the pitch moves.

use crate::geometry::{Cycles, Point, Speed, Vec2, Velocity};
use crate::params::{PlayerType, ServerParams};

/// Where something is and how it is moving.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Motion {
    /// The place.
    pub position: Point,
    /// The step that it will take next, unless it is pushed.
    pub velocity: Velocity,
}

/// What slows and caps a moving object.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MotionLimits {
    /// The share of its velocity that it keeps each cycle.
    pub decay: f32,
    /// Its top speed after a push.
    pub max_speed: Speed,
    /// The hardest push, in metres per cycle squared.
    pub max_acceleration: f32,
}

impl MotionLimits {
    /// The ball's limits.
    pub fn of_ball(server: &ServerParams) -> Self {
        Self {
            decay: server.ball_decay,
            max_speed: server.ball_speed_max,
            max_acceleration: server.ball_accel_max,
        }
    }

    /// The limits of a player of this type.
    pub fn of_player(kind: &PlayerType, server: &ServerParams) -> Self {
        Self {
            decay: kind.player_decay,
            max_speed: kind.player_speed_max,
            max_acceleration: server.player_accel_max,
        }
    }

    /// The step taken this cycle by something moving at `velocity` that gets a push.
    #[inline]
    pub fn pushed(&self, velocity: Velocity, acceleration: Vec2) -> Velocity {
        if acceleration == Vec2::ZERO {
            return velocity;
        }
        capped(
            velocity + capped(acceleration, self.max_acceleration),
            self.max_speed,
        )
    }
}

#[inline]
fn capped(vector: Vec2, limit: f32) -> Vec2 {
    let length = vector.length();
    if length > limit {
        vector * (limit / length)
    } else {
        vector
    }
}

impl Motion {
    /// One cycle later, after a push.
    #[inline]
    pub fn pushed(self, acceleration: Vec2, limits: &MotionLimits) -> Self {
        let velocity = limits.pushed(self.velocity, acceleration);
        Self { velocity, ..self }.rolled(limits.decay)
    }

    /// One cycle later, left alone.
    #[inline]
    pub fn rolled(self, decay: f32) -> Self {
        Self {
            position: self.position + self.velocity,
            velocity: self.velocity * decay,
        }
    }

    /// Where the last step began.
    pub(crate) fn origin(self, decay: f32) -> Point {
        self.position - self.velocity / decay.max(0.1)
    }

    /// `cycles` later, left alone.
    #[inline]
    pub fn after(self, cycles: Cycles, decay: f32) -> Self {
        Self {
            position: self.position + self.velocity * coasting_factor(cycles, decay),
            velocity: self.velocity * decay.powi(cycles as i32),
        }
    }

    /// Where it will come to rest.
    #[inline]
    pub fn resting_point(self, decay: f32) -> Point {
        self.position + self.velocity / (1.0 - decay).max(f32::EPSILON)
    }
}

/// The distance covered in `cycles` by something that starts at speed one.
#[inline]
pub fn coasting_factor(cycles: Cycles, decay: f32) -> f32 {
    if decay >= 1.0 {
        return cycles as f32;
    }
    (1.0 - decay.powi(cycles as i32)) / (1.0 - decay)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_closed_form_agrees_with_single_steps() {
        let start = Motion {
            position: Point::new(3.0, -2.0),
            velocity: Vec2::new(2.0, 1.0),
        };
        let stepped = (0..12).fold(start, |motion, _| motion.rolled(0.94));
        assert!(start.after(12, 0.94).position.distance(stepped.position) < 1e-4);
    }

    #[test]
    fn a_push_cannot_break_the_speed_limit() {
        let limits = MotionLimits::of_ball(&ServerParams::default());
        let step = limits.pushed(Vec2::new(2.0, 0.0), Vec2::new(2.0, 0.0));
        assert_eq!(step, Vec2::new(3.0, 0.0));
    }
}
