//! Samples interpolated over a Delaunay triangulation, the method of Akiyama and Noda (2008).

use elftal_common::geometry::{Metres, Point, Rect, Vec2, pitch};
use serde::Deserialize;
use spade::PositionInTriangulation::{OnEdge, OnFace};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::role::ROLES;

/// How far beyond the lines the server lets a player stand.
const SURROUND: Metres = 5.0;
/// Keeps a query strictly inside the samples, where rounding cannot put it outside every triangle.
const INSET: Metres = 1e-3;

/// Three samples, by their index.
pub type Triangle = [usize; 3];

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sample {
    pub ball: Point,
    pub places: [Point; ROLES],
}

impl HasPosition for Sample {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        Point2::new(self.ball.x.into(), self.ball.y.into())
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Vec<Sample>")]
pub(super) struct Samples {
    /// In the order of the file.
    pub list: Vec<Sample>,
    mesh: DelaunayTriangulation<Sample>,
    bounds: Rect,
}

impl TryFrom<Vec<Sample>> for Samples {
    type Error = String;
    fn try_from(samples: Vec<Sample>) -> Result<Self, String> {
        let area = pitch::FIELD.grown(SURROUND);
        let mut points = samples
            .iter()
            .flat_map(|sample| sample.places.into_iter().chain([sample.ball]));
        if let Some(Point { x, y }) = points.find(|&point| !area.contains(point)) {
            return Err(format!("[{x}, {y}] is off the pitch"));
        }
        let corners = samples.iter().map(|sample| sample.ball - Point::CENTRE);
        let (low, high) = corners.fold((Vec2::MAX, Vec2::MIN), |(low, high), ball| {
            (low.min(ball), high.max(ball))
        });
        let mesh =
            DelaunayTriangulation::bulk_load(samples.clone()).map_err(|error| error.to_string())?;
        if mesh.num_inner_faces() == 0 || mesh.num_vertices() != samples.len() {
            return Err(
                "samples need at least three ball positions, all different and not in one line"
                    .into(),
            );
        }
        Ok(Self {
            list: samples,
            mesh,
            bounds: Rect {
                min: Point::CENTRE + low,
                max: Point::CENTRE + high,
            },
        })
    }
}

impl Samples {
    /// Whether only the right is given, and the left is its mirror image.
    pub(crate) fn are_one_sided(&self) -> bool {
        self.bounds.min.y >= 0.0
    }

    pub(super) fn triangles(&self) -> Vec<Triangle> {
        let index = |ball: Point| self.list.iter().position(|sample| sample.ball == ball);
        let faces = self.mesh.inner_faces();
        faces
            .map(|face| {
                (face.vertices()).map(|corner| index(corner.data().ball).unwrap_or_default())
            })
            .collect()
    }

    pub(super) fn at(&self, ball: Point) -> [Point; ROLES] {
        // The triangulation refuses coordinates that are tiny but not zero.
        let inside = self.bounds.grown(-INSET).clamp(ball);
        let query =
            spade::mitigate_underflow(Point2::new(f64::from(inside.x), f64::from(inside.y)));
        let face = match self.mesh.locate(query) {
            OnFace(face) => Some(self.mesh.face(face)),
            OnEdge(edge) => {
                let edge = self.mesh.directed_edge(edge);
                edge.face().as_inner().or(edge.rev().face().as_inner())
            }
            _ => None,
        };
        let Some(face) = face else {
            let nearest = self.mesh.nearest_neighbor(query);
            return nearest.map_or([Point::CENTRE; ROLES], |vertex| vertex.data().places);
        };
        let (corners, weights) = (face.vertices(), face.barycentric_interpolation(query));
        std::array::from_fn(|role| {
            let pulls = corners.iter().zip(weights).map(|(corner, weight)| {
                (corner.data().places[role] - Point::CENTRE) * weight as f32
            });
            Point::CENTRE + pulls.sum::<Vec2>()
        })
    }
}
