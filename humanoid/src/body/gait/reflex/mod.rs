//! Learned corrections of each step: residual policy learning (Silver and others, 2018).
//!
//! The pendulum plans a step, and a small network shifts that plan in every cycle. It always sees a
//! robot that stands on its left foot; the other half of the time, it works in a mirror.

mod inputs;
mod network;

use glam::{FloatExt, Vec2, Vec3, vec2, vec3};

use super::pendulum::Pendulum;
use super::step::Step;
use super::tuning::ReflexTuning;
use crate::body::{Movement, Pace, Radians};
pub use inputs::INPUTS;
pub use network::Reflex;

/// How many numbers a reflex gives.
pub const OUTPUTS: usize = 18;
/// An output counts up to this size.
const WIDEST: f32 = 4.0;
/// The share of each cycle's outputs in the corrections, which keeps the motors from shaking.
const SMOOTHING: f32 = 0.5;

/// What a reflex is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skill {
    /// Every ordinary step.
    Walk,
    /// The step that plants the supporting foot, and the kick.
    Kick,
}

impl Skill {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Walk, Self::Kick];

    /// The path of its reflex below `etc/humanoid`.
    pub const fn file(self) -> &'static str {
        ["reflexes/walk.json", "reflexes/kick.json"][self as usize]
    }
}

/// What a reflex did in one cycle.
#[derive(Clone, Copy, Debug)]
pub struct Reaction {
    /// Which one.
    pub skill: Skill,
    /// What it felt.
    pub inputs: [f32; INPUTS],
    /// What it gave, before a learner's nudges.
    pub outputs: [f32; OUTPUTS],
    /// -1 if it worked in a mirror, or else 1.
    pub side: f32,
}

/// What is added to a step's plan.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corrections {
    /// A factor on the step's length in time.
    pub stretch: f32,
    pub pace: Pace,
    pub landing: Vec2,
    pub landing_height: f32,
    /// To the swinging sole's place in mid-step.
    pub bulge: Vec3,
    pub toe_dip: Radians,
    pub toe_yaw: Radians,
    /// To the standing sole's pitch.
    pub heel_lift: Radians,
    pub pressure: Vec2,
    pub height: f32,
    pub lean: Radians,
    pub roll: Radians,
}

/// For each output, in the order of [`Corrections`]: what 1 stands for, and whether a mirror turns its sign.
const UNITS: [(f32, bool); OUTPUTS] = [
    (0.14, false),
    (0.4, false),
    (0.4, true),
    (0.6, true),
    (0.06, false),
    (0.05, true),
    (0.012, false),
    (0.05, false),
    (0.03, true),
    (0.02, false),
    (0.15, false),
    (0.12, true),
    (0.15, false),
    (0.025, false),
    (0.015, true),
    (0.025, false),
    (0.12, false),
    (0.08, true),
];

/// Both reflexes of one body, and what they last did.
#[derive(Clone, Debug)]
pub(in crate::body) struct Reflexes {
    networks: [Reflex; 2],
    /// What a learner adds to each reflex's outputs.
    pub nudges: [[f32; OUTPUTS]; 2],
    pub last: Option<Reaction>,
    /// The smoothed outputs, out of the mirror.
    held: [f32; OUTPUTS],
}

impl Reflexes {
    pub(in crate::body) fn new(networks: [Reflex; 2]) -> Self {
        Self {
            networks,
            nudges: [[0.0; OUTPUTS]; 2],
            last: None,
            held: [0.0; OUTPUTS],
        }
    }

    pub(super) fn rest(&mut self) {
        self.held = [0.0; OUTPUTS];
    }

    pub(super) fn react(
        &mut self,
        step: &Step,
        pendulum: &Pendulum,
        paces: [Pace; 2],
        wish: Movement,
        tuning: &ReflexTuning,
    ) -> Corrections {
        let (skill, side) = (step.skill(), step.stance.sign());
        let in_mirror = |index: usize| if UNITS[index].1 { side } else { 1.0 };
        let held = std::array::from_fn(|index| self.held[index] * in_mirror(index));
        let inputs = inputs::gather(step, pendulum, paces, wish, held);
        let outputs = self.networks[skill as usize].outputs(&inputs);
        self.last = Some(Reaction {
            skill,
            inputs,
            outputs,
            side,
        });
        for (index, held) in self.held.iter_mut().enumerate() {
            let output =
                (outputs[index] + self.nudges[skill as usize][index]).clamp(-WIDEST, WIDEST);
            *held = held.lerp(output * in_mirror(index), SMOOTHING);
        }
        let at = |index: usize| self.held[index] * UNITS[index].0 * tuning.share;
        Corrections {
            stretch: 1.0 + at(0),
            pace: Pace {
                forward: at(1),
                left: at(2),
                turn: at(3),
            },
            landing: vec2(at(4), at(5)),
            landing_height: at(6),
            bulge: vec3(at(7), at(8), at(9)),
            toe_dip: at(10),
            toe_yaw: at(11),
            heel_lift: at(12),
            pressure: vec2(at(13), at(14)),
            height: at(15),
            lean: at(16),
            roll: at(17),
        }
    }
}
