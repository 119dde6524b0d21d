//! The way past things that stand in a runner's line: the way-out angles of the team Crete.

use smallvec::SmallVec;

use crate::geometry::{Angle, Heading, Metres, Point};

/// A point on the nearer tangent past the circles that block the way together; `None` if it is free.
pub(super) fn way_round(
    from: Point,
    target: Point,
    circles: impl Iterator<Item = (Point, Metres)>,
) -> Option<Point> {
    let way = target - from;
    // One that holds the target cannot be avoided.
    let avoidable = circles.filter(|&(centre, radius)| {
        target.distance(centre) > radius && from.distance(centre) < way.length() + radius
    });
    let shadows: SmallVec<[[f32; 2]; 24]> = avoidable
        .map(|(centre, radius)| {
            let middle = (from.heading_to(centre) - Heading::of(way)).degrees();
            let half = Angle::from_sine(radius / from.distance(centre)).degrees();
            [middle - half, middle + half]
        })
        .collect();
    let edge = |side: usize| {
        let mut edge = 0.0;
        while let Some(shadow) = shadows
            .iter()
            .find(|[low, high]| *low < edge && edge < *high)
        {
            edge = shadow[side];
        }
        edge
    };
    let (left, right) = (edge(0), edge(1));
    let swing = Angle::from_degrees(if -left < right { left } else { right });
    (left < right).then(|| from + (Heading::of(way) + swing).unit() * way.length())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TARGET: Point = Point::new(10.0, 0.0);

    fn gap(centre: Point, waypoint: Point) -> Metres {
        centre.distance(centre.nearest_on_segment(Point::CENTRE, waypoint))
    }

    #[test]
    fn the_way_round_grazes_the_circle_on_the_near_side() {
        let centre = Point::new(5.0, 0.5);
        let round = |target| way_round(Point::CENTRE, target, [(centre, 2.0)].into_iter());
        let waypoint = round(TARGET).unwrap();
        assert!(waypoint.y < 0.0 && (gap(centre, waypoint) - 2.0).abs() < 1e-3);
        assert_eq!(round(Point::new(0.0, 10.0)), None);
    }

    #[test]
    fn he_does_not_dodge_one_man_into_the_next() {
        let men = [Point::new(2.0, 0.2), Point::new(2.0, -1.0)];
        let circles = men.map(|man| (man, 0.8)).into_iter();
        let waypoint = way_round(Point::CENTRE, TARGET, circles).unwrap();
        assert!(waypoint.y > 0.0 && men.iter().all(|&man| gap(man, waypoint) > 0.79));
    }
}
