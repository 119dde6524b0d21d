//! Standing, walking and kicking, balanced by feedback.
//!
//! The robot is treated as an inverted pendulum (Kajita and others, 2001). Its *capture point* (Pratt
//! and others, 2006) is where it would have to step to come to rest. Each cycle the gait predicts
//! that point for the end of the step, and corrects it in three ways: by the pressure under the
//! standing foot, by the length of the step in time, and by where the swinging foot lands.
//! A learned [`reflex`] then shifts that plan.

mod ease;
mod kick;
mod legs;
mod pace;
mod pendulum;
pub mod reflex;
mod stand;
mod step;
mod stride;
mod tuning;

use glam::Vec2;

use super::posture::Posture;
use super::{Foot, Joints, Motor, Movement, Pace};
use legs::Plan;
use pendulum::Pendulum;
use reflex::Reflexes;
use stand::Stand;
use step::Step;
pub(super) use tuning::GaitTuning;

#[derive(Clone, Debug)]
enum Phase {
    Standing(Stand),
    Stepping(Step),
}

/// The legs and arms of an upright robot.
#[derive(Clone, Debug)]
pub(super) struct Gait {
    phase: Phase,
    /// The pace of the moment, which follows the wanted one within the limits.
    pub pace: Pace,
    /// The hips' wanted height, which moves gently from wherever they were at first.
    height: f32,
    /// The acceleration that the last orders give the centre of mass.
    pub pushed: Vec2,
}

impl Gait {
    /// Takes over a robot that is on its feet.
    pub(super) fn new(posture: &Posture) -> Self {
        Self {
            phase: Phase::Standing(Stand::new(posture)),
            pace: Pace::default(),
            height: posture.skeleton.hips().place.z - posture.support.z,
            pushed: Vec2::ZERO,
        }
    }

    pub(crate) fn is_kicking(&self) -> bool {
        matches!(&self.phase, Phase::Stepping(step) if step.kick.is_some())
    }

    /// The orders for one cycle.
    pub(super) fn act(
        &mut self,
        posture: &Posture,
        wish: Movement,
        reflexes: &mut Reflexes,
        tuning: &GaitTuning,
    ) -> Joints<Motor> {
        let pendulum = Pendulum::new(posture, self.pushed, &tuning.balance);
        let wanted = match wish {
            Movement::Walk(pace) => pace,
            Movement::Kick { .. } => kick::lining_up(wish, tuning),
            Movement::Stand | Movement::Dive(_) => Pace::default(),
        };
        let wanted = pace::within_limits(wanted, &tuning.pace);
        self.pace = pace::follow(self.pace, wanted, &tuning.pace);
        let height = tuning.walk.height - tuning.walk.crouch * self.pace.forward.abs();
        let most = tuning.stand.rise_speed * super::CYCLE;
        self.height += (height - self.height).clamp(-most, most);

        self.change_phase(&pendulum, wish, tuning);
        let plan: Plan = match &mut self.phase {
            Phase::Standing(stand) => {
                reflexes.rest();
                stand.advance(&pendulum, tuning)
            }
            Phase::Stepping(step) => {
                let learned =
                    reflexes.react(step, &pendulum, [self.pace, wanted], wish, &tuning.reflexes);
                step.advance(&pendulum, self.pace, wish, &learned, tuning)
            }
        };
        self.pushed = pendulum.acceleration(plan.pressure_point(&pendulum));
        plan.orders(&pendulum, self.height, tuning)
    }

    fn change_phase(&mut self, pendulum: &Pendulum, wish: Movement, tuning: &GaitTuning) {
        let wants_rest = matches!(wish, Movement::Stand | Movement::Dive(_));
        match &self.phase {
            Phase::Standing(stand) => {
                let may_walk = !wants_rest && stand.is_settled(tuning);
                if may_walk || stand.must_step(pendulum, tuning) {
                    let foot = first_to_push(pendulum, self.pace);
                    self.phase = Phase::Stepping(Step::push_off(foot, pendulum, tuning));
                }
                if !may_walk {
                    self.pace = Pace::default();
                }
            }
            Phase::Stepping(step) if step.is_over() => {
                let is_slow = self.pace == Pace::default();
                self.phase = match wants_rest && is_slow && Stand::can_stop(pendulum, tuning) {
                    true => Phase::Standing(Stand::after_walking(pendulum.posture)),
                    false => Phase::Stepping(step.next(pendulum, wish, tuning)),
                };
            }
            Phase::Stepping(_) => {}
        }
    }
}

/// The foot that pushes the weight on to the other one, and then makes the first step.
fn first_to_push(pendulum: &Pendulum, pace: Pace) -> Foot {
    let falling_left = (pendulum.capture_point() - pendulum.between_feet()).y;
    match falling_left + 0.1 * pace.left > 0.0 {
        true => Foot::Left,
        false => Foot::Right,
    }
}
