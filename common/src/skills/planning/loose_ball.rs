//! Who gets a ball that is meant for nobody.

use crate::geometry::{Cycles, Point, Velocity, pitch};
use crate::skills::maths::logistic;
use crate::world::{Runner, Team};

use super::scene::Scene;

impl Scene<'_> {
    /// Who other than the holder gets a ball sent off at `velocity`, when and where. A ball out of play is theirs.
    pub(super) fn loose_ball(&self, velocity: Velocity) -> (Team, Cycles, Point) {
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
            if self.chasers().any(|mate| gets(&mate)) {
                return (Team::Ours, cycles, point);
            }
        }
        last
    }

    /// The chance that a teammate is first to a ball at `point`, if a lead of `doubt` cycles makes it about 3 in 4.
    pub(super) fn chance_of_loose_ball(&self, point: Point, doubt: f32) -> f32 {
        let ours = self
            .chasers()
            .map(|mate| mate.cycles_to(point))
            .reduce(f32::min);
        let in_play = ours.filter(|_| pitch::FIELD.contains(point));
        in_play.map_or(0.0, |ours| {
            logistic((self.cycles_for_opponents(point) - ours) / doubt)
        })
    }

    /// The teammates who are onside. They start late, since nobody calls them.
    fn chasers(&self) -> impl Iterator<Item = Runner<'_>> {
        let runners = self.mates.iter().flatten().map(|mate| mate.runner);
        runners
            .filter(|runner| runner.position.x <= self.offside_line)
            .map(|runner| runner.delayed(self.skills.forecast.loose_ball_reaction))
    }
}
