//! Falling over, standing up and walking on.

use std::f32::consts::PI;

use elftal_humanoid::body::{CYCLE, Movement, Pace, Seconds, State};
use glam::{Quat, Vec2, Vec3};
use rand::Rng;

use super::{Outcome, Purpose, Trial, cycles};
use crate::gait::rig::DROP_HEIGHT;

const TIME_ALLOWED: Seconds = 10.0;
/// A robot that has been upright for this long, and was asked to walk, is walking again.
const WALKING_TIME: Seconds = 1.6;
const SECOND_COST: f32 = 0.03;
const WOBBLE_COST: f32 = 0.15;

/// What the robot falls on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Front,
    Back,
    Side,
}

const WALK: Movement = Movement::Walk(Pace {
    forward: 0.5,
    left: 0.0,
    turn: 0.0,
});

/// Starts the trial with a fall: the robot is let go at a slant, or shoved hard while it walks.
fn topple(trial: &mut Trial, way: Way) {
    const SHOVE: f32 = 450.0;
    let (rig, random) = (&mut *trial.rig, &mut trial.random);
    let towards = match way {
        Way::Front => 0.0,
        Way::Back => PI,
        Way::Side => PI * [-0.5, 0.5][random.random_range(0..2)],
    };
    let direction = Vec2::from_angle(towards + random.random_range(-0.3..0.3));
    let is_shoved = random.random_bool(0.3);
    let tilt: f32 = if is_shoved {
        0.0
    } else {
        random.random_range(0.8..1.3)
    };
    let turn = Quat::from_axis_angle(direction.perp().extend(0.0), tilt);
    let height = DROP_HEIGHT * tilt.cos() + 0.15 * tilt.sin();
    rig.start(&trial.config.body, turn, height, trial.knows_orientation);
    if is_shoved {
        (0..cycles(random.random_range(0.5..0.9))).for_each(|_| rig.cycle(WALK));
        rig.push(direction * SHOVE);
        (0..cycles(0.25)).for_each(|_| rig.cycle(WALK));
        rig.push(Vec2::ZERO);
    }
}

pub(super) fn run(mut trial: Trial, way: Way) -> Outcome {
    topple(&mut trial, way);
    let rig = trial.rig;
    let (mut time, mut upright_for, mut longest, mut tries, mut wobble) =
        (0.0, 0.0, 0.0f32, 0, 0.0);
    // Being high and calm with the weight over the feet leads the search towards motions that succeed.
    let mut best_pose = -1.0f32;
    while time < TIME_ALLOWED && upright_for < WALKING_TIME {
        let before = rig.body.state();
        rig.cycle(WALK);
        time += CYCLE;
        let state = rig.body.state();
        tries += u8::from(state == State::StandingUp && before != state);
        let is_walking = state == State::Upright && tries > 0;
        upright_for = if is_walking { upright_for + CYCLE } else { 0.0 };
        longest = longest.max(upright_for);
        if is_walking {
            wobble += rig.turning().length() * CYCLE;
        }
        if tries > 0 {
            let upright = (rig.orientation() * Vec3::Z).z;
            best_pose = best_pose.max(
                rig.torso().z.min(0.55) + 0.1 * upright
                    - 2.0 * rig.body.overhang()
                    - 0.04 * rig.turning().length(),
            );
        }
        // From its side, the robot first has to roll over.
        let has_failed = state == State::Fallen && tries > u8::from(way == Way::Side);
        if has_failed && trial.purpose == Purpose::Search {
            break;
        }
    }
    let is_success = upright_for >= WALKING_TIME && rig.torso().z > 0.5;
    let polish = SECOND_COST * time + WOBBLE_COST * wobble;
    Outcome {
        cost: if is_success {
            polish - 1.8
        } else {
            -best_pose - 0.2 * longest
        },
        is_success,
        figures: vec![
            ("until upright (s)", time - upright_for),
            ("motions played", f32::from(tries)),
        ],
    }
}
