//! What having the ball, or losing it, is worth at a place, in goals.

use serde::Deserialize;

use crate::geometry::{Metres, Mirror, Point, Vec2, pitch};
use crate::maths::{exp, larger};
use crate::world::Team;

/// This near the middle, the goal stays open all the way to the goal line. It is the shape of the
/// map and not a key, because `elftal learn` fits every key of `[planner.values]`.
const OPEN_HALF_WIDTH: Metres = 5.0;

/// The value map, as tuned in `[planner.values]`.
#[derive(Clone, Debug, Deserialize)]
pub struct Values {
    at_own_goal: f32,
    per_metre: f32,
    at_their_goal: f32,
    goal_range: Metres,
    width_factor: f32,
    byline_factor: f32,
    #[serde(skip)]
    loss_weight: f32,
}

impl Values {
    /// The worth of having the ball at `place`.
    #[inline(always)]
    pub fn of_possession(&self, place: Point) -> f32 {
        let (depth, width) = (pitch::HALF_LENGTH - place.x, place.y.abs());
        // Beside the goal the angle closes, however short the distance.
        let beside = larger(width - OPEN_HALF_WIDTH - depth, 0.0) * self.byline_factor;
        let distance = Vec2::new(depth, width * self.width_factor).length() + beside;
        self.at_own_goal
            + self.per_metre * (place.x + pitch::HALF_LENGTH)
            + self.at_their_goal * exp(-distance / self.goal_range)
    }

    /// The cost of their having it there.
    pub fn losing(&self, place: Point) -> f32 {
        self.weighed(self.to_them(place))
    }

    /// What having it there is worth to them.
    pub(super) fn to_them(&self, place: Point) -> f32 {
        self.of_possession(pitch::FIELD.clamp(place).mirrored())
    }

    /// A cost as this player minds it.
    pub(super) fn weighed(&self, cost: f32) -> f32 {
        cost.min(0.0) + self.loss_weight * cost.max(0.0)
    }

    /// The worth to us of `team` having it there.
    pub fn of(&self, team: Team, place: Point) -> f32 {
        if team == Team::Ours {
            self.of_possession(place)
        } else {
            -self.losing(place)
        }
    }

    /// The same map, with their having the ball costing `loss_weight` times what our having it is worth.
    pub(super) fn with_loss_weight(&self, loss_weight: f32) -> Self {
        Self {
            loss_weight,
            ..self.clone()
        }
    }
}
