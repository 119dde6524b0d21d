//! Where the keeper stands, how he blocks a shot, and when he dives.

use elftal_common::geometry::{Heading, Point};

use crate::body::{Foot, Limits, Pace, Seconds};
use crate::config::Keeping;
use crate::field::{BALL_RADIUS, Pose};
use crate::world::{Ball, World};

use super::Walker;

/// Between the ball and the middle of the goal.
pub(crate) fn place(ball: Ball, world: &World, tuning: &Keeping) -> Point {
    let goal = world.field().our_goal();
    let mut place = goal.towards(ball.position, tuning.depth);
    // Never in the net, wherever the ball is.
    place.x = place.x.max(goal.x + tuning.depth / 2.0);
    place
}

/// The pace that takes him into the path of a shot. He keeps facing the ball, and does not rest.
pub(crate) fn block(walker: &Walker, ball: Ball, world: &World, tuning: &Keeping) -> Option<Pace> {
    let keeper = walker.pose;
    let (place, _) = shot_at(keeper.position.x, ball, world, tuning)?;
    let facing = Heading::of(-ball.velocity);
    let way = keeper
        .position
        .nearest_on_segment(ball.position, place + ball.velocity);
    let velocity = keeper.to_local(way) * tuning.block_gain;
    Some(walker.pace(velocity, facing - keeper.heading))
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
    let on_foot = tuning.standing_reach + limits.sideways * time * tuning.step_share;
    let is_needed =
        time < tuning.dive_time && (on_foot..tuning.dive_reach).contains(&to_the_left.abs());
    let side = if to_the_left > 0.0 {
        Foot::Left
    } else {
        Foot::Right
    };
    is_needed.then_some(side)
}

/// Where and how soon a ball that is bound for our goal passes this x, if that is in our penalty area.
fn shot_at(x: f32, ball: Ball, world: &World, tuning: &Keeping) -> Option<(Point, Seconds)> {
    if ball.velocity.x > -tuning.shot_speed || ball.position.x < x || ball.rest.x > x {
        return None;
    }
    let crossing = |x: f32| ball.position + ball.velocity * (x - ball.position.x) / ball.velocity.x;
    let is_on_target =
        crossing(world.field().our_goal().x).y.abs() < world.field().half_goal() + BALL_RADIUS;
    let place = crossing(x);
    let is_near = world.field().our_penalty_area().contains(place);
    (is_on_target && is_near).then(|| (place, ball.time_to(place, world.rolling())))
}
