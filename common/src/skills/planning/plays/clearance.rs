//! Getting the ball away.

use crate::geometry::{Heading, Vec2};
use crate::skills::planning::play::{Found, Play, PlayKind};
use crate::skills::planning::scene::Scene;

impl Scene<'_> {
    /// Adds a kick at full power in every direction but backwards to `plays`. Such a play succeeds
    /// if it gets past the nearest opponents; its target is where they, most likely, pick it up.
    pub fn clearances(&self, plays: &mut Vec<Play>) {
        self.each_clearance(&mut |play| plays.push(play));
    }

    pub(in crate::skills) fn each_clearance(&self, found: Found) {
        let tuning = &self.skills.clearing;
        for degrees in (-tuning.widest_angle..=tuning.widest_angle).step_by(tuning.angle_step) {
            self.clearance(Heading::from_degrees(degrees.into()).unit())
                .into_iter()
                .for_each(&mut *found);
        }
    }

    fn clearance(&self, direction: Vec2) -> Option<Play> {
        let speed = self.one_kick_speed(direction);
        let velocity = direction * speed;
        if speed == 0.0 || self.threatens_own_goal(velocity) {
            return None;
        }
        let (kind, escape_cycles) = (PlayKind::Clearance, self.skills.clearing.escape_cycles);
        let escape = self.flight(kind, velocity, escape_cycles)?;
        let risk = self.risk(&escape, self.min_success);
        let (_, cycles, target) = self.loose_ball(velocity);
        Some(Play {
            success: risk.survival,
            loss_point: risk.loss_point,
            ..self.play(kind, target, speed, cycles)
        })
    }
}
