//! Samples interpolated over a Delaunay triangulation, the method of Akiyama and Noda (2008).
//!
//! Beyond the triangles, the edges of their rim are blended by inverse distance, as Shepard (1968)
//! does with points. So places never jump as the ball moves.

use elftal_common::geometry::{Metres, Point, Rect, Vec2};
use serde::Serialize;
use spade::PositionInTriangulation::{OnEdge, OnFace, OnVertex};
use spade::handles::{DirectedEdgeHandle, FaceHandle, InnerTag};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::role::ROLES;

/// Keeps a query strictly inside the samples, where rounding cannot put it outside every triangle.
const INSET: Metres = 1e-3;
/// The cosine of 150 degrees. A flatter triangle on the rim joins samples that are far apart,
/// and would carry a change to one of them along the whole side.
const FLATTEST: f32 = -0.866;
/// Keeps the weight of an edge finite for a ball that is on it.
const TOUCHING: f32 = 1e-12;

/// Three samples, by their index.
pub type Triangle = [usize; 3];

/// How the samples of a patch are joined, by their index.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Joins {
    /// Where three samples share the ball.
    pub triangles: Vec<Triangle>,
    /// The edges that hold beyond them.
    pub rim: Vec<[usize; 2]>,
}

#[derive(Clone, Debug)]
pub(super) struct Corner {
    /// Its place in the file.
    pub index: usize,
    pub ball: Point,
    pub places: [Point; ROLES],
}

impl HasPosition for Corner {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        Point2::new(self.ball.x.into(), self.ball.y.into())
    }
}

type Edge<'a> = DirectedEdgeHandle<'a, Corner, (), (), ()>;
type Face<'a> = FaceHandle<'a, InnerTag, Corner, (), (), ()>;

#[derive(Clone, Debug)]
pub(super) struct Patch {
    mesh: DelaunayTriangulation<Corner>,
    bounds: Rect,
    /// The indices of the faces that are too flat to use.
    slivers: Vec<usize>,
    rim: Vec<[Corner; 2]>,
}

fn is_sliver(edge: Edge) -> bool {
    let [from, to, across] = [edge.from(), edge.to(), edge.next().to()].map(|it| it.data().ball);
    (from - across).normalize().dot((to - across).normalize()) < FLATTEST
}

impl Patch {
    /// `None` unless there are three balls, all different and not in one line.
    pub(super) fn new(mut corners: Vec<Corner>) -> Option<Self> {
        // Four balls on a circle can be joined in two ways, and the order in the file must not decide.
        corners.sort_by(|a, b| {
            a.ball
                .x
                .total_cmp(&b.ball.x)
                .then(a.ball.y.total_cmp(&b.ball.y))
        });
        let balls = corners.iter().map(|corner| corner.ball - Point::CENTRE);
        let (low, high) = balls.fold((Vec2::MAX, Vec2::MIN), |(low, high), ball| {
            (low.min(ball), high.max(ball))
        });
        let count = corners.len();
        let mesh = DelaunayTriangulation::<Corner>::bulk_load(corners).ok()?;
        if mesh.num_inner_faces() == 0 || mesh.num_vertices() != count {
            return None;
        }
        let (mut slivers, mut rim) = (Vec::new(), Vec::new());
        let mut inwards: Vec<Edge> = mesh.convex_hull().map(|edge| edge.rev()).collect();
        while let Some(edge) = inwards.pop() {
            let face = edge.face();
            if !face.is_outer() && !slivers.contains(&face.index()) && is_sliver(edge) {
                slivers.push(face.index());
                inwards.extend([edge.next().rev(), edge.prev().rev()]);
            } else {
                rim.push(edge.vertices().map(|end| end.data().clone()));
            }
        }
        let bounds = Rect {
            min: Point::CENTRE + low,
            max: Point::CENTRE + high,
        };
        Some(Self {
            mesh,
            bounds,
            slivers,
            rim,
        })
    }

    fn is_used(&self, face: &Face) -> bool {
        !self.slivers.contains(&face.index())
    }

    pub(super) fn joins(&self) -> Joins {
        let faces = self.mesh.inner_faces().filter(|face| self.is_used(face));
        Joins {
            triangles: faces
                .map(|face| face.vertices().map(|corner| corner.data().index))
                .collect(),
            rim: (self.rim.iter())
                .map(|[from, to]| [from.index, to.index])
                .collect(),
        }
    }

    pub(super) fn at(&self, ball: Point) -> [Point; ROLES] {
        let inside = self.bounds.grown(-INSET).clamp(ball);
        // The triangulation refuses coordinates that are tiny but not zero.
        let query =
            spade::mitigate_underflow(Point2::new(f64::from(inside.x), f64::from(inside.y)));
        let faces = match self.mesh.locate(query) {
            OnFace(face) => [Some(self.mesh.face(face)), None],
            OnEdge(edge) => {
                let edge = self.mesh.directed_edge(edge);
                [edge, edge.rev()].map(|side| side.face().as_inner())
            }
            OnVertex(corner) => return self.mesh.vertex(corner).data().places,
            _ => [None; 2],
        };
        let Some(face) = faces.into_iter().flatten().find(|face| self.is_used(face)) else {
            return self.beyond(inside);
        };
        let (corners, weights) = (face.vertices(), face.barycentric_interpolation(query));
        std::array::from_fn(|role| {
            let pulls = corners.iter().zip(weights).map(|(corner, weight)| {
                (corner.data().places[role] - Point::CENTRE) * weight as f32
            });
            Point::CENTRE + pulls.sum::<Vec2>()
        })
    }

    fn beyond(&self, ball: Point) -> [Point; ROLES] {
        let (mut sums, mut total) = ([Vec2::ZERO; ROLES], 0.0);
        for [from, to] in &self.rim {
            let nearest = ball.nearest_on_segment(from.ball, to.ball);
            let share = from.ball.distance(nearest) / from.ball.distance(to.ball);
            let square = (ball - nearest).length_squared() + TOUCHING;
            let weight = 1.0 / (square * square);
            for (role, sum) in sums.iter_mut().enumerate() {
                *sum += (from.places[role].lerp(to.places[role], share) - Point::CENTRE) * weight;
            }
            total += weight;
        }
        sums.map(|sum| Point::CENTRE + sum / total)
    }
}
