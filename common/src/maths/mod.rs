//! Arithmetic that gives the same bits on every processor, so that one seed plays one match everywhere.
//!
//! The C library picks its routines by processor, and the compiler cannot inline or vectorise them. These are
//! plain additions and multiplications, good to a few units in the last place.

pub(crate) mod lanes;
pub(crate) mod trigonometry;

use std::f32::consts::{FRAC_1_SQRT_2, LOG2_E};

/// Adding this leaves no bits for a fraction, and puts the whole number into the lowest bits.
const ROUNDER: f32 = 1.5 * (1 << FRACTION_BITS) as f32;
const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
/// The logarithm of two as a short part, whose multiples are exact, and the rest (Cody and Waite, 1980).
const LN_2: [f32; 2] = [355.0 / 512.0, -2.121_944_4e-4];
/// Beyond this, `exp` leaves the normal numbers.
const LARGEST_EXPONENT: f32 = 87.0;

/// The nearest whole number; a half goes to the even one.
#[inline(always)]
pub fn round(x: f32) -> f32 {
    if x.abs() < ROUNDER / 3.0 {
        x + ROUNDER - ROUNDER
    } else {
        x.round_ties_even()
    }
}

/// e to the power of `x`.
#[inline(always)]
pub fn exp(x: f32) -> f32 {
    const TAYLOR: [f32; 8] = [
        1.0,
        1.0,
        1.0 / 2.0,
        1.0 / 6.0,
        1.0 / 24.0,
        1.0 / 120.0,
        1.0 / 720.0,
        1.0 / 5040.0,
    ];
    let shifted = x * LOG2_E + ROUNDER;
    let doublings = shifted - ROUNDER;
    let rest = x - doublings * LN_2[0] - doublings * LN_2[1];
    let scale = (shifted.to_bits() << FRACTION_BITS).wrapping_add(1.0_f32.to_bits());
    let power = polynomial(TAYLOR, rest) * f32::from_bits(scale);
    let power = if x > LARGEST_EXPONENT {
        f32::INFINITY
    } else {
        power
    };
    if x < -LARGEST_EXPONENT { 0.0 } else { power }
}

/// The natural logarithm.
#[inline]
pub fn ln(x: f32) -> f32 {
    const ARTANH: [f32; 5] = [2.0, 2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0, 2.0 / 9.0];
    if !(x.is_normal() && x > 0.0) {
        return x.ln();
    }
    let doublings = (x.to_bits() as i32 - FRAC_1_SQRT_2.to_bits() as i32) >> FRACTION_BITS;
    let near_one = f32::from_bits((x.to_bits() as i32 - (doublings << FRACTION_BITS)) as u32);
    let ratio = (near_one - 1.0) / (near_one + 1.0);
    let doublings = doublings as f32;
    doublings * LN_2[0] + (doublings * LN_2[1] + ratio * polynomial(ARTANH, ratio * ratio))
}

/// `base`, which is not negative, to the power of `exponent`.
#[inline]
pub(crate) fn power(base: f32, exponent: f32) -> f32 {
    if exponent == 0.0 {
        1.0
    } else {
        exp(exponent * ln(base))
    }
}

/// Like `f32::max`, but one instruction, and sure of the sign of a zero. If either is not a number, it gives `b`.
#[inline(always)]
pub(crate) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// The counterpart of [`larger`].
#[inline(always)]
pub(crate) fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The coefficients begin with the constant one. Terms are joined in pairs, which need not wait for each other (Estrin, 1960).
#[inline(always)]
fn polynomial<const TERMS: usize>(mut terms: [f32; TERMS], mut x: f32) -> f32 {
    for level in 0..TERMS.next_power_of_two().ilog2() {
        let gap = 1 << level;
        for index in 0..TERMS - gap {
            if index % (2 * gap) == 0 {
                terms[index] += terms[index + gap] * x;
            }
        }
        x *= x;
    }
    terms[0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp_and_ln_agree_with_double_precision() {
        for x in (-8600..8600).map(|hundredths| hundredths as f32 / 100.3) {
            let exact = f64::from(x).exp();
            assert!((f64::from(exp(x)) / exact - 1.0).abs() < 3e-7, "exp {x}");
            let logarithm = f64::from(exact as f32).ln();
            assert!(
                (f64::from(ln(exact as f32)) - logarithm).abs() <= 3e-7 * logarithm.abs(),
                "ln {exact}"
            );
        }
    }

    #[test]
    fn the_ends_of_the_range_are_those_of_the_library() {
        assert_eq!([-1e9, 0.0, 1e9].map(exp), [0.0, 1.0, f32::INFINITY]);
        assert_eq!([0.0, 1.0].map(ln), [f32::NEG_INFINITY, 0.0]);
        assert!(exp(f32::NAN).is_nan() && ln(-1.0).is_nan());
        assert_eq!([power(0.0, 0.0), power(0.0, 6.0)], [1.0, 0.0]);
        for x in [-2.5, -0.4, 0.5, 1.5, 4_194_303.5, 8_388_607.0, 1e30] {
            assert_eq!(round(x), x.round_ties_even());
        }
    }
}
