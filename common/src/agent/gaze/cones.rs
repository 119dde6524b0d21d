//! What each view cone is worth, given the worth of each direction.

use crate::geometry::Heading;
use crate::protocol::ViewWidth;

use super::{SLICE, SLICES, half_slices, slice};

/// Running sums over three turns, so that any cone is one subtraction.
pub(super) struct Cones([f32; 3 * SLICES + 1]);

impl Cones {
    pub(super) fn of(worth: &[f32; SLICES]) -> Self {
        let mut sums = [0.0; 3 * SLICES + 1];
        let mut turn = 0.0;
        for (sum, worth) in sums[1..].iter_mut().zip(worth) {
            turn += worth;
            *sum = turn;
        }
        (SLICES..=3 * SLICES).for_each(|index| sums[index] = sums[index - SLICES] + turn);
        Self(sums)
    }

    pub(super) fn worth(&self, width: ViewWidth, face: Heading) -> f32 {
        let (half, middle) = (half_slices(width) - 1, slice(face) + SLICES);
        self.0[middle + half + 1] - self.0[middle - half]
    }

    /// The best cone within `reach` slices of `body`, and its worth.
    pub(super) fn best(&self, width: ViewWidth, body: Heading, reach: usize) -> (Heading, f32) {
        let (half, first) = (half_slices(width) - 1, slice(body) + SLICES - reach);
        let ends = self.0[first + half + 1..]
            .iter()
            .zip(&self.0[first - half..]);
        // Worths are not negative, so their bits sort as they do; the later of two equal cones wins.
        let cones = ends.take(2 * reach + 1).zip(first as u64..);
        let top = cones
            .map(|((end, start), middle)| {
                u64::from((end - start).abs().to_bits()) << u32::BITS | middle
            })
            .max()
            .unwrap_or(0);
        let face = Heading::from_degrees(top as u32 as f32 * SLICE);
        (face, f32::from_bits((top >> u32::BITS) as u32))
    }
}
