//! Falling over, standing up and walking on.

use std::f32::consts::PI;

use elftal_humanoid::body::{CYCLE, Movement, Pace, Seconds, State};
use glam::{Quat, Vec2, Vec3};
use rand::Rng;

use super::{Outcome, Purpose, Trial};
use crate::rig::DROP_HEIGHT;

const TIME_ALLOWED: Seconds = 10.0;
/// A robot that has been upright for this long, and was asked to walk, is walking again.
const WALKING_TIME: Seconds = 1.6;
const SECOND_COST: f32 = 0.04;
const WOBBLE_COST: f32 = 0.03;

/// What the robot falls on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Front,
    Back,
    Side,
}

pub(super) fn run(mut trial: Trial, way: Way) -> Outcome {
    let (rig, random) = (trial.rig, &mut trial.random);
    let towards = match way {
        Way::Front => 0.0,
        Way::Back => PI,
        Way::Side => PI * [-0.5, 0.5][random.random_range(0..2)],
    };
    let axis = Vec2::from_angle(towards + random.random_range(-0.3..0.3)).perp();
    let tilt: f32 = random.random_range(0.8..1.3);
    let turn = Quat::from_axis_angle(axis.extend(0.0), tilt);
    rig.start(
        trial.tuning,
        turn,
        DROP_HEIGHT * tilt.cos() + 0.15,
        trial.knows_orientation,
    );

    let walk = Movement::Walk(Pace {
        forward: 0.5,
        ..Pace::default()
    });
    let (mut time, mut upright_for, mut longest, mut tries, mut wobble) =
        (0.0, 0.0, 0.0f32, 0, 0.0);
    // Being high with the weight over the feet leads the search towards motions that succeed.
    let mut best_pose = -1.0f32;
    while time < TIME_ALLOWED && upright_for < WALKING_TIME {
        let before = rig.body.state();
        rig.cycle(walk);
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
            best_pose =
                best_pose.max(rig.torso().z.min(0.55) + 0.1 * upright - 2.0 * rig.body.overhang());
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
            polish - 1.7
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
