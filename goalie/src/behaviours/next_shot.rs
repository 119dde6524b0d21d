//! Standing for the next shot, which may come after a pass.

use elftal_common::geometry::{Metres, Point, pitch, ring};
use serde::Deserialize;

use crate::situation::Situation;

#[derive(Deserialize)]
pub(super) struct NextShot {
    range: Metres,
    radii: Vec<Metres>,
    directions: u16,
    stray_cost: f32,
    run_cost: f32,
}

impl NextShot {
    /// The place round `usual`, and not behind `least_x`, from which a goal is least likely.
    pub(super) fn place(
        &self,
        situation: &mut Situation,
        ball: Point,
        usual: Point,
        least_x: Metres,
    ) -> Option<Point> {
        let world = situation.world;
        let is_near = ball.distance(pitch::OUR_GOAL) < self.range;
        if !(is_near && world.race.lead() < 0.0 && situation.ball_is_live()) {
            return None;
        }
        let mut threat = situation.planner.threat(situation.skills, world)?;
        let rings = self
            .radii
            .iter()
            .flat_map(|&radius| ring(usual, radius, self.directions));
        let places = rings.filter(|place| place.x >= least_x).chain([usual]);
        let costs = places.map(|place| {
            let effort = self.stray_cost * place.distance(usual)
                + self.run_cost * place.distance(world.me.position);
            (threat.of_a_goal_with_me_at(place) + effort, place)
        });
        Some(costs.min_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }
}
