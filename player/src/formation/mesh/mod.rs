//! Samples that place a team as librcsc does: nothing is mirrored, and a ball outside every
//! triangle gets the nearest sample.

mod triangulate;

use elftal_common::geometry::{Metres, Point, Vec2};
use glam::DVec2;
use serde::Deserialize;

use super::patch::Triangle;
use super::role::ROLES;
use triangulate::triangulate;

/// Far above librcsc's own limit, and few enough to triangulate at once.
const MOST_SAMPLES: usize = 1000;
/// No real place is this far from the centre spot.
const FURTHEST: Metres = 1000.0;
/// librcsc keeps places to the centimetre.
const PRECISION: f64 = 0.01;
/// A ball on an edge is inside, whatever the rounding.
const ON_EDGE: f64 = -1e-9;
/// For a file that does not say.
pub(super) const KEEPERS_PLACE: Point = Point::new(-50.0, 0.0);

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MeshSample {
    pub ball: Point,
    pub places: [Point; ROLES],
    /// Our keeper finds his own place; this one is kept for writing the formation for fedit2.
    #[serde(default = "keepers_place")]
    pub keeper: Point,
}

fn keepers_place() -> Point {
    KEEPERS_PLACE
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Vec<MeshSample>")]
pub(super) struct Mesh {
    pub samples: Vec<MeshSample>,
    pub triangles: Vec<Triangle>,
    balls: Vec<DVec2>,
}

impl TryFrom<Vec<MeshSample>> for Mesh {
    type Error = String;
    fn try_from(samples: Vec<MeshSample>) -> Result<Self, String> {
        if !(1..=MOST_SAMPLES).contains(&samples.len()) {
            let count = samples.len();
            return Err(format!("it needs 1 to {MOST_SAMPLES} samples, not {count}"));
        }
        let mut points = (samples.iter()).flat_map(|sample| {
            sample
                .places
                .into_iter()
                .chain([sample.ball, sample.keeper])
        });
        let is_near = |point: &Point| point.distance(Point::CENTRE) <= FURTHEST;
        if let Some(Point { x, y }) = points.find(|point| !is_near(point)) {
            return Err(format!("[{x}, {y}] is far off the pitch"));
        }
        let balls = samples
            .iter()
            .map(|sample| exact(sample.ball).map(to_precision));
        let balls: Vec<DVec2> = balls.collect();
        if let Some(twice) = (1..balls.len()).find(|&index| balls[..index].contains(&balls[index]))
        {
            let Point { x, y } = samples[twice].ball;
            return Err(format!("two samples have the ball at [{x}, {y}]"));
        }
        Ok(Self {
            triangles: triangulate(&balls),
            samples,
            balls,
        })
    }
}

impl Mesh {
    pub(super) fn at(&self, ball: Point) -> [Point; ROLES] {
        let ball = exact(ball);
        let mut triangles = self.triangles.iter();
        let Some(weights) = triangles.find_map(|&corners| self.weights(corners, ball)) else {
            return self.nearest(ball).places;
        };
        std::array::from_fn(|role| {
            let pulls = weights.map(|(sample, weight)| {
                (self.samples[sample].places[role] - Point::CENTRE) * weight
            });
            Point::CENTRE + pulls.into_iter().sum::<Vec2>()
        })
    }

    /// Each corner's share in a ball that is inside the triangle.
    fn weights(&self, corners: Triangle, ball: DVec2) -> Option<[(usize, f32); 3]> {
        let [a, b, c] = corners.map(|corner| self.balls[corner] - ball);
        let areas = [b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)];
        let whole: f64 = areas.iter().sum();
        let is_inside = areas.iter().all(|area| area / whole >= ON_EDGE);
        is_inside.then(|| std::array::from_fn(|i| (corners[i], (areas[i] / whole) as f32)))
    }

    /// Of several that are as near, the first.
    fn nearest(&self, ball: DVec2) -> &MeshSample {
        let distance = |&index: &usize| self.balls[index].distance_squared(ball);
        let nearest = (0..self.balls.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        &self.samples[nearest.unwrap_or_default()]
    }
}

fn exact(point: Point) -> DVec2 {
    DVec2::new(point.x.into(), point.y.into())
}

pub(super) fn to_precision(metres: f64) -> f64 {
    (metres / PRECISION).round_ties_even() * PRECISION
}
