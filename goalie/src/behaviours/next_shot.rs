//! Standing for the next shot, which may come after a pass.

use elftal_common::geometry::{Cycles, Metres, Point, pitch, ring};
use serde::Deserialize;

use crate::situation::Situation;

#[derive(Clone, Deserialize)]
pub(super) struct NextShot {
    range: Metres,
    cycles: Cycles,
    radii: Vec<Metres>,
    directions: u16,
    stray_cost: f32,
    run_cost: f32,
}

impl NextShot {
    /// The place round `usual`, and not behind `least_x`, at which their best play is worth least.
    pub(super) fn place(
        &self,
        situation: &mut Situation,
        ball: Point,
        usual: Point,
        least_x: Metres,
    ) -> Option<Point> {
        let world = situation.world;
        let is_near = ball.distance(pitch::OUR_GOAL) < self.range;
        let is_soon = (world.race.opponent).is_some_and(|it| it.cycles <= self.cycles);
        if !(is_near && is_soon && world.race.lead() < 0.0 && situation.ball_is_live()) {
            return None;
        }
        let mut threat = situation.planner.threat(situation.skills, world)?;
        let rings = self
            .radii
            .iter()
            .flat_map(|&radius| ring(usual, radius, self.directions));
        let effort = |place: Point| {
            self.stray_cost * place.distance(usual)
                + self.run_cost * place.distance(world.me.position)
        };
        let others = rings.filter(|place| place.x >= least_x);
        threat.safest(std::iter::once(usual).chain(others), effort)
    }
}
