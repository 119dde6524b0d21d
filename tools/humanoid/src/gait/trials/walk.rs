//! Following a changing pace without a fall, among pushes and with the ball in the way.

use std::f32::consts::PI;

use elftal_humanoid::body::{CYCLE, Limits, Movement, Pace, Seconds, State};
use glam::{Quat, Vec2, Vec3, Vec3Swizzles, vec2, vec3};
use rand::Rng;

use super::{Outcome, Trial, cycles};
use crate::gait::rig::{BALL_RADIUS, DROP_HEIGHT};

/// The hardest push, in newtons. It changes the robot's speed by 0.5 m/s.
const HARDEST_PUSH: f32 = 160.0;
const PUSH_TIME: Seconds = 0.1;
/// The share of each cycle in the smoothed error of the pace, which hides the sway within a step.
const SMOOTHING: f32 = 0.05;
/// How many m/s of error are as bad as one rad/s.
const TURN_WEIGHT: f32 = 0.3;
const FALL_COST: f32 = 0.6;
const WOBBLE_COST: f32 = 0.02;
const ODOMETRY_COST: f32 = 0.3;
const TILT_COST: f32 = 1.5;

/// A few seconds with one request.
struct Stretch {
    movement: Movement,
    time: Seconds,
    push: Vec2,
    /// Where a ball appears, from the robot.
    ball: Option<Vec2>,
}

impl Stretch {
    fn calm(movement: Movement, time: Seconds) -> Self {
        Self {
            movement,
            time,
            push: Vec2::ZERO,
            ball: None,
        }
    }
}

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
            .start(self.tuning, turn, DROP_HEIGHT, self.knows_orientation);
        self.rig.body.limits()
    }

    fn any_shares(&mut self) -> Vec3 {
        Vec3::from_array([(); 3].map(|()| self.random.random_range(-1.0..1.0)))
    }

    fn pushed(&mut self, movement: Movement, time: Seconds) -> Stretch {
        let direction = Vec2::from_angle(self.random.random_range(-PI..PI));
        Stretch {
            push: direction * self.random.random_range(0.0..HARDEST_PUSH),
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

/// Straight ahead at the top speed.
pub(super) fn sprint(mut trial: Trial) -> Outcome {
    let limits = trial.begin();
    follow(trial, &[Stretch::calm(walking(Vec3::X, limits), 20.0)])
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

/// Sums over the cycles of a trial.
#[derive(Default)]
struct Tally {
    cycles: f32,
    pace_error: f32,
    odometry_error: f32,
    tilt_error: f32,
    wobble: f32,
    ahead: f32,
    smooth_pace_error: Vec3,
    smooth_odometry_error: Vec3,
}

fn follow(trial: Trial, stretches: &[Stretch]) -> Outcome {
    let rig = trial.rig;
    let planned: usize = stretches.iter().map(|stretch| cycles(stretch.time)).sum();
    let mut tally = Tally::default();
    let weighted = |shift: Vec2, turn: f32| shift.extend(turn * TURN_WEIGHT);
    'trial: for stretch in stretches {
        if let Some(ball) = stretch.ball {
            let (place, heading) = rig.ground();
            rig.put_ball((place + Vec2::from_angle(heading).rotate(ball)).extend(BALL_RADIUS));
        }
        let pushing = cycles(stretch.time / 3.0)..cycles(stretch.time / 3.0 + PUSH_TIME);
        for cycle in 0..cycles(stretch.time) {
            rig.push(if pushing.contains(&cycle) {
                stretch.push
            } else {
                Vec2::ZERO
            });
            let (place, heading) = rig.ground();
            let sensed_up = rig.sensed_up;
            rig.cycle(stretch.movement);
            if rig.body.state() != State::Upright {
                break 'trial;
            }
            let (new_place, new_heading) = rig.ground();
            let shift = Vec2::from_angle(-heading).rotate(new_place - place);
            let real = weighted(shift, Vec2::from_angle(new_heading - heading).to_angle()) / CYCLE;
            let (pace, odometry) = (rig.body.pace(), rig.body.odometry());
            let pace_error = real - weighted(vec2(pace.forward, pace.left), pace.turn);
            let odometry_error = real - weighted(odometry.shift, odometry.turn) / CYCLE;
            tally.smooth_pace_error = tally.smooth_pace_error.lerp(pace_error, SMOOTHING);
            tally.smooth_odometry_error =
                tally.smooth_odometry_error.lerp(odometry_error, SMOOTHING);
            tally.cycles += 1.0;
            tally.pace_error += tally.smooth_pace_error.length();
            tally.odometry_error += tally.smooth_odometry_error.length();
            tally.wobble += rig.turning().xy().length();
            let believed_up = rig.body.torso().inverse().transform_vector3(Vec3::Z);
            tally.tilt_error += believed_up.distance(sensed_up);
            tally.ahead += real.x;
        }
    }
    let mean = |sum: f32| sum / tally.cycles.max(1.0);
    let missed = 1.0 - tally.cycles / planned as f32;
    let fall = if missed > 0.0 {
        FALL_COST * (0.5 + missed)
    } else {
        0.0
    };
    Outcome {
        cost: mean(
            tally.pace_error
                + ODOMETRY_COST * tally.odometry_error
                + TILT_COST * tally.tilt_error
                + WOBBLE_COST * tally.wobble,
        ) + fall,
        is_success: missed <= 0.0,
        figures: vec![
            ("seconds", tally.cycles * CYCLE),
            ("speed forwards (m/s)", mean(tally.ahead)),
            ("error of the pace (m/s)", mean(tally.pace_error)),
            ("error of the odometry (m/s)", mean(tally.odometry_error)),
            (
                "error of the tilt (degrees)",
                mean(tally.tilt_error).to_degrees(),
            ),
            ("torso's wobble (rad/s)", mean(tally.wobble)),
        ],
    }
}
