//! Where the keeper stands, and when he dives.

use elftal_common::geometry::Point;

use crate::body::{Foot, Limits, Seconds};
use crate::config::Keeping;
use crate::field::{HALF_GOAL, OUR_GOAL, OUR_PENALTY_AREA, Pose};
use crate::world::Ball;

/// In the path of a shot, or else between the ball and the middle of the goal.
pub(crate) fn place(keeper: Point, ball: Ball, tuning: &Keeping) -> Point {
    let shot = shot_at(keeper.x.min(OUR_GOAL.x + tuning.depth), ball, tuning);
    let mut place = shot.map_or_else(
        || OUR_GOAL.towards(ball.position, tuning.depth),
        |(place, _)| place,
    );
    // Never in the net, wherever the ball is.
    place.x = place.x.max(OUR_GOAL.x + tuning.depth / 2.0);
    place
}

/// The side to dive to, for a shot that is about to pass and that a step would not reach.
pub(crate) fn dive(keeper: Pose, ball: Ball, limits: Limits, tuning: &Keeping) -> Option<Foot> {
    let (place, time) = shot_at(keeper.position.x, ball, tuning)?;
    let to_the_left = keeper.to_local(place).y;
    let on_foot = tuning.standing_reach + limits.sideways * time / 2.0;
    let is_needed =
        time < tuning.dive_time && (on_foot..tuning.dive_reach).contains(&to_the_left.abs());
    let side = if to_the_left > 0.0 {
        Foot::Left
    } else {
        Foot::Right
    };
    (is_needed && OUR_PENALTY_AREA.contains(place)).then_some(side)
}

/// Where and how soon a ball that is bound for our goal passes this x.
fn shot_at(x: f32, ball: Ball, tuning: &Keeping) -> Option<(Point, Seconds)> {
    if ball.velocity.x > -tuning.shot_speed || ball.position.x < x || ball.rest.x > x {
        return None;
    }
    let time_to = |x| (x - ball.position.x) / ball.velocity.x;
    let crossing = |x| ball.position + ball.velocity * time_to(x);
    (crossing(OUR_GOAL.x).y.abs() < HALF_GOAL).then(|| (crossing(x), time_to(x)))
}
