//! Things worth seeing, each spread over the directions in which it may lie.

use multiversion::multiversion;

use crate::geometry::{Heading, Metres, Point, Vec2};
use crate::maths::lanes::{self, LANES, Lanes, NUMBERS};
use crate::maths::{larger, smaller};

use super::{SLICE, SLICES};

/// The most slices to either side of its middle that something's worth is spread over.
const MAX_HALF: usize = 5;

/// A turn of slices, with room to spill over either end.
type Spilled = [f32; SLICES + LANES];

pub(super) struct Sights {
    from: Point,
    /// Their directions are worked out when the lanes are full.
    waiting: Waiting,
    spilled: Spilled,
}

#[derive(Default)]
struct Waiting {
    count: usize,
    x: Lanes,
    y: Lanes,
    spread: Lanes,
    worth: Lanes,
}

impl Sights {
    pub(super) fn new(from: Point) -> Self {
        Self {
            from,
            waiting: Waiting::default(),
            spilled: [0.0; _],
        }
    }

    /// Something within about `spread` of `place`.
    #[inline]
    pub(super) fn add(&mut self, place: Point, spread: Metres, worth: f32) {
        let (way, waiting) = (place - self.from, &mut self.waiting);
        let lane = waiting.count;
        (waiting.x[lane], waiting.y[lane]) = (way.x, way.y);
        (waiting.spread[lane], waiting.worth[lane]) = (spread, worth);
        waiting.count += 1;
        if waiting.count == LANES {
            spread_out(waiting, &mut self.spilled);
        }
    }

    /// The worth of each slice.
    pub(super) fn worth(&mut self) -> [f32; SLICES] {
        spread_out(&mut self.waiting, &mut self.spilled);
        let mut worth: [f32; SLICES] = std::array::from_fn(|index| self.spilled[index + MAX_HALF]);
        for over in 0..MAX_HALF {
            worth[over] += self.spilled[SLICES + MAX_HALF + over];
            worth[SLICES - MAX_HALF + over] += self.spilled[over];
        }
        worth
    }
}

#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn spread_out(waiting: &mut Waiting, spilled: &mut Spilled) {
    let way = |lane: usize| Vec2::new(waiting.x[lane], waiting.y[lane]);
    let middles = lanes::each(
        #[inline(always)]
        |lane| Heading::of(way(lane)).degrees() / SLICE + (SLICES as f32 + 0.5),
    );
    let halves = lanes::each(|lane| {
        let half = (waiting.spread[lane] / larger(way(lane).length(), 0.5)).to_degrees() / SLICE;
        smaller(larger(half, 1.0), MAX_HALF as f32)
    });
    for lane in 0..waiting.count.min(LANES) {
        let half = f32::from(halves[lane] as u8);
        let share = waiting.worth[lane] / (2.0 * half + 1.0);
        let around = &mut spilled[usize::from(middles[lane] as u8) % SLICES..][..LANES];
        for (worth, number) in around.iter_mut().zip(NUMBERS) {
            *worth += if (number - MAX_HALF as f32).abs() <= half {
                share
            } else {
                0.0
            };
        }
    }
    waiting.count = 0;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn worth_is_shared_by_the_slices_round_a_thing_and_none_is_lost() {
        let mut sights = Sights::new(Point::CENTRE);
        (0..20).for_each(|_| sights.add(Point::new(10.0, 0.0), 2.0, 0.25));
        let worth = sights.worth();
        let ahead = [70, 71, 0, 1, 2].map(|slice| worth[slice]);
        assert!(
            ahead.iter().all(|worth| (worth - 1.0).abs() < 1e-5),
            "{worth:?}"
        );
        assert!((worth.iter().sum::<f32>() - 5.0).abs() < 1e-4);
    }
}
