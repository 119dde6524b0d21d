//! The ten jobs of a formation.

use elftal_common::geometry::{Metres, Point, Vec2, pitch};
use elftal_common::protocol::Shirt;
use serde::Deserialize;

/// The number of field roles.
pub const ROLES: usize = 10;
/// How far a place that had to be moved for a kick-off ends up from the halfway line.
const BEHIND_HALFWAY: Metres = 1.0;
const CLEAR_OF_CIRCLE: Metres = 0.5;

/// The part of the team that a role belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Line {
    /// Holds the defensive line.
    Back,
    /// Links the two others.
    Middle,
    /// Plays on the opponents' offside line.
    Front,
}

/// One of the ten jobs.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Role {
    /// What it is called.
    pub name: String,
    /// Its part of the team.
    pub line: Line,
    /// The shirt whose role is its mirror image.
    pub(super) mirror: Shirt,
    /// How much it is missed; with a player short, the lowest goes unfilled.
    pub need: u8,
    /// Its place at a kick-off.
    pub kick_off: Point,
}

impl Line {
    /// Each role's line, found by cutting the team at its two widest gaps in depth.
    pub fn by_depth(depths: [Metres; ROLES]) -> [Self; ROLES] {
        let mut sorted = depths;
        sorted.sort_by(f32::total_cmp);
        let gaps = sorted.windows(2).map(|pair| (pair[1] - pair[0], pair[0]));
        let mut gaps: Vec<_> = gaps.collect();
        gaps.sort_by(|a, b| b.0.total_cmp(&a.0));
        let cuts_behind = |depth| gaps[..2].iter().filter(|&&(_, cut)| depth > cut).count();
        depths.map(|depth| [Self::Back, Self::Middle, Self::Front][cuts_behind(depth)])
    }

    /// What a file calls it.
    pub fn name(self) -> &'static str {
        ["back", "middle", "front"][self as usize]
    }

    /// A [`Role::need`] for a role of which only the line is known.
    pub fn usual_need(self) -> u8 {
        [9, 6, 3][self as usize]
    }
}

/// A place near `place` that is in our half and outside the circle.
pub fn legal_at_kick_off(place: Point) -> Point {
    let in_our_half = Vec2::new(place.x.min(-BEHIND_HALFWAY), place.y);
    Point::CENTRE + in_our_half.clamp_length_min(pitch::CIRCLE_RADIUS + CLEAR_OF_CIRCLE)
}
