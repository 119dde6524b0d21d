//! The incremental Delaunay triangulation of de Berg, van Kreveld, Overmars and Schwarzkopf.
//!
//! Four samples on one circle, as in any grid or mirrored pair, can be joined in two ways, which
//! place players metres apart. librcsc's choice follows from the order of the samples and from
//! rounding, and an exact library such as spade chooses otherwise. So the order of a triangle's
//! corners and of the arithmetic matters here: it was compared with librcsc's results, bit for bit.

use glam::DVec2;

use crate::formation::patch::Triangle;

/// The size in metres of the triangle that holds all the samples at the start.
const FRAME: f64 = 121_000.0;
const FRAME_CORNERS: usize = 3;
/// Twice the area in square metres below which three points are in one line.
const FLAT: f64 = 1e-10;

struct Triangulation {
    points: Vec<DVec2>,
    triangles: Vec<Triangle>,
}

/// The triangles between `points`, which must all differ.
pub(super) fn triangulate(points: &[DVec2]) -> Vec<Triangle> {
    let frame = [DVec2::X, DVec2::Y, DVec2::NEG_ONE].map(|corner| corner * FRAME);
    let mut mesh = Triangulation {
        points: [&frame, points].concat(),
        triangles: vec![[0, 1, 2]],
    };
    (FRAME_CORNERS..mesh.points.len()).for_each(|point| mesh.insert(point));
    let inner = mesh.triangles.into_iter();
    inner
        .filter(|corners| corners.iter().all(|&corner| corner >= FRAME_CORNERS))
        .map(|corners| corners.map(|corner| corner - FRAME_CORNERS))
        .collect()
}

impl Triangulation {
    /// Splits the triangle that holds the point, or the two whose edge does.
    fn insert(&mut self, point: usize) {
        let mut rim = Vec::new();
        let points = &self.points;
        let side = |[from, to]: [usize; 2]| {
            (points[to] - points[from]).perp_dot(points[point] - points[from])
        };
        self.triangles.retain(|&[a, b, c]| {
            let edges = [[a, b], [b, c], [c, a]];
            let on_one_side = |sign: f64| edges.iter().all(|&edge| sign * side(edge) > -FLAT);
            let holds_it = on_one_side(1.0) || on_one_side(-1.0);
            if holds_it {
                rim.extend(edges.into_iter().filter(|&edge| side(edge).abs() >= FLAT));
            }
            !holds_it
        });
        (self.triangles).extend(rim.iter().map(|&[a, b]| [a.max(b), a.min(b), point]));
        for [a, b] in rim {
            self.legalise(point, [a.max(b), a.min(b)]);
        }
    }

    /// Flips the edge opposite a new point if the point is in the circle of the triangle beyond.
    fn legalise(&mut self, point: usize, [a, b]: [usize; 2]) {
        let beside = |has_point: bool| {
            self.triangles.iter().position(|corners| {
                corners.contains(&a)
                    && corners.contains(&b)
                    && corners.contains(&point) == has_point
            })
        };
        let (Some(near), Some(far)) = (beside(true), beside(false)) else {
            return;
        };
        let beyond = self.triangles[far];
        if encircles(beyond.map(|corner| self.points[corner]), self.points[point]) {
            let opposite = beyond.iter().sum::<usize>() - a - b;
            self.triangles[near] = [point, opposite, a];
            self.triangles[far] = [point, opposite, b];
            self.legalise(point, [a, opposite]);
            self.legalise(point, [b, opposite]);
        }
    }
}

fn encircles([a, b, c]: [DVec2; 3], point: DVec2) -> bool {
    let (u, v) = (b - a, c - a);
    let towards_centre = (u * v.length_squared() - v * u.length_squared()).perp();
    let centre = a + towards_centre * (0.5 / u.perp_dot(v));
    let radius = centre.distance(a);
    point.distance_squared(centre) < radius * radius
}
