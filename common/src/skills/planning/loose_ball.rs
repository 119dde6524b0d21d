//! Who gets a ball that is meant for nobody.

use crate::geometry::{Cycles, Point, Velocity, pitch};
use crate::world::{Runner, Team};

use super::scene::Scene;

impl Scene<'_> {
    /// Who other than the holder gets a ball sent off at `velocity`, when and where. A ball out of play is theirs.
    pub(super) fn loose_ball(&self, velocity: Velocity) -> (Team, Cycles, Point) {
        let reaction = self.skills.forecast.loose_ball_reaction;
        let mut last = (Team::Theirs, 0, self.ball);
        for (cycles, point) in self.path(velocity) {
            let gets = |runner: &Runner| {
                runner.position.distance(point) <= runner.range(cycles)
                    && runner.spare(point, cycles) >= 0.0
            };
            last = (Team::Theirs, cycles, point);
            let out = !pitch::FIELD.contains(point);
            if out
                || self
                    .opponents
                    .iter()
                    .flatten()
                    .any(|opponent| gets(&opponent.runner))
            {
                break;
            }
            let mut onside = self
                .mates
                .iter()
                .flatten()
                .filter(|mate| mate.runner.position.x <= self.offside_line);
            if onside.any(|mate| gets(&mate.runner.delayed(reaction))) {
                return (Team::Ours, cycles, point);
            }
        }
        last
    }
}
