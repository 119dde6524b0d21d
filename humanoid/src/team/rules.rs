//! Where the referee allows a robot to be.

use elftal_common::geometry::{Heading, Mirror, Obstacle, Point, Rect};

use crate::config::Teamwork;
use crate::field::Field;
use crate::protocol::Restart;
use crate::world::{Phase, World};

/// The ground that the opponents' restart closes to us.
pub(crate) fn closed_ground(world: &World, ball: Point, tuning: &Teamwork) -> Option<Obstacle> {
    let disc = match world.phase {
        Phase::Theirs(Restart::GoalKick) => disc_round(world.field().our_goal_area().mirrored()),
        Phase::Theirs(_) => Obstacle::new(ball, world.field().circle_radius),
        _ => return None,
    };
    Some(Obstacle::new(disc.centre, disc.radius + tuning.rule_margin))
}

/// Only two of us may be in our goal area, so all but the keeper and the striker go round it.
pub(crate) fn our_goal_area(field: &Field) -> Obstacle {
    disc_round(field.our_goal_area())
}

/// The place nearest to `wanted` where the keeper, or a field player without the ball, may wait.
pub(crate) fn legal_place(
    wanted: Point,
    world: &World,
    ball: Point,
    is_keeper: bool,
    tuning: &Teamwork,
) -> Point {
    const CANDIDATES: u16 = 36;
    let (pitch, goal_area) = match is_keeper {
        true => (world.field().bounds(), None),
        false => (
            world.field().bounds().grown(-tuning.rule_margin),
            Some(world.field().our_goal_area().grown(tuning.rule_margin)),
        ),
    };
    let mut place = pitch.clamp(wanted);
    if let Some(area) = goal_area.filter(|area| area.contains(place)) {
        place.x = area.max.x;
    }
    let covers = |disc: &Obstacle| disc.centre.distance(place) < disc.radius;
    let Some(disc) = closed_ground(world, ball, tuning).filter(covers) else {
        return place;
    };
    let heading = |step| Heading::from_degrees(360.0 * f32::from(step) / f32::from(CANDIDATES));
    (0..CANDIDATES)
        .map(|step| disc.centre + heading(step).unit() * disc.radius)
        .filter(|&it| pitch.contains(it) && !goal_area.is_some_and(|area| area.contains(it)))
        .min_by(|a, b| a.distance(place).total_cmp(&b.distance(place)))
        .unwrap_or(place)
}

fn disc_round(area: Rect) -> Obstacle {
    Obstacle::new(
        area.min.lerp(area.max, 0.5),
        area.min.distance(area.max) / 2.0,
    )
}
