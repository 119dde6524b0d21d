//! Arithmetic that several skills share.

/// Turns a margin into a chance: a half at zero, and soon nothing or certainty on either side.
pub(super) fn logistic(x: f32) -> f32 {
    1.0 / (1.0 + (-x).exp())
}

/// The degrees of `count` evenly spread directions, from zero upwards.
pub(super) fn degrees_all_round(count: u16) -> impl Iterator<Item = f32> {
    (0..count).map(move |index| 360.0 * f32::from(index) / f32::from(count))
}
