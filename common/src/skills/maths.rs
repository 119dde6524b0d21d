//! Arithmetic that several skills share.

use crate::maths::exp;

/// Turns a margin into a chance: a half at zero, and soon nothing or certainty on either side.
#[inline]
pub(super) fn logistic(x: f32) -> f32 {
    /// From here on the chance rounds to one.
    const CERTAIN: f32 = 17.0;
    if x > CERTAIN {
        1.0
    } else {
        1.0 / (1.0 + exp(-x))
    }
}

/// The degrees of `count` evenly spread directions, from zero upwards.
pub(super) fn degrees_all_round(count: u16) -> impl Iterator<Item = f32> {
    (0..count).map(move |index| 360.0 * f32::from(index) / f32::from(count))
}
