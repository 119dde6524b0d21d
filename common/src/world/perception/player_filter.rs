//! One other player, followed by a filter over his place and his running velocity.

use glam::Mat2;
use serde::Deserialize;

use crate::geometry::{Cycles, Heading, Metres, Point, Speed, Vec2, Velocity, pitch};
use crate::maths::larger;
use crate::protocol::Shirt;
use crate::world::Team;

#[derive(Clone, Debug, Deserialize)]
pub(super) struct PlayerTuning {
    persistence: f32,
    swerve: Speed,
    pub follow_ball: Vec2,
    pub follow_team: f32,
    pub team_memory: f32,
    vagueness: Speed,
    pub body_memory: Cycles,
    pub forget_after: Cycles,
    pub max_misses: u32,
}

#[derive(Clone, Debug)]
pub(super) struct PlayerFilter {
    pub team: Team,
    pub shirt: Option<Shirt>,
    pub position: Point,
    /// His step per cycle.
    pub running: Velocity,
    /// Per axis: of the position, between position and step, and of the step.
    variances: [f32; 3],
    pub body: Option<(Heading, Cycles)>,
    pub age: Cycles,
    pub misses: u32,
    pub frozen: Cycles,
}

const TOP_SPEED: Speed = 1.05;

/// The furthest that a player can be from where we believe, `age` cycles after the last news of him.
#[inline(always)]
pub(super) fn leeway(age: f32, variance: f32) -> Metres {
    larger(4.0 * variance.sqrt(), 1.5 * TOP_SPEED * age + 1.0)
}

impl PlayerFilter {
    pub(super) fn new(team: Team, position: Point) -> Self {
        let variances = [1e3, 0.0, 0.2];
        Self {
            team,
            shirt: None,
            position,
            running: Vec2::ZERO,
            variances,
            body: None,
            age: 0,
            misses: 0,
            frozen: 0,
        }
    }

    /// Per axis.
    pub(super) fn variance(&self) -> f32 {
        self.variances[0]
    }

    /// How much his running says about his team's, from 0 to 1.
    pub(super) fn evidence(&self, tuning: &PlayerTuning) -> f32 {
        1.0 / (1.0 + self.variances[2] / (tuning.vagueness * tuning.vagueness)).powi(2)
    }

    pub(crate) fn leeway(&self) -> Metres {
        leeway(self.age as f32, self.variance())
    }

    /// A player keeps running for a while, and then takes on the `drift` of his team.
    pub(super) fn step(&mut self, drift: Velocity, keeper: bool, tuning: &PlayerTuning) {
        let (keep, drift, swerve) = match (self.frozen, keeper) {
            (1.., _) => (0.4, Vec2::ZERO, tuning.swerve / 4.0),
            (0, true) => (tuning.persistence * 0.7, Vec2::ZERO, tuning.swerve / 2.0),
            (0, false) => (tuning.persistence, drift, tuning.swerve),
        };
        self.running = self.running * keep + drift.clamp_length_max(TOP_SPEED) * (1.0 - keep);
        if !self.running.is_finite() {
            self.running = Vec2::ZERO;
        }
        self.position = pitch::FIELD.grown(4.0).clamp(self.position + self.running);
        let [position, shared, step] = self.variances;
        let step = keep * keep * step + swerve * swerve;
        self.variances = [
            position + 2.0 * keep * shared + step,
            keep * shared + step,
            step,
        ];
        self.age = self.age.saturating_add(1);
        self.body = self.body.map(|(body, age)| (body, age.saturating_add(1)));
        self.frozen = self.frozen.saturating_sub(1);
    }

    pub(super) fn observe(&mut self, position: Point, noise: Mat2, age: Cycles) {
        let [own, shared, step] = self.variances;
        let weight = (noise + Mat2::IDENTITY * own).inverse();
        let pull = weight * (position - self.position);
        let gain = (weight.x_axis.x + weight.y_axis.y) / 2.0;
        // Only a recent sighting of the same man says anything about his speed.
        if pull.dot(position - self.position) < 25.0 {
            self.position += pull * own;
            self.running = (self.running + pull * shared).clamp_length_max(TOP_SPEED);
            self.variances = [
                own - own * own * gain,
                shared - shared * own * gain,
                step - shared * shared * gain,
            ];
        } else {
            self.position = position;
            self.variances = [(noise.x_axis.x + noise.y_axis.y) / 2.0, 0.0, 0.2];
        }
        self.variances[0] = self.variances[0].max(1e-3);
        (self.age, self.misses) = (self.age.min(age), 0);
    }

    pub(crate) fn observe_step(&mut self, step: Velocity, variance: f32) {
        if !(step.is_finite() && variance.is_finite()) {
            return;
        }
        let gain = self.variances[2] / (self.variances[2] + variance);
        self.running = self.running.lerp(step, gain).clamp_length_max(TOP_SPEED);
        self.variances[1] *= 1.0 - gain;
        self.variances[2] *= 1.0 - gain;
    }

    /// He was not where we looked; `elsewhere` is the nearest place that we could not see.
    pub(super) fn miss(&mut self, elsewhere: Point) {
        self.variances[0] += (elsewhere - self.position).length_squared() / 2.0;
        (self.position, self.running) = (elsewhere, Vec2::ZERO);
        self.misses += 1;
    }

    /// He may have been moved anywhere.
    pub(crate) fn unsettle(&mut self) {
        self.variances = [self.variances[0] + 100.0, 0.0, 0.2];
    }
}
