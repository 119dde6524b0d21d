//! What the coach's orders mean for this player; his word on formation, risk and danger is read where it applies.

use elftal_common::protocol::Shirt;
use elftal_common::world::{Order, World};

use super::shape::Shape;
use crate::formation::Line;

/// Moves this player's place, and the line of the backs, to where they are wanted.
pub(super) fn arrange(world: &World, shape: &mut Shape) {
    for order in world.advice.dos.iter().rev() {
        let Order::OffsideLine(area) = order else {
            continue;
        };
        let places = shape.places.iter_mut().zip(shape.formation.roles());
        for (place, _) in places.filter(|(_, role)| role.line == Line::Back) {
            place.x = area.nearest(*place).map_or(place.x, |wanted| wanted.x);
        }
    }
    shape.places[shape.my_role()] = world.advice.place(shape.home());
}

/// `Some(true)` if an order of this kind is given, `Some(false)` if it is forbidden.
fn ruling(world: &World, is_it: impl Fn(&Order) -> bool) -> Option<bool> {
    let (ordered, forbidden) = (
        world.advice.dos.iter().any(&is_it),
        world.advice.donts.iter().any(&is_it),
    );
    (ordered || forbidden).then_some(!forbidden)
}

pub(crate) fn to_intercept(world: &World) -> Option<bool> {
    ruling(world, |order| *order == Order::Intercept)
}

/// About the opponent who is first to the ball.
pub(crate) fn to_tackle(world: &World) -> Option<bool> {
    let carrier = world.opponents.get(world.race.opponent?.index)?.shirt?;
    ruling(
        world,
        |order| matches!(order, Order::Tackle(shirts) if shirts.contains(&carrier)),
    )
}

pub(crate) fn to_mark(world: &World, man: Option<Shirt>) -> Option<bool> {
    ruling(
        world,
        |order| matches!(order, Order::Mark(shirts) if man.is_some_and(|man| shirts.contains(&man))),
    )
}
