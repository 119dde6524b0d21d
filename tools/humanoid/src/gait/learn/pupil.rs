//! Trying out a reflex with random nudges, and taking notes of what came of them.

use elftal_humanoid::body::reflex::{INPUTS, OUTPUTS, Skill};
use elftal_humanoid::body::{Body, Joints, Motor, Request, Senses};
use glam::{Vec3, vec3};
use rand::Rng;
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;

use crate::noise::Flaws;

/// The critic takes the reflex's inputs, and then what only the rig knows.
pub(super) const CRITIC_INPUTS: usize = INPUTS + 15;

/// What the robot cannot feel exactly, in the ground frame.
pub(in crate::gait) struct Truth {
    pub velocity: Vec3,
    pub height: f32,
    /// Along the torso's axes.
    pub up: Vec3,
    pub ball_velocity: Vec3,
}

/// One cycle in which the reflex acted.
pub(super) struct Sample {
    pub inputs: [f32; CRITIC_INPUTS],
    pub outputs: [f32; OUTPUTS],
    pub nudges: [f32; OUTPUTS],
    pub reward: f32,
    /// Nothing more follows from it: the robot fell, or the kick is over.
    pub is_last: bool,
}

pub(in crate::gait) struct Pupil {
    skill: Skill,
    spreads: [f32; OUTPUTS],
    flaws: Flaws,
    random: Pcg32,
    /// The smoothed error of the pace, on which the next rewards depend.
    pub pace_error: Vec3,
    pub(super) samples: Vec<Sample>,
}

impl Pupil {
    pub(super) fn new(skill: Skill, spreads: [f32; OUTPUTS], flaws: Flaws, seed: u64) -> Self {
        Self {
            skill,
            spreads,
            flaws,
            random: Pcg32::new(seed, 1),
            pace_error: Vec3::ZERO,
            samples: Vec::new(),
        }
    }

    /// [`Body::step`], with nudges.
    pub(in crate::gait) fn step(
        &mut self,
        body: &mut Body,
        senses: &Senses,
        request: &Request,
        truth: Truth,
    ) -> Joints<Motor> {
        let nudges = self
            .spreads
            .map(|spread| spread * self.random.sample::<f32, _>(StandardNormal));
        body.nudge(self.skill, nudges);
        let motors = body.step(senses, request);
        if let Some(reaction) = body.reaction().filter(|it| it.skill == self.skill) {
            let (mirror, pace) = (vec3(1.0, reaction.side, 1.0), body.pace());
            let known = [
                3.0 * (truth.velocity - vec3(pace.forward, pace.left, 0.0)) * mirror,
                6.0 * self.pace_error * mirror.with_z(reaction.side),
                (6.0 * truth.up * mirror).with_z(20.0 * (truth.height - 0.62)),
                (truth.ball_velocity * mirror * vec3(0.3, 1.5, 0.0))
                    .with_z(f32::from(senses.orientation.is_some())),
                vec3(
                    self.flaws.noise,
                    self.flaws.delay.into(),
                    truth.ball_velocity.length().min(1.0),
                ),
            ];
            let mut inputs = [0.0; CRITIC_INPUTS];
            inputs[..INPUTS].copy_from_slice(&reaction.inputs);
            inputs[INPUTS..].copy_from_slice(known.map(|it| it.to_array()).as_flattened());
            self.samples.push(Sample {
                inputs,
                outputs: reaction.outputs,
                nudges,
                reward: 0.0,
                is_last: false,
            });
        }
        motors
    }

    pub(in crate::gait) fn reward(&mut self, reward: f32) {
        if let Some(sample) = self.samples.last_mut().filter(|it| !it.is_last) {
            sample.reward += reward;
        }
    }

    pub(in crate::gait) fn conclude(&mut self) {
        if let Some(sample) = self.samples.last_mut() {
            sample.is_last = true;
        }
    }
}
