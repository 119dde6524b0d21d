//! Places that follow the ball.

use glam::Vec2;
use serde::Deserialize;

use super::{Metres, Point};

/// A place in a formation that is drawn towards the ball.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Home {
    /// The place when the ball is on the centre spot.
    pub home: Point,
    /// The share of the ball's way from there that the place follows, along each axis.
    pub attraction: Vec2,
    /// The lowest and the highest x.
    pub x_range: [Metres; 2],
}

impl Home {
    /// The place for this ball.
    pub fn at(&self, ball: Point) -> Point {
        let place = self.home + (ball - Point::CENTRE) * self.attraction;
        let [back, front] = self.x_range;
        Point::new(place.x.max(back).min(front), place.y)
    }
}
