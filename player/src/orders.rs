//! Following the coach's orders; his word on formation, risk and danger is read where it applies.

use elftal_common::geometry::Point;
use elftal_common::protocol::Shirt;
use elftal_common::skills::{Decision, Planner, Play, PlayKind, Run, Skills, Urgency};
use elftal_common::world::{Order, World};

use crate::Situation;
use crate::formation::{Formation, Line, ROLES};

/// How far along the pass a player stands who is told to cut it.
const LANE_SHARE: f32 = 0.7;

fn is_about_the_ball(order: &Order) -> bool {
    use Order::{Clear, Dribble, Hold, PassInto, PassTo, Shoot};
    matches!(
        order,
        PassTo(_) | PassInto(_) | Dribble(_) | Clear(_) | Shoot | Hold
    )
}

fn describes(order: &Order, play: &Play) -> bool {
    match order {
        Order::PassTo(shirts) => play
            .receiver
            .is_some_and(|receiver| shirts.contains(&receiver)),
        Order::PassInto(area) => play.kind.is_pass() && area.contains(play.target),
        Order::Dribble(area) => {
            matches!(play.kind, PlayKind::Dribble | PlayKind::RunOn) && area.contains(play.target)
        }
        Order::Clear(area) => play.kind == PlayKind::Clearance && area.contains(play.target),
        Order::Shoot => play.kind == PlayKind::Shot,
        Order::Hold => play.kind == PlayKind::Hold,
        _ => false,
    }
}

/// The best play that is ordered, if one is on; otherwise the best that is not forbidden.
pub(crate) fn play(planner: &mut Planner, skills: &Skills, world: &World) -> Decision {
    let among = |orders: &[Order], play: &Play| orders.iter().any(|order| describes(order, play));
    let permitted = |play: &Play| !among(&world.advice.donts, play);
    let ordered = |play: &Play| permitted(play) && among(&world.advice.dos, play);
    let obeys = world.advice.dos.iter().any(is_about_the_ball)
        && ordered(&planner.preview(skills, world, ordered));
    planner.play_among(skills, world, |play| {
        if obeys {
            ordered(play)
        } else {
            permitted(play)
        }
    })
}

/// Moves this player's place, and the line of the backs, to where they are wanted.
pub(crate) fn arrange(
    world: &World,
    formation: &Formation,
    mine: usize,
    places: &mut [Point; ROLES],
) {
    for order in world.advice.dos.iter().rev() {
        let Order::OffsideLine(area) = order else {
            continue;
        };
        for (place, _) in places
            .iter_mut()
            .zip(formation.roles())
            .filter(|(_, role)| role.line == Line::Back)
        {
            place.x = area.nearest(*place).map_or(place.x, |wanted| wanted.x);
        }
    }
    places[mine] = world.advice.place(places[mine]);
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

/// Takes up a place that an order fixes: a position, or in defence a pass to cut.
pub(crate) fn take_place(situation: &Situation, defending: bool) -> Option<Decision> {
    let (world, ball) = (situation.world, situation.focus);
    let target = world.advice.dos.iter().find_map(|order| match order {
        Order::Position(_) => Some(situation.home()),
        Order::MarkLineInto(area) if defending => Some(ball.lerp(area.nearest(ball)?, LANE_SHARE)),
        Order::MarkLineTo(shirts) if defending => {
            let named = world
                .opponents
                .iter()
                .filter(|man| man.shirt.is_some_and(|shirt| shirts.contains(&shirt)));
            let lanes = named.map(|man| ball.lerp(man.position.value, LANE_SHARE));
            lanes.min_by(|a, b| {
                a.distance(world.me.position)
                    .total_cmp(&b.distance(world.me.position))
            })
        }
        _ => None,
    })?;
    Some(
        Decision::new(
            situation
                .skills
                .run(world, Run::to(target, 0.5, Urgency::Run)),
            "follow the coach",
        )
        .aimed_at(target),
    )
}
