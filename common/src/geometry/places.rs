//! Places that follow the ball, and who goes to which.

use glam::Vec2;
use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;
use serde::Deserialize;

use super::{Metres, Point};

/// A place in a formation that is drawn towards the ball.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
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

/// A column of its own for each row, at the lowest total cost.
///
/// # Panics
/// If there are more rows than columns.
pub fn assign(rows: usize, columns: usize, cost: impl Fn(usize, usize) -> Metres) -> Vec<usize> {
    // The solver adds whole numbers, whose sums must not overflow.
    const LIMIT: Metres = 1e5;
    let centimetres = |(row, column)| (cost(row, column).clamp(-LIMIT, LIMIT) * 100.0) as i32;
    kuhn_munkres_min(&Matrix::from_fn(rows, columns, centimetres)).1
}
