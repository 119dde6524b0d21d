//! The ball: a Kalman filter over position and velocity that allows for kicks.

use glam::{Mat4, Vec4};

use crate::geometry::{Cycles, Metres, Speed, Vec2, Velocity};
use crate::physics::Motion;
use crate::world::{Ball, Estimate};

use super::sensor::Observation;

/// A reading this many squared deviations off means that the ball was touched.
const SURPRISE: f32 = 16.0;
/// The deviation of an unseen kick's push, per axis.
pub(super) const KICK: Speed = 1.2;
/// The variance per axis of a vector with a random direction and a length uniform up to one.
pub(super) const DISC: f32 = 1.0 / 6.0;

/// What a collision with a player leaves of the ball's velocity.
pub(super) const REBOUND: f32 = -0.1;

/// What news of the ball says about its course since the news before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Course {
    /// It rolled on, or bounced off a body, which the referee does not count as a kick.
    Unplayed,
    Changed,
    /// The news is too vague to tell.
    Unclear,
}

#[derive(Clone, Debug)]
pub(super) struct BallFilter {
    pub motion: Motion,
    covariance: Mat4,
    /// Where it would be, and how sure, if nobody had touched it since the last observation.
    untouched: (Motion, Mat4),
    position_age: Cycles,
    velocity_age: Cycles,
    /// How often in a row we looked where it should be and did not see it.
    pub misses: u32,
    decay: f32,
}

fn push_noise(variance: f32, decay: f32) -> Mat4 {
    let (x, y) = (
        Vec4::new(1.0, 0.0, decay, 0.0),
        Vec4::new(0.0, 1.0, 0.0, decay),
    );
    Mat4::from_cols(x, y, x * decay, y * decay) * variance
}

impl BallFilter {
    pub(super) fn new() -> Self {
        let covariance = Mat4::from_diagonal(Vec4::new(900.0, 900.0, 1.0, 1.0));
        let motion = Motion::default();
        Self {
            motion,
            covariance,
            untouched: (motion, covariance),
            position_age: 1000,
            velocity_age: 1000,
            misses: 0,
            decay: 1.0,
        }
    }

    pub(crate) fn position_spread(&self) -> Metres {
        (self.covariance.x_axis.x + self.covariance.y_axis.y)
            .max(0.0)
            .sqrt()
    }

    pub(crate) fn velocity_spread(&self) -> Speed {
        (self.covariance.z_axis.z + self.covariance.w_axis.w)
            .max(0.0)
            .sqrt()
    }

    pub(super) fn belief(&self, lost_after: Cycles) -> Ball {
        Ball {
            position: Estimate {
                value: self.motion.position,
                age: self.position_age,
                spread: self.position_spread(),
            },
            velocity: Estimate {
                value: self.motion.velocity,
                age: self.velocity_age,
                spread: self.velocity_spread(),
            },
            lost: self.misses >= 2 || self.position_age > lost_after,
        }
    }

    /// One step. `push` is our own kick and `noise` the variance of the step; another player touches
    /// the ball with chance `touched`, and is then expected to keep it near him.
    pub(super) fn step(&mut self, push: Vec2, noise: f32, touched: f32, decay: f32) {
        self.decay = decay;
        let roll = Mat4::from_cols(
            Vec4::X,
            Vec4::Y,
            Vec4::new(1.0, 0.0, decay, 0.0),
            Vec4::new(0.0, 1.0, 0.0, decay),
        );
        let advance = |motion: Motion, covariance: Mat4, kept: f32, noise: f32| {
            let velocity = motion.velocity * kept + push;
            (
                Motion { velocity, ..motion }.rolled(decay),
                roll * covariance * roll.transpose() + push_noise(noise, decay),
            )
        };
        self.untouched = advance(self.untouched.0, self.untouched.1, 1.0, noise);
        (self.motion, self.covariance) = advance(
            self.motion,
            self.covariance,
            1.0 - 0.6 * touched,
            noise + touched * KICK * KICK,
        );
        self.position_age = self.position_age.saturating_add(1);
        self.velocity_age = self.velocity_age.saturating_add(1);
    }

    /// Replaces the belief, as when the referee places the ball. In play, use `Perception::replace_ball`.
    pub(super) fn set(&mut self, motion: Motion, position_spread: Metres, velocity_spread: Speed) {
        let (position, velocity) = (
            position_spread.powi(2) / 2.0 + 1e-6,
            velocity_spread.powi(2) / 2.0 + 1e-6,
        );
        self.motion = motion;
        self.covariance = Mat4::from_diagonal(Vec4::new(position, position, velocity, velocity));
        self.untouched = (motion, self.covariance);
    }

    pub(super) fn refresh(&mut self, age: Cycles) {
        (self.position_age, self.velocity_age, self.misses) =
            (self.position_age.min(age), self.velocity_age.min(age), 0);
    }

    /// Whether a velocity that is known to within `spread` belongs to a ball that nobody played.
    pub(super) fn course(&self, velocity: Velocity, spread: Speed) -> Course {
        let (rolled, covariance) = self.untouched;
        let doubt = spread + (covariance.z_axis.z + covariance.w_axis.w).max(0.0).sqrt();
        if velocity.distance(rolled.velocity) > 3.0 * doubt {
            Course::Changed
        } else {
            Course::Unclear
        }
    }

    /// Takes in a sighting.
    pub(super) fn observe(&mut self, seen: &Observation) -> Course {
        let rebound = self.untouched.0.velocity * REBOUND;
        let rolled = corrected(self.untouched, seen);
        let touched = rolled.is_none();
        let kicked = || {
            corrected(
                (
                    self.motion,
                    self.covariance + push_noise(KICK * KICK, self.decay),
                ),
                seen,
            )
        };
        // A sighting without a velocity cannot rule a kick out, so the doubt that there was one stays.
        let doubtful = seen.velocity.is_none()
            && seen.position_noise.x_axis.x + seen.position_noise.y_axis.y > 0.05;
        let likely = if doubtful {
            corrected((self.motion, self.covariance), seen)
        } else {
            rolled
        };
        match likely.or_else(kicked) {
            Some(belief) => ((self.motion, self.covariance), self.untouched) = (belief, belief),
            None => {
                let spread = (seen.position_noise.x_axis.x + seen.position_noise.y_axis.y).sqrt();
                let velocity = seen.velocity.map_or(Vec2::ZERO, |(velocity, _)| velocity);
                self.set(
                    Motion {
                        position: seen.position,
                        velocity,
                    },
                    spread,
                    if seen.velocity.is_some() { 0.1 } else { KICK },
                );
            }
        }
        (self.position_age, self.misses) = (0, 0);
        if seen.velocity.is_some() || self.velocity_spread() < 0.3 {
            self.velocity_age = 0;
        }
        let bounced = self.motion.velocity.distance(rebound) < 0.4 * rebound.length();
        match (touched && !bounced, doubtful) {
            (true, _) => Course::Changed,
            (false, true) => Course::Unclear,
            (false, false) => Course::Unplayed,
        }
    }
}

/// The Kalman update; `None` if the sighting is too surprising.
fn corrected((motion, covariance): (Motion, Mat4), seen: &Observation) -> Option<(Motion, Mat4)> {
    const UNSEEN: f32 = 1e3;
    let (velocity, velocity_noise) = seen
        .velocity
        .unwrap_or((motion.velocity, glam::Mat2::IDENTITY * UNSEEN));
    let join = |first: Vec2, second: Vec2| Vec4::new(first.x, first.y, second.x, second.y);
    let noise = Mat4::from_cols(
        join(seen.position_noise.x_axis, Vec2::ZERO),
        join(seen.position_noise.y_axis, Vec2::ZERO),
        join(Vec2::ZERO, velocity_noise.x_axis),
        join(Vec2::ZERO, velocity_noise.y_axis),
    );
    let error = join(seen.position - motion.position, velocity - motion.velocity);
    // Single precision cannot invert a kick's variance beside a close sighting's.
    let weight = (covariance.as_dmat4() + noise.as_dmat4()).inverse();
    let gain = (covariance.as_dmat4() * weight).as_mat4();
    let surprise = error.as_dvec4().dot(weight * error.as_dvec4()) as f32;
    let (change, kept) = (gain * error, Mat4::IDENTITY - gain);
    let motion = Motion {
        position: motion.position + Vec2::new(change.x, change.y),
        velocity: motion.velocity + Vec2::new(change.z, change.w),
    };
    (surprise < SURPRISE).then(|| {
        (
            motion,
            kept * covariance * kept.transpose() + gain * noise * gain.transpose(),
        )
    })
}
