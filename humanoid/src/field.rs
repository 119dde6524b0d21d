//! The 7-a-side pitch, and poses and moments on it.
//!
//! The team's frame attacks towards +x. Unlike in 2D, +y is to the *left*, so angles grow to the left.

use elftal_common::geometry::{Angle, Cycles, Heading, Metres, Mirror, Point, Rect, Vec2};
use glam::{Affine3A, Vec3};
use serde::{Deserialize, Serialize};

use crate::body::{CYCLE, Seconds};

/// How many play in a team.
pub const TEAM_SIZE: usize = 7;
/// From the halfway line to a goal line.
pub const HALF_LENGTH: Metres = 27.5;
/// From the centre spot to a touchline.
pub const HALF_WIDTH: Metres = 18.0;
/// From the middle of a goal to a post.
pub const HALF_GOAL: Metres = 1.83;
/// The radius of the centre circle, and the distance to keep at the opponents' restarts.
pub const CIRCLE_RADIUS: Metres = 5.5;
/// The radius of the ball.
pub const BALL_RADIUS: Metres = 0.11;
/// The middle of the goal line that we defend.
pub const OUR_GOAL: Point = Point::new(-HALF_LENGTH, 0.0);
/// The middle of the goal line that we attack.
pub const THEIR_GOAL: Point = Point::new(HALF_LENGTH, 0.0);
/// All that is in play.
pub const FIELD: Rect = from_our_line(2.0 * HALF_LENGTH, 2.0 * HALF_WIDTH);
/// Where at most two of us may stand.
pub const OUR_GOAL_AREA: Rect = from_our_line(4.0, 7.3);
/// Where our keeper may use his hands.
pub const OUR_PENALTY_AREA: Rect = from_our_line(9.0, 16.5);
const GOAL_HEIGHT: Metres = 1.83;
const PENALTY_DISTANCE: Metres = 7.32;

const fn from_our_line(length: Metres, width: Metres) -> Rect {
    Rect {
        min: Point::new(-HALF_LENGTH, -width / 2.0),
        max: Point::new(length - HALF_LENGTH, width / 2.0),
    }
}

/// Every landmark's name, and its place in the server's frame.
///
/// The marks of the two areas stand twice as far from the middle as the areas' real corners.
pub const LANDMARKS: [(&str, Vec3); 30] = {
    const fn mark(x: Metres, y: Metres) -> Vec3 {
        Vec3::new(x, y, 0.0)
    }
    let (line, touch, spot) = (HALF_LENGTH, HALF_WIDTH, HALF_LENGTH - PENALTY_DISTANCE);
    let (near, narrow) = (-OUR_GOAL_AREA.max.x, 2.0 * OUR_GOAL_AREA.max.y);
    let (far, wide) = (-OUR_PENALTY_AREA.max.x, 2.0 * OUR_PENALTY_AREA.max.y);
    [
        ("l_luf", mark(-line, touch)),
        ("l_llf", mark(-line, -touch)),
        ("l_ruf", mark(line, touch)),
        ("l_rlf", mark(line, -touch)),
        ("t_cuf", mark(0.0, touch)),
        ("t_clf", mark(0.0, -touch)),
        ("x_cuc", mark(0.0, CIRCLE_RADIUS)),
        ("x_clc", mark(0.0, -CIRCLE_RADIUS)),
        ("p_lpm", mark(-spot, 0.0)),
        ("p_rpm", mark(spot, 0.0)),
        ("g_lup", Vec3::new(-line, HALF_GOAL, GOAL_HEIGHT)),
        ("g_llp", Vec3::new(-line, -HALF_GOAL, GOAL_HEIGHT)),
        ("g_rup", Vec3::new(line, HALF_GOAL, GOAL_HEIGHT)),
        ("g_rlp", Vec3::new(line, -HALF_GOAL, GOAL_HEIGHT)),
        ("l_luga", mark(-near, narrow)),
        ("l_llga", mark(-near, -narrow)),
        ("l_ruga", mark(near, narrow)),
        ("l_rlga", mark(near, -narrow)),
        ("t_luga", mark(-line, narrow)),
        ("t_llga", mark(-line, -narrow)),
        ("t_ruga", mark(line, narrow)),
        ("t_rlga", mark(line, -narrow)),
        ("l_lupa", mark(-far, wide)),
        ("l_llpa", mark(-far, -wide)),
        ("l_rupa", mark(far, wide)),
        ("l_rlpa", mark(far, -wide)),
        ("t_lupa", mark(-line, wide)),
        ("t_llpa", mark(-line, -wide)),
        ("t_rupa", mark(line, wide)),
        ("t_rlpa", mark(line, -wide)),
    ]
};

/// The place on the ground under a point in space.
pub fn ground_under(point: impl Into<Vec3>) -> Point {
    Point::CENTRE + point.into().truncate()
}

/// Where a robot stands and where it faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pose {
    /// Where it stands.
    pub position: Point,
    /// Where it faces.
    pub heading: Heading,
}

impl Pose {
    /// At `position`, facing `target`.
    pub fn facing(position: Point, target: Point) -> Self {
        let heading = position.heading_to(target);
        Self { position, heading }
    }

    /// The pose under a frame in space, facing along its x axis.
    pub fn under(frame: Affine3A) -> Self {
        Self {
            position: ground_under(frame.translation),
            heading: Heading::of(frame.x_axis.truncate()),
        }
    }

    /// The place that lies so far ahead and so far to the left.
    pub fn to_pitch(self, local: Vec2) -> Point {
        self.position + self.heading.unit().rotate(local)
    }

    /// How far ahead and how far to the left a place lies.
    pub(crate) fn to_local(self, place: Point) -> Vec2 {
        let (ahead, offset) = (self.heading.unit(), place - self.position);
        Vec2::new(ahead.dot(offset), ahead.perp_dot(offset))
    }

    /// The turn to the left that would face a place.
    pub fn turn_to(self, place: Point) -> Angle {
        self.position.heading_to(place) - self.heading
    }
}

impl Mirror for Pose {
    fn mirrored(self) -> Self {
        Self {
            position: self.position.mirrored(),
            heading: self.heading.mirrored(),
        }
    }
}

/// A cycle of the server's clock, which is the same for every robot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Moment(pub Cycles);

impl Moment {
    /// The cycle of a time that the server has cut off after two decimals.
    pub fn at(seconds: f64) -> Self {
        Self(((seconds + 0.005) / 0.02).round() as Cycles)
    }

    /// The time on the server's clock.
    pub fn seconds(self) -> f64 {
        f64::from(self.0) * 0.02
    }

    /// The time since `earlier`. If the clock was set back, all that went before counts as old.
    pub fn since(self, earlier: Self) -> Seconds {
        self.0.wrapping_sub(earlier.0) as Seconds * CYCLE
    }
}
