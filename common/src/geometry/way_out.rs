//! Going round obstacles by way-out angles (Methenitis, 2012).
//!
//! Each obstacle blocks an interval of headings. The ends that no other interval covers are the ways out.

use super::{Angle, Heading, Metres, Point};

/// Keeps an interval's own ends, and those of its twins, from counting as inside it.
const EDGE: Angle = Angle::from_degrees(0.01);

/// A disc to stay out of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Obstacle {
    /// Its centre.
    pub centre: Point,
    /// Its radius, with the traveller's own and a margin.
    pub radius: Metres,
}

impl Obstacle {
    /// The disc of this radius round `centre`.
    pub const fn new(centre: Point, radius: Metres) -> Self {
        Self { centre, radius }
    }

    /// How far `heading` from `from` is outside the headings that the disc blocks; negative if it is among them.
    pub fn clearance(self, from: Point, heading: Heading) -> Angle {
        (heading - from.heading_to(self.centre)).abs() - self.half_width(from)
    }

    /// From inside, the disc blocks every heading that leads deeper.
    fn half_width(self, from: Point) -> Angle {
        let sine = self.radius / from.distance(self.centre).max(f32::EPSILON);
        Angle::from_sine(sine)
    }

    /// The two ends of the blocked interval, each with a waypoint abreast of the disc.
    fn ways_round(self, from: Point) -> [(Heading, Point); 2] {
        let (middle, half) = (from.heading_to(self.centre), self.half_width(from));
        let distance = from.distance(self.centre).max(self.radius);
        [middle - half, middle + half].map(|end| (end, from + end.unit() * distance))
    }

    /// A disc that holds the target is shrunk, so that the target can still be reached.
    fn sparing(self, target: Point) -> Self {
        Self::new(self.centre, self.radius.min(self.centre.distance(target)))
    }
}

/// The point to head for on the way from `from` to `to`: `to` itself if nothing is in between, or if there is no way out.
///
/// Otherwise it is the waypoint with the shortest way, where a turn away from `facing` counts as
/// `turn_cost` metres a radian.
pub fn way_out(
    from: Point,
    facing: Heading,
    to: Point,
    obstacles: &[Obstacle],
    turn_cost: Metres,
) -> Point {
    let discs = || obstacles.iter().map(|obstacle| obstacle.sparing(to));
    let is_open = |end: Point| {
        let heading = from.heading_to(end);
        discs().all(|disc| {
            let passes_at = disc.centre.nearest_on_segment(from, end);
            passes_at.distance(disc.centre) >= disc.radius * 0.999
                || disc.clearance(from, heading) > -EDGE
        })
    };
    if is_open(to) {
        return to;
    }
    let cost = |(heading, waypoint): (Heading, Point)| {
        let turn = (heading - facing).abs().radians();
        turn * turn_cost + from.distance(waypoint) + waypoint.distance(to)
    };
    // A way out must get past what blocks the straight way, and not only point at something beside it.
    let straight = from.heading_to(to);
    let blockers = || {
        discs().filter(|disc| {
            disc.clearance(from, straight) < -EDGE
                && from.distance(disc.centre) < from.distance(to) + disc.radius
        })
    };
    let first =
        blockers().min_by(|a, b| from.distance(a.centre).total_cmp(&from.distance(b.centre)));
    let gets_past = |heading| first.is_none_or(|disc| disc.clearance(from, heading) > -EDGE);
    discs()
        .flat_map(|disc| disc.ways_round(from))
        .filter(|&(heading, waypoint)| gets_past(heading) && is_open(waypoint))
        .min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
        .map_or(to, |(_, waypoint)| waypoint)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TARGET: Point = Point::new(10.0, 0.0);

    fn discs(centres: &[(f32, f32)]) -> Vec<Obstacle> {
        let disc = |&(x, y): &(f32, f32)| Obstacle::new(Point::new(x, y), 1.0);
        centres.iter().map(disc).collect()
    }

    /// The points passed in steps of 5 cm.
    fn journey(from: Point, obstacles: &[Obstacle]) -> Vec<Point> {
        let (mut path, mut at, mut facing) = (Vec::new(), from, Heading::FORWARD);
        while at.distance(TARGET) > 0.05 {
            facing = at.heading_to(way_out(at, facing, TARGET, obstacles, 0.5));
            at += facing.unit() * 0.05;
            path.push(at);
            assert!(path.len() < 400, "stuck at {at:?}");
        }
        path
    }

    #[test]
    fn what_is_beside_behind_or_beyond_the_way_changes_nothing() {
        let obstacles = discs(&[(5.0, 1.2), (-2.0, 0.0), (12.0, 0.0)]);
        let next = way_out(Point::CENTRE, Heading::FORWARD, TARGET, &obstacles, 0.5);
        assert_eq!(next, TARGET);
    }

    #[test]
    fn a_wall_is_passed_at_its_nearer_end_without_touching_it() {
        let wall = discs(&[(5.0, -1.5), (5.0, 0.0), (5.0, 1.5), (5.0, 3.0)]);
        let path = journey(Point::CENTRE, &wall);
        for disc in &wall {
            assert!(path.iter().all(|at| at.distance(disc.centre) > 0.98));
        }
        assert!(path.iter().all(|at| at.y <= 0.05));
    }

    #[test]
    fn the_side_that_needs_less_turning_wins_a_tie() {
        let side = |degrees| {
            let facing = Heading::from_degrees(degrees);
            way_out(Point::CENTRE, facing, TARGET, &discs(&[(5.0, 0.0)]), 0.5).y
        };
        assert!(side(40.0) > 0.0 && side(-40.0) < 0.0);
    }

    #[test]
    fn a_start_or_a_target_inside_a_disc_is_no_trap() {
        let obstacles = discs(&[(0.5, 0.1), (9.5, 0.1)]);
        let path = journey(Point::CENTRE, &obstacles);
        for disc in &obstacles {
            assert!(path.iter().all(|at| at.distance(disc.centre) > 0.45));
        }
    }
}
