//! Where the ball, a player or the target may start.

use elftal_common::geometry::{Angle, Heading, Point, Vec2, Velocity, pitch};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::Shirt;
use rand::Rng;
use rand_pcg::Pcg32;
use serde::Deserialize;

const LIMIT: f32 = 1000.0;

/// One number, or a range to draw from evenly.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(try_from = "WrittenSpan")]
pub(crate) struct Span(f32, f32);

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a number or [lowest, highest]")]
enum WrittenSpan {
    Fixed(f32),
    Range([f32; 2]),
}

impl TryFrom<WrittenSpan> for Span {
    type Error = String;
    fn try_from(written: WrittenSpan) -> Result<Self, String> {
        let [low, high] = match written {
            WrittenSpan::Fixed(value) => [value; 2],
            WrittenSpan::Range(range) => range,
        };
        if -LIMIT <= low && low <= high && high <= LIMIT {
            Ok(Self(low, high))
        } else {
            Err(format!(
                "numbers run from -{LIMIT} to {LIMIT}, lowest first"
            ))
        }
    }
}

impl Span {
    pub(crate) fn contains(self, value: f32) -> bool {
        (self.0..=self.1).contains(&value)
    }

    pub(crate) fn ends(self) -> [f32; 2] {
        [self.0, self.1]
    }

    fn draw(self, random: &mut Pcg32) -> f32 {
        self.0 + (self.1 - self.0) * random.random::<f32>()
    }

    /// A radius such that points cover the ring evenly.
    fn draw_radius(self, random: &mut Pcg32) -> f32 {
        let squares = Self(self.0.powi(2), self.1.powi(2));
        squares.draw(random).sqrt()
    }

    fn draw_angle(self, random: &mut Pcg32) -> Angle {
        Angle::from_degrees(self.draw(random))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Anchor {
    #[default]
    Centre,
    OurGoal,
    TheirGoal,
    Ball,
    Player,
}

/// How the ball, a player or the target is placed.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Placement {
    pub shirt: Option<Shirt>,
    #[serde(rename = "type")]
    pub kind: Option<PlayerTypeId>,
    pub from: Anchor,
    at: [Span; 2],
    radius: Span,
    bearing: Option<Span>,
    towards: Option<Anchor>,
    body: Span,
    speed: Span,
    heading: Span,
}

/// Where something starts, and how.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pose {
    pub position: Point,
    pub velocity: Velocity,
    pub body: Heading,
}

/// The start of one episode.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Layout {
    pub ball: Pose,
    /// In the order of the scenario's participants.
    pub players: Vec<Pose>,
    pub target: Option<Point>,
}

impl Anchor {
    /// `placed` holds the ball and then the players, as far as they have been placed.
    fn place(self, placed: &[Point]) -> Option<Point> {
        match self {
            Self::Centre => Some(Point::CENTRE),
            Self::OurGoal => Some(pitch::OUR_GOAL),
            Self::TheirGoal => Some(pitch::THEIR_GOAL),
            Self::Ball => placed.first().copied(),
            Self::Player => placed.get(1).copied(),
        }
    }
}

impl Placement {
    /// The direction from which angles at `place` are measured.
    fn axis(&self, place: Point, placed: &[Point]) -> Heading {
        let aim = self.towards.and_then(|anchor| anchor.place(placed));
        aim.map_or(Heading::FORWARD, |aim| place.heading_to(aim))
    }

    pub(crate) fn draw_place(&self, placed: &[Point], random: &mut Pcg32) -> Point {
        let offset = Vec2::from(self.at.map(|span| span.draw(random)));
        let centre = self.from.place(placed).unwrap_or_default() + offset;
        let bearing = self.bearing.unwrap_or(Span(-180.0, 180.0));
        let direction = self.axis(centre, placed) + bearing.draw_angle(random);
        centre + direction.unit() * self.radius.draw_radius(random)
    }

    pub(crate) fn draw_pose(&self, position: Point, placed: &[Point], random: &mut Pcg32) -> Pose {
        let axis = self.axis(position, placed);
        Pose {
            position,
            velocity: (axis + self.heading.draw_angle(random)).unit() * self.speed.draw(random),
            body: axis + self.body.draw_angle(random),
        }
    }
}

impl Pose {
    /// The same pose on the other wing.
    pub(super) fn flipped(self) -> Self {
        Self {
            position: Point::new(self.position.x, -self.position.y),
            velocity: self.velocity * Vec2::new(1.0, -1.0),
            body: Heading::from_degrees(-self.body.degrees()),
        }
    }
}
