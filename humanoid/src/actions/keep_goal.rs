//! Where the keeper stands, and when he dives.

use elftal_common::geometry::Point;

use crate::body::{Foot, Limits, Seconds};
use crate::config::Keeping;
use crate::field::{BALL_RADIUS, Pose};
use crate::world::{Ball, World};

/// In the path of a shot, or else between the ball and the middle of the goal.
pub(crate) fn place(keeper: Point, ball: Ball, world: &World, tuning: &Keeping) -> Point {
    let goal = world.field().our_goal();
    let shot = shot_at(keeper.x.min(goal.x + tuning.depth), ball, world, tuning);
    let mut place = shot.map_or_else(
        || goal.towards(ball.position, tuning.depth),
        |(place, _)| place,
    );
    // Never in the net, wherever the ball is.
    place.x = place.x.max(goal.x + tuning.depth / 2.0);
    place
}

/// The side to dive to, for a shot that is about to pass and that a step would not reach.
pub(crate) fn dive(
    keeper: Pose,
    ball: Ball,
    limits: Limits,
    world: &World,
    tuning: &Keeping,
) -> Option<Foot> {
    let (place, time) = shot_at(keeper.position.x, ball, world, tuning)?;
    let to_the_left = keeper.to_local(place).y;
    let on_foot = tuning.standing_reach + limits.sideways * time / 2.0;
    let is_needed =
        time < tuning.dive_time && (on_foot..tuning.dive_reach).contains(&to_the_left.abs());
    let side = if to_the_left > 0.0 {
        Foot::Left
    } else {
        Foot::Right
    };
    (is_needed && world.field().our_penalty_area().contains(place)).then_some(side)
}

/// Where and how soon a ball that is bound for our goal passes this x.
fn shot_at(x: f32, ball: Ball, world: &World, tuning: &Keeping) -> Option<(Point, Seconds)> {
    if ball.velocity.x > -tuning.shot_speed || ball.position.x < x || ball.rest.x > x {
        return None;
    }
    let crossing = |x: f32| ball.position + ball.velocity * (x - ball.position.x) / ball.velocity.x;
    let is_on_target =
        crossing(world.field().our_goal().x).y.abs() < world.field().half_goal() + BALL_RADIUS;
    is_on_target.then(|| (crossing(x), ball.time_to(crossing(x), world.rolling())))
}
