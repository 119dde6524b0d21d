//! What a reflex feels, as numbers of about the size of 1. A change here needs new reflexes.

use std::f32::consts::PI;

use glam::{Vec2, Vec3, Vec3Swizzles, vec3};

use super::{OUTPUTS, Skill};
use crate::body::gait::kick::LONGEST_PASS;
use crate::body::gait::pendulum::Pendulum;
use crate::body::gait::step::Step;
use crate::body::{FULL_KICK, Movement, Pace};

/// How many numbers a reflex takes.
pub const INPUTS: usize = 62 + OUTPUTS;
/// A wild sense counts up to this size.
const WIDEST: f32 = 6.0;
const USUAL_HEIGHT: f32 = 0.58;
/// Of a leg's joints, from hip to ankle.
const USUAL_ANGLES: [f32; 6] = [-0.35, 0.0, 0.0, 0.85, -0.4, 0.0];

/// `paces` are the pace of the moment and the wanted one.
pub(super) fn gather(
    step: &Step,
    pendulum: &Pendulum,
    paces: [Pace; 2],
    wish: Movement,
    held: [f32; OUTPUTS],
) -> [f32; INPUTS] {
    let (posture, side) = (pendulum.posture, step.stance.sign());
    let (senses, feet) = (
        posture.senses.unwrap_or_default(),
        [step.stance, step.stance.other()],
    );
    let flat = |vector: Vec2| (vector * Vec2::new(1.0, side)).to_array();
    let flag = |is_set: bool| f32::from(is_set);
    let [pace, wanted] = paces.map(|it| vec3(it.forward, it.left * side, it.turn * side / 2.0));
    let standing = pendulum.sole(step.stance);
    let [low, high] = feet.map(|foot| posture.skeleton.sole(foot).place.z);
    let (sine, cosine) = (2.0 * PI * step.phase).sin_cos();

    let mut inputs = Vec::with_capacity(INPUTS);
    inputs.extend([4.0 * step.phase - 2.0, sine, cosine, flag(step.is_push_off)]);
    inputs.extend((1.5 * pace).to_array());
    inputs.extend(
        (3.0 * (wanted - pace))
            .clamp(-Vec3::ONE, Vec3::ONE)
            .to_array(),
    );
    inputs.extend(flat(
        4.0 * (pendulum.velocity - Vec2::new(paces[0].forward, paces[0].left)),
    ));
    inputs.extend(flat(5.0 * pendulum.to_facing(posture.spin)));
    inputs.extend(flat(12.0 * standing));
    inputs.extend(flat(6.0 * (pendulum.sole(feet[1]) - standing)));
    inputs.extend([
        25.0 * (posture.centre.z - low - USUAL_HEIGHT),
        30.0 * (high - low),
    ]);
    inputs.extend(feet.map(|foot| 4.0 * side * pendulum.sole_yaw(foot)));
    inputs.extend(flat(6.0 * posture.up().xy()));
    inputs.extend((senses.gyro * vec3(side, 1.0, side)).to_array());
    inputs.extend((senses.acceleration * vec3(1.0, side, 1.0) / 8.0 - Vec3::Z).to_array());
    for foot in feet {
        for (joint, usual) in foot.leg().into_iter().zip(USUAL_ANGLES) {
            let sign = if side < 0.0 { joint.mirrored().1 } else { 1.0 };
            inputs.extend([
                3.0 * (sign * senses.angles[joint] - usual),
                sign * senses.speeds[joint] / 4.0,
            ]);
        }
    }
    inputs.extend(held.map(|it| it * 0.7));
    if let (Skill::Kick, Some((ball, aim, length))) =
        (step.skill(), step.kick_target(wish, pendulum))
    {
        let (is_pass, length) = (length < LONGEST_PASS, length.min(FULL_KICK));
        inputs.extend([step.kick.is_some(), is_pass].map(|it| 3.0 * flag(it) - 1.5));
        inputs.extend([
            flag(is_pass) * (length - 9.0) / 2.0,
            flag(!is_pass) * (length - FULL_KICK) / 3.0,
        ]);
        inputs.extend(flat(10.0 * (ball - Vec2::X * 0.38)));
        inputs.extend(flat(5.0 * (aim - Vec2::X)));
    }
    debug_assert!(inputs.len() <= INPUTS);
    std::array::from_fn(|index| {
        inputs
            .get(index)
            .map_or(0.0, |it| it.clamp(-WIDEST, WIDEST))
    })
}
