//! The chance of a shot, followed cycle by cycle: a fast ball can be before the keeper in one, and past him in the next.

use crate::geometry::{Cycles, Metres, Point, Velocity, pitch};
use crate::physics::Motion;
use crate::skills::maths::logistic;
use crate::skills::planning::Detail;

use super::{OneOnOne, Position};

/// The scale of the logistic that fits one axis of the server's noise, per unit of that noise's limit.
const NOISE_SCALE: f32 = 0.235;

#[derive(Clone, Copy)]
pub(super) struct Shot {
    pub aim: Point,
    pub velocity: Velocity,
    pub chance: f32,
}

impl OneOnOne<'_> {
    pub(super) fn best_shot(&self, position: &Position, detail: Detail) -> Shot {
        let aims = match detail {
            Detail::Fine => self.tuning.aims,
            Detail::Coarse => self.tuning.coarse_aims,
        };
        let width = self.world.params.server.goal_width - 2.0 * self.tuning.post_margin;
        let mut best = self.shot_at(position, 0.0, 0.0);
        for index in 0..aims {
            let y = width * (f32::from(index) / f32::from(aims - 1) - 0.5);
            let shot = self.shot_at(position, y, best.chance);
            if shot.chance > best.chance {
                best = shot;
            }
        }
        best
    }

    /// The hardest kick at this point of the goal line. Its chance is exact only if it is above `to_beat`.
    fn shot_at(&self, position: &Position, y: Metres, to_beat: f32) -> Shot {
        let aim = Point::new(pitch::HALF_LENGTH, y);
        let direction = (aim - position.taker.ball.position).normalize_or_zero();
        let velocity = direction * position.taker.top_speed(direction);
        Shot {
            aim,
            velocity,
            chance: self.scoring_chance(position, aim, velocity, to_beat),
        }
    }

    fn scoring_chance(
        &self,
        position: &Position,
        aim: Point,
        velocity: Velocity,
        to_beat: f32,
    ) -> f32 {
        let server = &self.world.params.server;
        let (start, speed) = (position.taker.ball.position, velocity.length());
        let mut ball = Motion {
            position: start,
            velocity,
        };
        let line = pitch::HALF_LENGTH + server.ball_size;
        if ball.resting_point(server.ball_decay).x <= line {
            return 0.0;
        }
        let kick_error = position.taker.noise(velocity) / speed - server.ball_rand;
        let mut passes = 1.0_f32;
        for cycles in 1..=position.left {
            ball = ball.rolled(server.ball_decay);
            if ball.position.x > line {
                let stray = self.stray(start.distance(aim), cycles, kick_error);
                let room = (server.goal_width / 2.0 - aim.y.abs()) * velocity.x / speed;
                return passes * logistic(room / stray);
            }
            let stray = self.stray(start.distance(ball.position), cycles, kick_error);
            let doubt = stray * self.tuning.stray_share;
            passes = passes.min(1.0 - position.keeper.chance(ball.position, cycles, doubt));
            if passes <= to_beat {
                break;
            }
        }
        0.0
    }

    /// How far off its line a ball may be after `distance`: by the kick's error, and by the noise of each step.
    fn stray(&self, distance: Metres, cycles: Cycles, kick_error: f32) -> Metres {
        let rolling = self.world.params.server.ball_rand.powi(2) * (cycles as f32 + 2.0) / 3.0;
        (NOISE_SCALE * distance * (kick_error.powi(2) + rolling).sqrt()).max(f32::EPSILON)
    }
}
