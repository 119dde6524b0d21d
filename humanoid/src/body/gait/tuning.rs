//! The gait's numbers. `etc/humanoid/body.toml` explains each.

use glam::{Vec2, vec2};
use serde::Deserialize;

use crate::body::{Joint, Limits, Motor, Radians, Seconds};

#[derive(Clone, Copy, Debug, Deserialize)]
pub(in crate::body) struct GaitTuning {
    pub(super) pace: PaceTuning,
    pub(super) walk: WalkTuning,
    pub(super) balance: BalanceTuning,
    pub(super) standing_leg: LegGains,
    pub(super) swinging_leg: LegGains,
    pub(super) resting_leg: LegGains,
    pub(super) arms: ArmTuning,
    pub(super) reflexes: ReflexTuning,
    pub(super) stand: StandTuning,
    pub(super) line_up: LineUpTuning,
    pub(super) full_kick: KickTuning,
    pub(super) pass_kick: KickTuning,
}

impl GaitTuning {
    /// The order for a joint of the arms or the head.
    pub(crate) fn holding(&self, joint: Joint, angle: Radians) -> Motor {
        Motor::holding(joint, angle, self.arms.stiffness, self.arms.damping)
    }

    pub(crate) fn limits(&self) -> Limits {
        Limits {
            forward: self.pace.forward,
            backward: self.pace.backward,
            sideways: self.pace.sideways,
            turn: self.pace.turn,
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct PaceTuning {
    pub forward: f32,
    pub backward: f32,
    pub sideways: f32,
    pub turn: f32,
    pub forward_change: f32,
    pub sideways_change: f32,
    pub turn_change: f32,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct WalkTuning {
    pub step_time: Seconds,
    pub height: f32,
    pub crouch: f32,
    pub lean: Radians,
    pub lean_by_speed: f32,
    pub sway: Radians,
    pub width: f32,
    pub widening: f32,
    pub turn_widening: f32,
    pub narrowest_step: f32,
    pub widest_step: f32,
    pub longest_step: f32,
    pub lift: f32,
    pub lift_by_length: f32,
    pub lift_skew: f32,
    pub landing_height: f32,
    pub toe_dip: Radians,
    pub leave_phase: f32,
    pub arrive_phase: f32,
    pub first_load: f32,
    pub handover_time: Seconds,
    pub forward_gain: f32,
    pub sideways_gain: f32,
    pub turn_gain: f32,
    pub lead_gain: f32,
    pub turn_lead: f32,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct BalanceTuning {
    pub pendulum_height: f32,
    pub delay: Seconds,
    pub tilt_lead: Seconds,
    pub pitch_spin: f32,
    pub roll_spin: f32,
    pub forward_bias: f32,
    pub outward_bias: f32,
    pub forward_pressure: f32,
    pub sideways_pressure: f32,
    pub forward_reach: f32,
    pub sideways_reach: f32,
    pub pressure_credit: f32,
    pub forward_placing: f32,
    pub sideways_placing: f32,
    pub haste: f32,
    pub forward_haste: f32,
    pub slowest: f32,
    pub fastest: f32,
    pub swing_tilt: f32,
    pub swing_height: f32,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct ArmTuning {
    pub pitch: Radians,
    pub lowered: Radians,
    pub elbow: Radians,
    pub swing: f32,
    pub foremost: Radians,
    pub hindmost: Radians,
    pub stiffness: f32,
    pub damping: f32,
    pub waist_stiffness: f32,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct ReflexTuning {
    pub share: f32,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct StandTuning {
    pub centre: f32,
    pub pressure_gain: f32,
    pub reach: f32,
    pub pull: f32,
    pub give: f32,
    pub step_beyond: f32,
    pub step_beside: f32,
    pub stop_share: f32,
    pub stagger: f32,
    pub push_off_time: Seconds,
    pub rise_speed: f32,
    pub straighten_speed: f32,
    pub landing_time: Seconds,
    pub settle_time: Seconds,
}

#[derive(Clone, Copy, Debug, Deserialize)]
struct NamedGains {
    hip_stiffness: f32,
    hip_damping: f32,
    roll_stiffness: f32,
    roll_damping: f32,
    yaw_stiffness: f32,
    knee_stiffness: f32,
    knee_damping: f32,
    ankle_stiffness: f32,
    ankle_damping: f32,
}

/// The stiffness and damping of a leg's joints, from hip to ankle.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(from = "NamedGains")]
pub(super) struct LegGains([Vec2; 6]);

impl From<NamedGains> for LegGains {
    fn from(named: NamedGains) -> Self {
        let ankle = vec2(named.ankle_stiffness, named.ankle_damping);
        Self([
            vec2(named.hip_stiffness, named.hip_damping),
            vec2(named.roll_stiffness, named.roll_damping),
            vec2(named.yaw_stiffness, named.hip_damping),
            vec2(named.knee_stiffness, named.knee_damping),
            ankle,
            ankle,
        ])
    }
}

impl LegGains {
    pub(crate) fn by_joint(self) -> [(f32, f32); 6] {
        self.0.map(Into::into)
    }

    pub(super) fn lerp(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|joint| {
            self.0[joint].lerp(other.0[joint], share)
        }))
    }

    /// With the hip and the knee so many times as stiff, and this stiffness in the ankle.
    pub(crate) fn stiffened(self, factor: f32, ankle: f32) -> Self {
        let mut gains = self.0.map(|gains| gains * vec2(factor, 1.0));
        (gains[4].x, gains[5].x) = (ankle, ankle);
        Self(gains)
    }
}

/// `[line_up]` in `body.toml`, which explains each number.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct LineUpTuning {
    pub ball_ahead: f32,
    pub ball_aside: f32,
    pub from_ahead: f32,
    pub from_aside: f32,
    pub forward_gain: f32,
    pub sideways_gain: f32,
    pub turn_gain: f32,
    pub speed: f32,
    pub hold_back: f32,
    pub ready_ahead: f32,
    pub ready_aside: f32,
    pub ready_aim: Radians,
    pub ready_speed: f32,
    pub give_up: f32,
}

/// `[full_kick]` and `[pass_kick]` in `body.toml`, which explains each number.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct KickTuning {
    pub support_behind: f32,
    pub support_beside: f32,
    pub forward_lead: f32,
    pub inward_lead: f32,
    pub back_time: Seconds,
    pub strike_time: Seconds,
    pub return_time: Seconds,
    pub back: f32,
    pub back_height: f32,
    pub back_pitch: Radians,
    pub through: f32,
    pub through_height: f32,
    pub through_pitch: Radians,
    pub outward: f32,
    pub yaw: Radians,
    pub back_lean: Radians,
    pub through_lean: Radians,
    pub sway: Radians,
    pub stiffening: f32,
    pub ankle_stiffness: f32,
    pub firmness: f32,
}
