//! The illegal-defence rule, which limits how many players may stand before their own goal: who may, and where the others go.

use elftal_common::geometry::{Metres, Point, Rect, pitch};
use elftal_common::world::World;
use serde::Deserialize;

use crate::formation::{Formation, ROLES};

/// The places in the zone go first to the keeper, the player who goes for the ball, and the blocker.
const KEPT_PLACES: i32 = 3;

#[derive(Clone, Deserialize)]
pub(super) struct Margins {
    place_margin: Metres,
    inside_margin: Metres,
}

/// The rule as it binds our roles.
pub(crate) struct Crowding {
    /// The referee's zone, with room for a player's error about where he is.
    zone: Rect,
    /// That, with room for a run that ends short of its place.
    avoided: Rect,
    admitted: [bool; ROLES],
    pub admits_blocker: bool,
}

impl Crowding {
    /// `None` if the rule is off. The deepest roles are admitted, so that all agree without a word.
    pub(super) fn new(world: &World, formation: &Formation, margins: &Margins) -> Option<Self> {
        let server = &world.params.server;
        if server.illegal_defense_number <= 0 {
            return None;
        }
        let places = server.illegal_defense_number - 1;
        let half_width = server.illegal_defense_width / 2.0;
        let zone = Rect {
            min: Point::new(f32::MIN, -half_width),
            max: Point::new(
                server.illegal_defense_dist_x - pitch::HALF_LENGTH,
                half_width,
            ),
        };
        let depth = |role: usize| {
            (
                formation.roles()[role].kick_off.distance(pitch::OUR_GOAL),
                role,
            )
        };
        let deeper = |role| {
            (0..ROLES)
                .filter(|&other| depth(other) < depth(role))
                .count() as i32
        };
        let everyone_fits = places > ROLES as i32;
        Some(Self {
            zone: zone.grown(margins.inside_margin),
            avoided: zone.grown(margins.place_margin),
            admitted: std::array::from_fn(|role| {
                everyone_fits || deeper(role) < places - KEPT_PLACES
            }),
            admits_blocker: places >= KEPT_PLACES,
        })
    }

    pub(crate) fn trespasses(&self, role: usize, place: Point) -> bool {
        !self.admitted[role] && self.zone.contains(place)
    }

    /// The nearest place to `place` at which this role may stand.
    pub(crate) fn allowed(&self, role: usize, place: Point) -> Point {
        if self.admitted[role] || !self.avoided.contains(place) {
            return place;
        }
        let edge = self.avoided.max;
        let (front, side) = (
            Point::new(edge.x, place.y),
            Point::new(place.x, edge.y.copysign(place.y)),
        );
        let side_is_nearer = place.distance(side) < place.distance(front);
        if side_is_nearer && pitch::FIELD.contains(side) {
            side
        } else {
            front
        }
    }
}
