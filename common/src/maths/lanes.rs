//! Sixteen numbers side by side, in loops that the compiler turns into vector instructions.
//!
//! A function marked `#[multiversion]` is compiled for each width of vector, and the processor's own is chosen at
//! run time. What it calls must be inlined to take part. Every lane does the same operations in the same order at
//! any width, so the results do not depend on the processor.

pub(crate) const LANES: usize = 16;

pub(crate) type Lanes = [f32; LANES];

/// Each lane's own number.
pub(crate) const NUMBERS: Lanes = [
    0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0,
];

/// `value` of every lane. Unlike `array::from_fn`, it is always inlined.
#[inline(always)]
pub(crate) fn each(value: impl Fn(usize) -> f32) -> Lanes {
    let mut lanes = [0.0; LANES];
    for (lane, slot) in lanes.iter_mut().enumerate() {
        *slot = value(lane);
    }
    lanes
}

/// The highest of the numbers. Whole numbers that sort as they do can be compared in any order.
#[inline(always)]
pub(crate) fn highest(lanes: &Lanes) -> f32 {
    let sortable = |bits: i32| bits ^ ((bits >> 31) as u32 >> 1) as i32;
    let mut top = i32::MIN;
    for number in lanes {
        top = top.max(sortable(number.to_bits() as i32));
    }
    f32::from_bits(sortable(top) as u32)
}

/// Some of the lanes. It goes through them from the lowest.
#[derive(Clone, Copy)]
pub(crate) struct Chosen(u16);

impl Chosen {
    /// The lanes whose number is `threshold` or more.
    #[inline(always)]
    pub(crate) fn at_least(lanes: &Lanes, threshold: f32) -> Self {
        let mut bits = 0;
        for (lane, number) in lanes.iter().enumerate() {
            bits |= u16::from(*number >= threshold) << lane;
        }
        Self(bits)
    }

    /// Those of them among the first `count` lanes.
    #[inline(always)]
    pub(crate) fn below(self, count: usize) -> Self {
        Self(self.0 & ((1_u32 << count.min(LANES)) - 1) as u16)
    }

    /// The same lanes, but for the highest of `lanes` coming first.
    #[inline(always)]
    pub(crate) fn highest_first(self, lanes: &Lanes) -> impl Iterator<Item = usize> + use<> {
        let top = Self::at_least(lanes, highest(lanes)).0 & self.0;
        Self(top).chain(Self(self.0 & !top))
    }
}

impl Iterator for Chosen {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = (self.0 != 0).then_some(self.0.trailing_zeros() as usize % LANES)?;
        self.0 &= self.0 - 1;
        Some(lane)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_highest_lane_comes_first_and_the_others_in_order() {
        let lanes = each(|lane| -(NUMBERS[lane] - 6.0).abs() - 1.0);
        assert_eq!(highest(&lanes), -1.0);
        let chosen = Chosen::at_least(&lanes, -3.0).highest_first(&lanes);
        assert_eq!(chosen.collect::<Vec<_>>(), [6, 4, 5, 7, 8]);
    }
}
