//! Where the player is and where he looks: a Gaussian particle filter (Kotecha and Djurić, 2003).
//!
//! Between looks the belief is a Gaussian over (x, y, face). A look first gives a least-squares
//! estimate. Particles drawn round that are then weighed by the exact sensor model: each flag allows
//! a band of distances and a one-degree interval of faces.

use glam::{Mat2, Mat3, Vec3};
use multiversion::multiversion;
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64Mcg;
use smallvec::SmallVec;

use crate::geometry::{Angle, Heading, Point, Side, Vec2};
use crate::maths::{exp, larger, round, smaller};
use crate::protocol::See;

use super::sensor::{HALF_DEGREE, ROUNDING, Range, Sensor};

const PARTICLES: usize = 48;
/// The particles are drawn this much wider than the least-squares estimate, to cover its tails.
const WIDENING: f32 = 1.2;
/// A look that fits worse than this, in squared deviations per reading, does not belong to the belief.
const MISFIT: f32 = 6.0;
/// A correction of this many squared deviations means that the player was moved.
const JUMP: f32 = 20.0;
/// Variances so small that a correction of their size is never a jump.
const SLACK: Vec3 = Vec3::new(1e-4, 1e-4, 1e-6);
const BEARING_VARIANCE: f32 = 4.0 * HALF_DEGREE * HALF_DEGREE * ROUNDING;
const ANYWHERE: Vec3 = Vec3::new(100.0, 100.0, 1.0);

#[derive(Clone, Debug)]
pub(super) struct Pose {
    pub position: Point,
    pub face: Heading,
    covariance: Mat3,
    /// The last look contradicted the belief and was too thin to overrule it.
    doubted: bool,
    particles: bool,
    random: Pcg64Mcg,
}

struct Landmark {
    position: Point,
    range: Range,
    bearing: Angle,
}

/// What one look offers.
struct Fix<'a> {
    flags: &'a [Landmark],
    /// The face that a line gives, up to a half turn.
    line_face: Option<Heading>,
}

/// A Gaussian over (x, y, face in radians).
#[derive(Clone, Copy)]
struct Gaussian {
    position: Point,
    face: Heading,
    covariance: Mat3,
}

impl Pose {
    pub(super) fn new(seed: u64, particles: bool) -> Self {
        let (covariance, random) = (Mat3::from_diagonal(ANYWHERE), Pcg64Mcg::seed_from_u64(seed));
        Self {
            position: Point::CENTRE,
            face: Heading::FORWARD,
            covariance,
            doubted: false,
            particles,
            random,
        }
    }

    pub(crate) fn position_variance(&self) -> f32 {
        (self.covariance.x_axis.x + self.covariance.y_axis.y) / 2.0
    }

    pub(crate) fn face_variance(&self) -> f32 {
        self.covariance.z_axis.z
    }

    pub(super) fn turn(&mut self, by: Angle, deviation: Angle) {
        self.face = self.face + by;
        self.covariance.z_axis.z =
            (self.covariance.z_axis.z + deviation.radians().powi(2)).min(ANYWHERE.z);
    }

    /// Takes a step that was felt relative to the face, so that an error in the face bends it.
    pub(super) fn walk(&mut self, step: Vec2, deviation: f32) {
        self.position += step;
        let bend = Mat3::from_cols(Vec3::X, Vec3::Y, step.perp().extend(1.0));
        let noise = Mat3::from_diagonal(Vec2::splat(deviation * deviation).extend(0.0));
        self.covariance = bend * self.covariance * bend.transpose() + noise;
    }

    pub(super) fn place(&mut self, position: Point, face: Option<Heading>) {
        let face_variance = if face.is_some() {
            1e-6
        } else {
            self.face_variance()
        };
        (self.position, self.face) = (position, face.unwrap_or(self.face));
        self.covariance = Mat3::from_diagonal(Vec3::new(1e-4, 1e-4, face_variance));
    }

    pub(super) fn look(&mut self, see: &See, sensor: &Sensor, side: Side) {
        let flags = see.flags.iter().filter_map(|seen| {
            let position = seen.flag?.position().for_side(side);
            Some(Landmark {
                position,
                range: sensor.landmark(seen.place),
                bearing: seen.place.bearing.angle(),
            })
        });
        let line = see.lines.first();
        let line_face = line.map(|seen| {
            seen.line.outward().for_side(side) + Angle::RIGHT - seen.place.bearing.angle()
        });
        let mut landmarks: SmallVec<[Landmark; 64]> = SmallVec::new();
        landmarks.extend(flags);
        let fix = Fix {
            flags: &landmarks,
            line_face,
        };
        let mut prior = Gaussian {
            position: self.position,
            face: self.face,
            covariance: self.covariance,
        };
        let mut estimate = fix.least_squares(prior, prior);
        if estimate.is_none() {
            // Three flags that agree with each other mean that we were moved; less might be a stray reading.
            let convincing = fix.flags.len() >= 3 || self.doubted;
            let Some(fresh) = fix.rough(self.face).filter(|_| convincing) else {
                self.doubted = true;
                return;
            };
            prior = fresh;
            estimate = fix.least_squares(fresh, fresh);
        }
        self.doubted = estimate.is_none();
        let Some(estimate) = estimate else { return };
        let sifted = self
            .particles
            .then(|| sift(&fix, prior, estimate, &mut self.random))
            .flatten();
        Gaussian {
            position: self.position,
            face: self.face,
            covariance: self.covariance,
        } = sifted.unwrap_or(estimate);
    }
}

impl Gaussian {
    fn offset_from(&self, other: &Self) -> Vec3 {
        (self.position - other.position).extend((self.face - other.face).radians())
    }

    /// A look moves an estimate by a normal amount, whose covariance is what the look took away.
    fn is_jump_from(&self, prior: &Self) -> bool {
        let expected = prior.covariance - self.covariance + Mat3::from_diagonal(SLACK);
        let shift = self.offset_from(prior);
        shift.dot(expected.inverse() * shift) > JUMP
    }

    fn shifted(self, by: Vec3) -> Self {
        Self {
            position: self.position + by.truncate(),
            face: self.face + Angle::from_radians(by.z),
            ..self
        }
    }
}

/// One flag, linearised at an estimate.
struct Reading {
    range: Range,
    /// The unit vector to the flag; a step along it shortens the distance.
    ray: Vec2,
    distance_error: f32,
    /// How the face that the flag implies changes with a step.
    face_slope: Vec2,
    face_error: f32,
}

impl Fix<'_> {
    /// Lays the seen flags over the true ones. A single flag leans on the line or on `face`.
    fn rough(&self, face: Heading) -> Option<Gaussian> {
        let count = self.flags.len() as f32;
        let seen = |flag: &Landmark| flag.bearing.unit() * flag.range.middle;
        let seen_middle = self.flags.iter().map(seen).sum::<Vec2>() / count;
        let true_middle = self
            .flags
            .iter()
            .map(|flag| flag.position - Point::CENTRE)
            .sum::<Vec2>()
            / count;
        let turn = self.flags.iter().map(|flag| {
            let (from, to) = (
                seen(flag) - seen_middle,
                flag.position - Point::CENTRE - true_middle,
            );
            Vec2::new(from.dot(to), from.perp_dot(to))
        });
        let face = match self.flags.len() {
            0 => return None,
            1 => face + self.line_error(face).unwrap_or_default(),
            _ => Heading::of(turn.sum()),
        };
        let position = Point::CENTRE + true_middle - face.unit().rotate(seen_middle);
        Some(Gaussian {
            position,
            face,
            covariance: Mat3::from_diagonal(ANYWHERE),
        })
    }

    fn line_error(&self, face: Heading) -> Option<Angle> {
        let error = (self.line_face? - face).degrees();
        Some(Angle::from_degrees(error - 180.0 * round(error / 180.0)))
    }

    fn readings(&self, at: Gaussian) -> impl Iterator<Item = Reading> {
        self.flags.iter().map(move |flag| {
            let way = flag.position - at.position;
            let distance = way.length().max(0.1);
            Reading {
                range: flag.range,
                ray: way / distance,
                distance_error: distance - flag.range.middle,
                face_slope: -way.perp() / (distance * distance),
                face_error: (Heading::of(way) - flag.bearing - at.face).radians(),
            }
        })
    }

    /// Gauss-Newton from `start`; `None` if the readings and the prior cannot be reconciled.
    fn least_squares(&self, prior: Gaussian, start: Gaussian) -> Option<Gaussian> {
        let prior_weight = prior.covariance.inverse();
        let mut at = start;
        for _ in 0..4 {
            let offset = prior.offset_from(&at);
            let (mut weight, mut pull) = (prior_weight, prior_weight * offset);
            let mut misfit = offset.dot(pull);
            let mut add = |slope: Vec3, error: f32, variance: f32| {
                let scaled = slope / variance;
                weight += Mat3::from_cols(scaled * slope.x, scaled * slope.y, scaled * slope.z);
                pull += scaled * error;
                misfit += error * error / variance;
            };
            for reading in self.readings(at) {
                add(
                    reading.ray.extend(0.0),
                    reading.distance_error,
                    reading.range.variance,
                );
                add(
                    (-reading.face_slope).extend(1.0),
                    reading.face_error,
                    BEARING_VARIANCE,
                );
            }
            if let Some(error) = self.line_error(at.face) {
                add(Vec3::Z, error.radians(), BEARING_VARIANCE);
            }
            let covariance = weight.inverse();
            let step = covariance * pull;
            at = Gaussian {
                covariance,
                ..at.shifted(step)
            };
            if step.truncate().length() < 0.2 {
                let allowed = MISFIT * (2 * self.flags.len() + 3) as f32;
                let fits = misfit - step.dot(pull) < allowed && covariance.is_finite();
                return (fits && !at.is_jump_from(&prior)).then_some(at);
            }
        }
        None
    }
}

/// Weighs particles round `estimate` by the exact model; `None` if too few survive to say more than it does.
#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn sift(fix: &Fix, prior: Gaussian, estimate: Gaussian, random: &mut Pcg64Mcg) -> Option<Gaussian> {
    let spread = Mat2::from_mat3(estimate.covariance);
    let first = spread.x_axis / spread.x_axis.x.sqrt();
    let second = (spread.y_axis.y - first.y * first.y).max(0.0).sqrt();
    let (mut xs, mut ys, mut log_weights) = ([0.0; PARTICLES], [0.0; PARTICLES], [0.0; PARTICLES]);
    for index in (0..PARTICLES).step_by(2) {
        let draw = Vec2::new(random.sample(StandardNormal), random.sample(StandardNormal));
        let offset = (first * draw.x + Vec2::Y * second * draw.y) * WIDENING;
        // Mirrored pairs cancel most of the sampling error in the mean.
        (xs[index], ys[index], xs[index + 1], ys[index + 1]) =
            (offset.x, offset.y, -offset.x, -offset.y);
        log_weights[index..index + 2].fill(draw.length_squared() / 2.0);
    }
    let line = fix.line_error(estimate.face).map(Angle::radians);
    let mut lows = [line.map_or(f32::MIN, |face| face - HALF_DEGREE); PARTICLES];
    let mut highs = [line.map_or(f32::MAX, |face| face + HALF_DEGREE); PARTICLES];
    for reading in fix.readings(estimate) {
        let (bound, stiffness) = reading
            .range
            .bound
            .map_or((f32::MAX, 0.5 / reading.range.variance), |bound| {
                (bound, 0.0)
            });
        for index in 0..PARTICLES {
            let (x, y) = (xs[index], ys[index]);
            let error = reading.distance_error - reading.ray.x * x - reading.ray.y * y;
            log_weights[index] -= if error.abs() > bound {
                1e3
            } else {
                stiffness * error * error
            };
            let face = reading.face_error + reading.face_slope.x * x + reading.face_slope.y * y;
            lows[index] = larger(face - HALF_DEGREE, lows[index]);
            highs[index] = smaller(face + HALF_DEGREE, highs[index]);
        }
    }
    let (prior_weight, prior_offset) = (prior.covariance.inverse(), estimate.offset_from(&prior));
    let particle =
        |index: usize| Vec3::new(xs[index], ys[index], (lows[index] + highs[index]) / 2.0);
    for (index, log_weight) in log_weights.iter_mut().enumerate() {
        let offset = prior_offset + particle(index);
        *log_weight -= offset.dot(prior_weight * offset) / 2.0;
    }
    let top = log_weights
        .iter()
        .fold(-500.0, |top, weight| larger(*weight, top));
    let mut weights = [0.0; PARTICLES];
    for (index, weight) in weights.iter_mut().enumerate() {
        *weight = exp(log_weights[index] - top) * larger(highs[index] - lows[index], 0.0);
    }
    let (mut total, mut squares, mut sum) = (0.0, 0.0, Vec3::ZERO);
    for (index, weight) in weights.into_iter().enumerate() {
        (total, squares, sum) = (
            total + weight,
            squares + weight * weight,
            sum + particle(index) * weight,
        );
    }
    let (effective, mean) = (total * total / squares, sum / total);
    // A few dozen particles give a fair mean but a poor covariance, so that stays the least-squares one.
    (effective >= 4.0 && mean.is_finite()).then(|| estimate.shifted(mean))
}
