//! The server's vision noise, turned round: what a reading says about the truth.

use glam::Mat2;

use crate::geometry::{Angle, Cycles, Heading, Metres, Point, Vec2, Velocity};
use crate::maths::{exp, ln};
use crate::params::{PlayerType, ServerParams};
use crate::protocol::{Activity, Change, Focus, Polar, Shirt};
use crate::world::Team;

/// Bearings are rounded to whole degrees.
pub(super) const HALF_DEGREE: f32 = 0.5_f32.to_radians();
/// The variance of rounding to steps of one.
pub(super) const ROUNDING: f32 = 1.0 / 12.0;
const DISTANCE_STEP: Metres = 0.1;

/// The two noise models that the server offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Vision {
    /// Distances are rounded on a logarithmic scale.
    Quantised,
    /// Distances have normal noise. Protocol 19 only.
    Gaussian,
}

/// What a seen distance allows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    pub middle: Metres,
    pub variance: f32,
    /// Under quantised vision, the hard limit on the error.
    pub bound: Option<Metres>,
}

/// A moving object's place and velocity on the pitch, with their covariances.
#[derive(Clone, Copy, Debug)]
pub(super) struct Observation {
    pub position: Point,
    pub position_noise: Mat2,
    pub velocity: Option<(Velocity, Mat2)>,
}

/// A player as seen or heard of, on the pitch.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub team: Option<Team>,
    pub shirt: Option<Shirt>,
    pub seen: Observation,
    pub body: Option<Heading>,
    pub activity: Option<Activity>,
    pub age: Cycles,
}

/// The eyes in one look.
#[derive(Clone, Copy)]
pub(super) struct Sensor<'a> {
    pub vision: Vision,
    pub focus: Focus,
    pub kind: &'a PlayerType,
    pub server: &'a ServerParams,
}

/// The observer in one look.
#[derive(Clone, Copy)]
pub(super) struct Viewpoint {
    pub position: Point,
    pub velocity: Velocity,
    pub face: Heading,
    pub position_variance: f32,
    pub face_variance: f32,
}

impl Sensor<'_> {
    pub(super) fn landmark(&self, place: Polar) -> Range {
        let rates = [
            self.kind.land_dist_noise_rate,
            self.kind.land_focus_dist_noise_rate,
        ];
        self.range(place, rates, self.server.quantize_step_l)
    }

    fn range(&self, place: Polar, [rate, focus_rate]: [f32; 2], step: f32) -> Range {
        let (seen, focus) = (place.distance, self.focus.distance);
        let apart = place.bearing.angle() - self.focus.bearing.angle();
        let from_focus = (seen * seen + focus * focus - 2.0 * seen * focus * apart.unit().x)
            .max(0.0)
            .sqrt();
        if self.vision == Vision::Gaussian {
            let deviation = rate * seen + focus_rate * from_focus;
            return Range {
                middle: seen,
                variance: deviation * deviation + 1e-5,
                bound: None,
            };
        }
        let (middle, bound) = if focus == 0.0 {
            unquantised(seen, step)
        } else {
            (seen, DISTANCE_STEP / 2.0 + step * (seen + from_focus) / 4.0)
        };
        Range {
            middle,
            variance: 4.0 * bound * bound * ROUNDING,
            bound: Some(bound),
        }
    }

    /// Places a seen ball or player on the pitch.
    pub(super) fn observe(
        &self,
        from: &Viewpoint,
        place: Polar,
        change: Option<Change>,
    ) -> Observation {
        let rates = [self.kind.dist_noise_rate, self.kind.focus_dist_noise_rate];
        let Range {
            middle: distance,
            variance,
            ..
        } = self.range(place, rates, self.server.quantize_step);
        let ray = place.bearing.on_pitch(from.face).unit();
        let swing = 4.0 * HALF_DEGREE * HALF_DEGREE * ROUNDING + from.face_variance;
        let velocity = change.map(|change| {
            let relative = Vec2::new(change.distance, change.bearing.radians() * distance);
            let scale = variance / (distance * distance).max(1e-3);
            let radial_step = if self.vision == Vision::Gaussian {
                0.01
            } else {
                0.02 * distance
            };
            let steps = Vec2::new(radial_step, Angle::from_degrees(0.1).radians() * distance);
            let squares = relative * relative;
            let noise = steps * steps * ROUNDING
                + squares * scale
                + Vec2::new(squares.y, squares.x) * swing;
            (
                from.velocity + ray.rotate(relative),
                along(ray, noise + OWN_VELOCITY_VARIANCE),
            )
        });
        let noise = Vec2::new(variance, swing * distance * distance) + from.position_variance;
        Observation {
            position: from.position + ray * distance,
            position_noise: along(ray, noise),
            velocity,
        }
    }
}

/// Speed is felt to a centimetre and its direction to a degree.
const OWN_VELOCITY_VARIANCE: f32 = 5e-5;

/// The covariance with these variances along and across `ray`.
fn along(ray: Vec2, variances: Vec2) -> Mat2 {
    let turn = Mat2::from_cols(ray, ray.perp());
    turn * Mat2::from_diagonal(variances) * turn.transpose()
}

/// The middle and half width of the distances that the server reports as `seen`.
fn unquantised(seen: Metres, step: f32) -> (Metres, Metres) {
    let step = step.max(1e-4);
    let lowest = (ln((seen - DISTANCE_STEP / 2.0).max(1e-3)) / step).ceil();
    let highest = (ln(seen + DISTANCE_STEP / 2.0) / step).floor().max(lowest);
    let (near, far) = (exp((lowest - 0.5) * step), exp((highest + 0.5) * step));
    ((near + far) / 2.0, (far - near) / 2.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_true_distance_lies_in_the_inverted_interval() {
        for step in [0.01, 0.1] {
            for truth in (50..9000)
                .step_by(7)
                .map(|centimetres| centimetres as f32 / 100.0)
            {
                let seen = (((truth.ln() / step).round() * step).exp() * 10.0).round() / 10.0;
                let (middle, bound) = unquantised(seen, step);
                assert!(
                    (truth - middle).abs() <= bound + 1e-3,
                    "{truth} seen as {seen}"
                );
                assert!(bound <= 0.06 + truth * step * 0.6);
            }
        }
    }
}
