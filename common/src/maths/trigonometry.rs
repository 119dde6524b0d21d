//! Sine, cosine and arc tangent in degrees, in which quarter turns are exact.

use super::{ROUNDER, larger, polynomial, smaller};

/// The sine and the cosine, for angles of up to some thousand turns.
#[inline(always)]
pub(crate) fn sin_cos(degrees: f32) -> (f32, f32) {
    const SINE: [f32; 5] = [1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0, 1.0 / 362_880.0];
    const COSINE: [f32; 5] = [1.0, -1.0 / 2.0, 1.0 / 24.0, -1.0 / 720.0, 1.0 / 40_320.0];
    let shifted = degrees * (1.0 / 90.0) + ROUNDER;
    let rest = (degrees - (shifted - ROUNDER) * 90.0).to_radians();
    let sine = (rest * polynomial(SINE, rest * rest)).to_bits();
    let cosine = polynomial(COSINE, rest * rest).to_bits();
    // Each quarter turn swaps the two, and changes one sign. Bits do that without a branch to guess.
    let quarters = shifted.to_bits();
    let swap = (sine ^ cosine) & (quarters & 1).wrapping_neg();
    let signed = |bits: u32, quarters: u32| f32::from_bits(bits ^ (quarters & 2) << 30) + 0.0;
    (
        signed(sine ^ swap, quarters),
        signed(cosine ^ swap, quarters.wrapping_add(1)),
    )
}

/// The direction of (`x`, `y`), from -180 to 180; zero for the origin (Abramowitz and Stegun 4.4.49).
#[inline(always)]
pub(crate) fn atan2(y: f32, x: f32) -> f32 {
    const SERIES: [f32; 9] = [
        1.0,
        -0.333_331_45,
        0.199_935_51,
        -0.142_089,
        0.106_562_64,
        -0.075_289_64,
        0.042_909_615,
        -0.016_165_737,
        0.002_866_225_7,
    ];
    let (across, along) = (y.abs(), x.abs());
    let slope = smaller(across, along) / larger(larger(across, along), f32::MIN_POSITIVE);
    let eighth = (slope * polynomial(SERIES, slope * slope)).to_degrees();
    let quarter = (if across > along { 90.0 } else { 0.0 } - eighth).abs();
    (if x < 0.0 { 180.0 } else { 0.0 } - quarter).copysign(y)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_double_precision_all_round() {
        for degrees in (-18_000..18_000).map(|step| step as f32 / 100.01) {
            let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
            let ours = sin_cos(degrees);
            assert!(
                (f64::from(ours.0) - sine)
                    .abs()
                    .max((f64::from(ours.1) - cosine).abs())
                    < 2e-7,
                "{degrees}"
            );
            assert!(
                (atan2(7.0 * sine as f32, 7.0 * cosine as f32) - degrees).abs() < 4e-5,
                "{degrees}"
            );
        }
    }

    #[test]
    fn quarter_turns_are_exact() {
        let axes = [(-1.0, 0.0), (0.0, 1.0), (1.0, 0.0), (0.0, -1.0)];
        let degrees = [-90.0, 0.0, 90.0, 180.0];
        assert_eq!(degrees.map(sin_cos), axes);
        assert_eq!(axes.map(|(y, x)| atan2(y, x)), degrees);
        assert_eq!(atan2(0.0, 0.0), 0.0);
    }
}
