//! One step: the weight goes on to one foot, and the other swings to where it keeps the balance.

use std::f32::consts::PI;

use glam::{FloatExt, Vec2, vec2};

use super::ease::ease;
use super::kick::{self, Kick};
use super::legs::{Leg, Plan, Sole};
use super::pendulum::Pendulum;
use super::reflex::{Corrections, Skill};
use super::stride::Stride;
use super::tuning::GaitTuning;
use crate::body::{CYCLE, Foot, Movement, Pace, Radians, Seconds};

#[derive(Clone, Debug)]
pub(super) struct Step {
    /// The foot that stays on the ground.
    pub stance: Foot,
    duration: Seconds,
    /// From 0 to 1.
    pub phase: f32,
    /// Where the swinging foot set out, from the standing one, along fixed axes.
    lift_off: Vec2,
    /// The standing and the swinging foot's yaw at the start.
    yaws: [Radians; 2],
    /// No foot leaves the ground: this only moves the weight across, before the first real step.
    pub is_push_off: bool,
    /// This step ends where a kick with the standing foot can follow.
    prepares_kick: bool,
    pub kick: Option<Kick>,
}

impl Step {
    fn new(stance: Foot, pendulum: &Pendulum, tuning: &GaitTuning) -> Self {
        Self {
            stance,
            duration: tuning.walk.step_time,
            phase: 0.0,
            lift_off: pendulum.to_fixed(pendulum.sole(stance.other()) - pendulum.sole(stance)),
            yaws: [stance, stance.other()].map(|foot| pendulum.sole_yaw(foot)),
            is_push_off: false,
            prepares_kick: false,
            kick: None,
        }
    }

    pub(crate) fn push_off(stance: Foot, pendulum: &Pendulum, tuning: &GaitTuning) -> Self {
        let outwards = (pendulum.capture_point() - pendulum.between_feet()).y * stance.sign();
        Self {
            is_push_off: true,
            // A body that already falls sideways needs no push.
            duration: match outwards > tuning.stand.step_beside {
                true => CYCLE,
                false => tuning.stand.push_off_time,
            },
            ..Self::new(stance, pendulum, tuning)
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.phase >= 1.0
    }

    pub(super) fn skill(&self) -> Skill {
        match self.prepares_kick || self.kick.is_some() {
            true => Skill::Kick,
            false => Skill::Walk,
        }
    }

    /// As [`Kick::target`], from the standing foot, also before the kick has begun.
    pub(super) fn kick_target(
        &self,
        wish: Movement,
        pendulum: &Pendulum,
    ) -> Option<(Vec2, Vec2, f32)> {
        match (&self.kick, wish) {
            (Some(kick), _) => Some(kick.target(pendulum)),
            (
                None,
                Movement::Kick {
                    ball, aim, length, ..
                },
            ) => {
                let ball = pendulum.sensed_hips() + ball - pendulum.sole(self.stance);
                Some((ball, Vec2::from_angle(aim), length))
            }
            _ => None,
        }
    }

    /// The step that follows this one.
    pub(super) fn next(&self, pendulum: &Pendulum, wish: Movement, tuning: &GaitTuning) -> Self {
        let mut next = Self::new(self.stance.other(), pendulum, tuning);
        next.phase = match self.is_push_off {
            true => 0.0,
            false => (self.phase - 1.0) * self.duration / next.duration,
        };
        if self.prepares_kick {
            next.kick = Kick::begin(wish, self.stance, pendulum, tuning);
        }
        match &next.kick {
            Some(kick) => next.duration = kick.tuning(tuning).duration(),
            None => next.prepares_kick = kick::is_lined_up(wish, next.stance, pendulum, tuning),
        }
        next
    }

    pub(super) fn advance(
        &mut self,
        pendulum: &Pendulum,
        pace: Pace,
        wish: Movement,
        learned: &Corrections,
        tuning: &GaitTuning,
    ) -> Plan {
        let (walk, balance) = (&tuning.walk, &tuning.balance);
        let pace = if self.kick.is_some() {
            Pace::default()
        } else {
            pace
        };
        let pace = Pace {
            forward: pace.forward + learned.pace.forward,
            left: pace.left + learned.pace.left,
            turn: pace.turn + learned.pace.turn,
        };
        let (step_time, duration) = (
            walk.step_time * learned.stretch,
            self.duration * learned.stretch,
        );
        let stride = Stride::new(self.stance, pace, step_time, pendulum.rate, tuning);
        let mut end_wanted = stride.length + stride.lead;
        let mut lead = stride.lead;
        if self.prepares_kick
            && let Some(support) = kick::support(wish, pendulum, tuning)
        {
            lead = support.lead;
            end_wanted = support.place - pendulum.sole(self.stance) + lead;
        }

        // All three corrections work on how far the capture point is from its planned course.
        let growth = (pendulum.rate * duration * (1.0 - self.phase)).exp();
        let bias = vec2(
            balance.forward_bias,
            balance.outward_bias * self.stance.sign(),
        );
        let capture = pendulum.capture_point() - pendulum.sole(self.stance) + bias;
        let error = capture - end_wanted / growth;
        let reach = vec2(balance.forward_reach, balance.sideways_reach);
        let gain = vec2(balance.forward_pressure, balance.sideways_pressure);
        let pressure = (error * gain).clamp(-reach, reach);
        let eased = pressure * balance.pressure_credit;
        let end = (capture - eased) * growth + eased;
        let correction =
            (end - end_wanted) * vec2(balance.forward_placing, balance.sideways_placing);
        let landing = self.reachable(end_wanted - lead + correction + learned.landing, tuning);
        let falling_in = -self.stance.sign() * (end - end_wanted).y;
        let haste = match self.is_push_off || self.kick.is_some() {
            true => 1.0,
            false => {
                (1.0 + balance.haste * falling_in + balance.forward_haste * correction.x.abs())
                    .clamp(balance.slowest, balance.fastest)
            }
        };
        let tick = CYCLE / duration * haste;

        let turn = pace.turn * step_time * walk.turn_gain;
        let soles = |phase: f32, time: Seconds| {
            let ground = pendulum.sole(self.stance) - pendulum.velocity * time;
            let standing = Sole {
                place: ground.extend(0.0),
                yaw: self.yaws[0].lerp(-turn / 2.0, phase.min(1.0)),
                pitch: learned.heel_lift,
            };
            let mut swinging = self.swing(phase.min(1.0), landing, turn, pendulum, tuning);
            if !self.is_push_off {
                swinging.correct(phase.min(1.0), learned);
            }
            swinging.place += standing.place;
            [standing, swinging]
        };
        let (now, next) = (soles(self.phase, 0.0), soles(self.phase + tick, CYCLE));
        let time = self.phase * self.duration;
        let load = match self.is_push_off {
            true => 1.0,
            false => walk
                .first_load
                .lerp(1.0, (time / walk.handover_time).min(1.0)),
        };
        let usual = [tuning.standing_leg, tuning.swinging_leg];
        let [standing, swinging] = self.kick.as_ref().map_or(usual, |kick| kick.gains(tuning));
        let leg = |index: usize, load: f32| Leg {
            now: now[index],
            next: next[index],
            load,
            planted: load,
            gains: swinging.lerp(standing, load),
        };
        let mut legs = [leg(0, load), leg(1, 1.0 - load)];
        if self.stance == Foot::Right {
            legs.reverse();
        }
        let kick_lean = self
            .kick
            .as_ref()
            .map_or(Vec2::ZERO, |kick| kick.lean(self.phase, tuning));
        let sway = (walk.sway + kick_lean.y) * (PI * self.phase).sin();
        self.phase += tick;
        Plan {
            legs,
            pressure: pressure + learned.pressure,
            lean: walk.lean + walk.lean_by_speed * pace.forward + kick_lean.x + learned.lean,
            roll: -self.stance.sign() * sway + learned.roll,
            rise: learned.height,
        }
    }

    /// The swinging sole at `phase`, from the standing one.
    fn swing(
        &self,
        phase: f32,
        landing: Vec2,
        turn: Radians,
        pendulum: &Pendulum,
        tuning: &GaitTuning,
    ) -> Sole {
        let walk = &tuning.walk;
        let lift_off = pendulum.to_facing(self.lift_off);
        if self.is_push_off {
            return Sole {
                place: lift_off.extend(0.0),
                yaw: self.yaws[1],
                pitch: 0.0,
            };
        }
        if let Some(kick) = &self.kick {
            return kick.swing(phase, lift_off, landing, pendulum, tuning);
        }
        let way = ease((phase - walk.leave_phase) / (walk.arrive_phase - walk.leave_phase));
        let arc = (PI * phase.powf(walk.lift_skew)).sin();
        let lift = walk.lift + walk.lift_by_length * (landing.x - lift_off.x).abs();
        let height = lift * arc + walk.landing_height * phase;
        Sole {
            place: lift_off.lerp(landing, way).extend(height),
            yaw: self.yaws[1].lerp(turn / 2.0, way),
            pitch: walk.toe_dip * arc,
        }
    }

    /// The place nearest to `landing` that the swinging foot reaches without treading on the other.
    fn reachable(&self, landing: Vec2, tuning: &GaitTuning) -> Vec2 {
        let (walk, side) = (&tuning.walk, -self.stance.sign());
        vec2(
            landing.x.clamp(-walk.longest_step, walk.longest_step),
            side * (side * landing.y).clamp(walk.narrowest_step, walk.widest_step),
        )
    }
}
