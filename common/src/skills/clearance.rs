//! Getting the ball away, and who has a ball that is meant for nobody.

use crate::geometry::{Cycles, Heading, Point, Velocity, pitch};
use crate::world::{Runner, Team};

use super::scene::Scene;
use super::{Play, PlayKind};

/// A clearance has done its job once it is past the players who stand this many steps away.
const FIRST_STEPS: Cycles = 4;

impl Scene<'_> {
    /// Adds a kick at full power in every direction but backwards to `plays`. Such a play succeeds
    /// if it gets past the nearest opponents; its target is where they, most likely, pick it up.
    pub fn clearances(&self, plays: &mut Vec<Play>) {
        for degrees in (-110..=110).step_by(10) {
            let direction = Heading::from_degrees(degrees as f32).unit();
            let speed = self.one_kick_speed(direction);
            let velocity = direction * speed;
            let Some((_, past)) = self.path(velocity).nth(FIRST_STEPS as usize - 1) else {
                continue;
            };
            if speed == 0.0 || self.threatens_own_goal(velocity) {
                continue;
            }
            let (_, cycles, target) = self.loose_ball(velocity);
            let risk = self.risk(
                PlayKind::Clearance,
                velocity,
                FIRST_STEPS,
                past,
                false,
                self.min_success,
            );
            plays.push(Play {
                success: risk.survival,
                loss_point: risk.loss_point,
                ..self.play(PlayKind::Clearance, target, speed, cycles)
            });
        }
    }

    /// Who other than the holder gets a ball sent off at `velocity`, when and where. A ball out of play is theirs.
    pub(super) fn loose_ball(&self, velocity: Velocity) -> (Team, Cycles, Point) {
        let mut last = (Team::Theirs, 0, self.ball);
        for (cycles, point) in self.path(velocity) {
            let gets = |runner: &Runner| {
                runner.position.distance(point) <= runner.range(cycles)
                    && runner.spare(point, cycles) >= 0.0
            };
            last = (Team::Theirs, cycles, point);
            if !pitch::FIELD.contains(point) || self.rivals.iter().any(|rival| gets(&rival.runner))
            {
                break;
            }
            let mut onside = self
                .mates
                .iter()
                .filter(|mate| mate.runner.position.x <= self.offside_line);
            if onside.any(|mate| gets(&mate.runner.delayed(2.0))) {
                return (Team::Ours, cycles, point);
            }
        }
        last
    }
}
