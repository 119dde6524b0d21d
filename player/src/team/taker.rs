//! Who takes our restart.

use elftal_common::geometry::{Cycles, Metres, Point, pitch};
use elftal_common::protocol::Shirt;
use elftal_common::world::{Restart, World};
use serde::Deserialize;

use super::shape::Shape;

#[derive(Clone, Deserialize)]
pub(super) struct TakerRule {
    keeper_wait: Cycles,
    keeper_range: Metres,
    unmoved_range: Metres,
    duty_weight: f32,
    duty_fades_in: f32,
    doubt_weight: f32,
    shirt_bias: Metres,
}

impl TakerRule {
    /// The role that takes the restart; `None` if the keeper does. Whoever goes gets nearer, so doubts soon end.
    pub(super) fn choose(&self, world: &World, shape: &Shape, restart: Restart) -> Option<usize> {
        let ball = shape.focus;
        if self.is_the_keepers(world, ball, restart) {
            return None;
        }
        // The longer it takes, the less it matters whose job it is.
        let duty = self.duty_weight * (1.0 - world.mode_age as f32 / self.duty_fades_in).max(0.0);
        let cost = |role: usize, shirt: Shirt, position: Point, doubt: Metres| {
            let away = position.distance(ball)
                + duty * shape.places[role].distance(ball)
                + doubt * self.doubt_weight;
            (away - self.shirt_bias * f32::from(shirt.number()), role)
        };
        let mates = world.mates.iter().filter_map(|mate| {
            let (role, place) = (shape.roles.of(mate.shirt)?, mate.position);
            Some(cost(role, mate.shirt?, place.value, place.spread))
        });
        let mine = cost(shape.my_role(), world.me.shirt, world.me.position, 0.0);
        let cheapest = mates.chain([mine]).min_by(|a, b| a.0.total_cmp(&b.0));
        cheapest.map(|(_, role)| role)
    }

    fn is_the_keepers(&self, world: &World, ball: Point, restart: Restart) -> bool {
        let mut keepers = world.mates.iter().filter(|mate| mate.keeper);
        let comes = world.mode_age < self.keeper_wait
            || keepers.any(|keeper| keeper.position.value.distance(ball) < self.keeper_range);
        // Once he has moved the ball he may not play it again.
        let on_the_right = Point::new(ball.x, ball.y.abs());
        let unmoved = on_the_right.distance(pitch::OUR_GOAL_AREA.max) < self.unmoved_range;
        match restart {
            Restart::KeepersBall => true,
            Restart::GoalKick => comes && unmoved,
            _ => false,
        }
    }
}
