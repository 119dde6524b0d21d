//! The markings that the server fixes. The goal's width is a server parameter instead.

use super::{Metres, Point, Rect};

/// From the halfway line to a goal line.
pub const HALF_LENGTH: Metres = 52.5;
/// From the centre spot to a touchline.
pub const HALF_WIDTH: Metres = 34.0;
/// The centre circle's radius, which is also how far opponents stay from a restart.
pub const CIRCLE_RADIUS: Metres = 9.15;
/// From a goal line to its penalty spot.
pub const PENALTY_SPOT_DISTANCE: Metres = 11.0;

/// The field of play.
pub const FIELD: Rect = from_our_goal_line(2.0 * HALF_LENGTH, HALF_WIDTH);
/// The area in which our keeper may catch.
pub const OUR_PENALTY_AREA: Rect = from_our_goal_line(16.5, 20.16);
/// The area from whose corners we take goal kicks.
pub const OUR_GOAL_AREA: Rect = from_our_goal_line(5.5, 9.16);

/// The middle of the goal line that we defend.
pub const OUR_GOAL: Point = Point::new(-HALF_LENGTH, 0.0);
/// The middle of the goal line that we attack.
pub const THEIR_GOAL: Point = Point::new(HALF_LENGTH, 0.0);

const fn from_our_goal_line(depth: Metres, half_width: Metres) -> Rect {
    Rect {
        min: Point::new(-HALF_LENGTH, -half_width),
        max: Point::new(depth - HALF_LENGTH, half_width),
    }
}
