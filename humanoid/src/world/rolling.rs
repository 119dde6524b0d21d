//! How a ball rolls against the grass and the air.
//!
//! The server's friction is strongest along and across the pitch. So a ball goes further on a diagonal,
//! and bends towards one as it slows. A roll's *length* is what it would be along the pitch.

use elftal_common::geometry::{Angle, Metres, Vec2};

use crate::body::Seconds;
use crate::config::Tracking;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rolling {
    grass: f32,
    air: f32,
    bend: Angle,
    diagonal_gain: f32,
}

impl Rolling {
    pub(super) fn new(tuning: &Tracking) -> Self {
        Self {
            grass: tuning.ball_slowing,
            air: tuning.ball_drag,
            bend: tuning.ball_bend,
            diagonal_gain: tuning.ball_diagonal_gain,
        }
    }

    /// The speed that it loses in a second.
    pub(super) fn slowing(self, speed: f32) -> f32 {
        self.grass + self.air * speed * speed
    }

    /// How far it still goes.
    fn length(self, speed: f32) -> Metres {
        (self.air / self.grass * speed * speed).ln_1p() / (2.0 * self.air)
    }

    /// How far a roll of this `length` really goes, if it sets out in this `direction`.
    pub(crate) fn range(self, direction: Vec2, length: Metres) -> Metres {
        length * (1.0 + self.diagonal_gain * (2.0 * direction.x * direction.y).powi(2))
    }

    /// The direction from its start to where it is after this `share` of its range.
    pub(crate) fn bent(self, direction: Vec2, share: f32) -> Vec2 {
        let twice = direction.rotate(direction);
        (self.bend * twice.rotate(twice).y * share.powi(3))
            .unit()
            .rotate(direction)
    }

    /// From where it is to where it stops.
    pub(super) fn way_to_rest(self, velocity: Vec2) -> Vec2 {
        let direction = velocity.normalize_or_zero();
        self.bent(direction, 1.0) * self.range(direction, self.length(velocity.length()))
    }

    /// The time for the first `way` of a roll of this `length`.
    pub(crate) fn time(self, way: Metres, length: Metres) -> Seconds {
        let to_stop = |left: Metres| (2.0 * self.air * left.max(0.0)).exp_m1().sqrt().atan();
        (to_stop(length) - to_stop(length - way)) / (self.grass * self.air).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The figures were measured on the physics of version 0.2.1.
    #[test]
    fn a_ball_stops_near_where_it_does_on_the_server() {
        let rolling = Rolling::new(&crate::Config::default().tuning.tracking);
        let polar = |size: f32, degrees: f32| Angle::from_degrees(degrees).unit() * size;
        for (velocity, rest) in [
            (polar(3.0, 0.0), polar(6.8, 0.0)),
            (polar(3.0, -20.0), polar(7.8, -30.2)),
            (polar(7.5, 120.0), polar(28.2, 126.9)),
            (polar(7.5, 45.0), polar(29.8, 45.0)),
        ] {
            assert!(
                rolling.way_to_rest(velocity).distance(rest) < 0.05 * rest.length(),
                "{velocity}"
            );
        }
    }

    #[test]
    fn the_length_and_the_time_agree_with_small_steps() {
        let rolling = Rolling {
            grass: 0.65,
            air: 0.035,
            bend: Angle::ZERO,
            diagonal_gain: 0.0,
        };
        let (length, mut speed, mut way) = (rolling.length(8.0), 8.0, 0.0);
        for _ in 0..3000 {
            way += speed * 0.001;
            speed -= rolling.slowing(speed) * 0.001;
        }
        assert!((way + rolling.length(speed) - length).abs() < 0.02);
        assert!((rolling.time(way, length) - 3.0).abs() < 0.01);
    }
}
