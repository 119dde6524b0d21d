//! Judging how closely a body follows the pace that it is given.

use elftal_humanoid::body::{CYCLE, Movement, Seconds, State};
use glam::{Vec2, Vec3, Vec3Swizzles, vec2};

use super::{Outcome, Trial, cycles};
use crate::gait::rig::BALL_RADIUS;

/// The share of each cycle in the smoothed error of the pace, which hides the sway within a step.
const SMOOTHING: f32 = 0.08;
/// How many m/s of error are as bad as one rad/s.
const TURN_WEIGHT: f32 = 0.3;
const FALL_COST: f32 = 0.6;
const WOBBLE_COST: f32 = 0.04;
const ODOMETRY_COST: f32 = 0.3;
const TILT_COST: f32 = 1.5;
/// A pupil's reward for a cycle without any cost. It is small, so that all its rewards add up to about 1.
const CYCLE_REWARD: f32 = 0.04;
const FALL_PENALTY: f32 = 0.5;
/// The cost of a cycle that leaves a third of that reward.
const DEAR_CYCLE: f32 = 0.6;

/// A few seconds with one request.
pub(super) struct Stretch {
    pub movement: Movement,
    pub time: Seconds,
    /// Newtons on the torso, after a third of the time, and for how long.
    pub push: (Vec2, Seconds),
    /// Where a ball appears, from the robot.
    pub ball: Option<Vec2>,
}

impl Stretch {
    pub(super) fn calm(movement: Movement, time: Seconds) -> Self {
        Self {
            movement,
            time,
            push: (Vec2::ZERO, 0.0),
            ball: None,
        }
    }
}

/// Sums over the cycles of a trial.
#[derive(Default)]
struct Tally {
    cycles: f32,
    pace_error: f32,
    odometry_error: f32,
    tilt_error: f32,
    wobble: f32,
    along: f32,
    cost: f32,
    smooth_pace_error: Vec3,
    smooth_odometry_error: Vec3,
}

pub(super) fn follow(trial: Trial, stretches: &[Stretch]) -> Outcome {
    let rig = trial.rig;
    let planned: usize = stretches.iter().map(|stretch| cycles(stretch.time)).sum();
    let mut tally = Tally::default();
    let weighted = |shift: Vec2, turn: f32| shift.extend(turn * TURN_WEIGHT);
    'trial: for stretch in stretches {
        if let Some(ball) = stretch.ball {
            let (place, heading) = rig.ground();
            rig.put_ball((place + Vec2::from_angle(heading).rotate(ball)).extend(BALL_RADIUS));
        }
        let pushing = cycles(stretch.time / 3.0)..cycles(stretch.time / 3.0 + stretch.push.1);
        for cycle in 0..cycles(stretch.time) {
            rig.push(if pushing.contains(&cycle) {
                stretch.push.0
            } else {
                Vec2::ZERO
            });
            let (place, heading) = rig.ground();
            let sensed_up = rig.sensed_up;
            rig.cycle(stretch.movement);
            if rig.body.state() != State::Upright {
                rig.reward(-FALL_PENALTY);
                rig.conclude();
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
            tally.along += real
                .xy()
                .dot(vec2(pace.forward, pace.left).normalize_or_zero());
            let cost = tally.pace_error
                + ODOMETRY_COST * tally.odometry_error
                + TILT_COST * tally.tilt_error
                + WOBBLE_COST * tally.wobble;
            let added = cost - std::mem::replace(&mut tally.cost, cost);
            if rig.body.reaction().is_some() {
                rig.reward(CYCLE_REWARD * (-added / DEAR_CYCLE).exp());
            }
            if let Some(pupil) = &mut rig.pupil {
                pupil.pace_error = tally.smooth_pace_error;
            }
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
        cost: mean(tally.cost) + fall,
        is_success: missed <= 0.0,
        figures: vec![
            ("seconds", tally.cycles * CYCLE),
            ("speed along the pace (m/s)", mean(tally.along)),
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
