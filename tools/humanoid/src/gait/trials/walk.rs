//! Following a changing pace without a fall, among pushes and with the ball in the way.

use std::f32::consts::PI;

use elftal_humanoid::body::{Limits, Movement, Pace, Seconds};
use glam::{Quat, Vec2, Vec3, vec2, vec3};
use rand::Rng;

use super::follow::{Stretch, follow};
use super::{Outcome, Trial};
use crate::gait::rig::DROP_HEIGHT;

/// The hardest push, in newtons. It changes the robot's speed by 0.5 m/s.
const HARDEST_PUSH: f32 = 160.0;
const PUSH_TIME: Seconds = 0.1;
/// Another robot that leans on this one: the most newtons, and for how long.
const SHOVE: (f32, Seconds) = (55.0, 0.8);
/// A reflex meets pushes that are this many times as hard as those of the other trials.
const PRACTICE_PUSH: f32 = 1.5;
const PRACTICE_TIME: Seconds = 11.0;

fn walking(shares: Vec3, limits: Limits) -> Movement {
    let ahead = if shares.x > 0.0 {
        limits.forward
    } else {
        limits.backward
    };
    Movement::Walk(Pace {
        forward: shares.x * ahead,
        left: shares.y * limits.sideways,
        turn: shares.z * limits.turn,
    })
}

impl Trial<'_> {
    fn begin(&mut self) -> Limits {
        let turn = Quat::from_rotation_z(self.random.random_range(-PI..PI));
        self.rig
            .start(&self.config.body, turn, DROP_HEIGHT, self.knows_orientation);
        self.rig.body.limits()
    }

    fn any_shares(&mut self) -> Vec3 {
        Vec3::from_array([(); 3].map(|()| self.random.random_range(-1.0..1.0)))
    }

    fn pushed(&mut self, movement: Movement, time: Seconds) -> Stretch {
        let direction = Vec2::from_angle(self.random.random_range(-PI..PI));
        Stretch {
            push: (
                direction * self.random.random_range(0.0..HARDEST_PUSH),
                PUSH_TIME,
            ),
            ..Stretch::calm(movement, time)
        }
    }
}

/// A run at the ball, two paces in any direction, and small steps, in any order.
pub(super) fn roam(mut trial: Trial) -> Outcome {
    let limits = trial.begin();
    let [run, first, second, small] = [(); 4].map(|()| trial.any_shares());
    let mut stretches = vec![
        Stretch {
            ball: Some(vec2(1.2, 0.15 * run.x)),
            ..Stretch::calm(walking(vec3(1.0, 0.0, 0.4 * run.z), limits), 3.6)
        },
        trial.pushed(walking(first * 1.5, limits), 1.6),
        trial.pushed(walking(second * 1.5, limits), 1.6),
        Stretch::calm(walking(small * 0.25, limits), 1.4),
    ];
    stretches.rotate_left(trial.random.random_range(0..4));
    follow(trial, &stretches)
}

/// One way at the top speed.
pub(super) fn sprint(mut trial: Trial, way: Vec2) -> Outcome {
    let limits = trial.begin();
    follow(
        trial,
        &[Stretch::calm(walking(way.extend(0.0), limits), 20.0)],
    )
}

/// Starting, stopping, and standing through a push.
pub(super) fn stop_and_go(mut trial: Trial) -> Outcome {
    let limits = trial.begin();
    let [first, second] = [(); 2].map(|()| walking(trial.any_shares(), limits));
    let stretches = [
        Stretch::calm(first, trial.random.random_range(1.0..1.6)),
        Stretch::calm(Movement::Stand, 1.6),
        trial.pushed(Movement::Stand, 2.4),
        Stretch::calm(second, 1.2),
    ];
    follow(trial, &stretches)
}

/// All that a walk must do, in a random order.
pub(super) fn medley(mut trial: Trial, hardness: f32) -> Outcome {
    let (limits, mut stretches, mut left) = (trial.begin(), Vec::new(), PRACTICE_TIME);
    while left > 0.0 {
        let (any, random) = (trial.any_shares(), &mut trial.random);
        let (shares, time) = match random.random_range(0..20) {
            0..4 => (vec3(1.0, 0.15 * any.y, 0.5 * any.z.powi(3)), 2.6),
            4..8 => (vec3(0.15 * any.x, any.y.signum(), 0.2 * any.z.powi(3)), 2.4),
            8..13 => (any.normalize_or_zero(), 1.3),
            13..16 => (any * 0.6, 0.8),
            16..19 => (any * 0.25, 0.8),
            _ => (Vec3::ZERO, 1.3),
        };
        let time = time * random.random_range(0.6..1.4);
        let movement = match shares == Vec3::ZERO {
            true => Movement::Stand,
            false => walking(shares.clamp_length_max(1.0) * hardness, limits),
        };
        let force =
            Vec2::from_angle(random.random_range(-PI..PI)) * random.random_range(0.0..hardness);
        let push = match random.random_range(0..10) {
            0..3 => (force * HARDEST_PUSH * PRACTICE_PUSH, PUSH_TIME),
            3 => (force * SHOVE.0, SHOVE.1),
            _ => (Vec2::ZERO, 0.0),
        };
        let ball = (shares.x > 0.5 && random.random_bool(0.3)).then(|| vec2(1.2, 0.2 * any.x));
        stretches.push(Stretch {
            movement,
            time,
            push,
            ball,
        });
        left -= time;
    }
    follow(trial, &stretches)
}
