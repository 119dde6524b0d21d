//! The position filter that rejects a stray fix (Methenitis, 2012).

use std::collections::VecDeque;

use elftal_common::geometry::{Metres, Point, Vec2};

/// What became of a fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Agrees,
    Stray,
    /// It is the first, or it shows that the thing has really jumped.
    StartsAnew,
}

/// A short queue of fixes. A stray one is dropped and shortens the queue, so that a real jump empties it.
pub(super) struct FixQueue {
    fixes: VecDeque<Point>,
    length: usize,
    stray: Metres,
}

impl FixQueue {
    pub(super) fn new(length: usize, stray: Metres) -> Self {
        let fixes = VecDeque::new();
        Self {
            fixes,
            length,
            stray,
        }
    }

    pub(super) fn mean(&self) -> Option<Point> {
        let first = *self.fixes.front()?;
        let offsets: Vec2 = self.fixes.iter().map(|&fix| fix - first).sum();
        Some(first + offsets / self.fixes.len() as f32)
    }

    /// Carries the old fixes along with a known movement, so that their mean does not lag.
    pub(super) fn shift(&mut self, by: Vec2) {
        self.fixes.iter_mut().for_each(|fix| *fix += by);
    }

    pub(super) fn clear(&mut self) {
        self.fixes.clear();
    }

    pub(super) fn offer(&mut self, fix: Point) -> Verdict {
        let is_near = |mean: Point| mean.distance(fix) <= self.stray;
        let agrees = self.mean().is_some_and(is_near);
        if !agrees || self.fixes.len() >= self.length {
            self.fixes.pop_front();
        }
        if !agrees && !self.fixes.is_empty() {
            return Verdict::Stray;
        }
        self.fixes.push_back(fix);
        match agrees {
            true => Verdict::Agrees,
            false => Verdict::StartsAnew,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::{Agrees, StartsAnew, Stray};
    use super::*;

    #[test]
    fn one_stray_fix_is_ignored_and_a_real_jump_is_followed() {
        let mut queue = FixQueue::new(3, 1.0);
        let mut offer = |x| (queue.offer(Point::new(x, 0.0)), queue.mean().unwrap().x);
        assert_eq!(
            [0.0, 0.5, 1.0, 9.0, 0.75].map(&mut offer),
            [
                (StartsAnew, 0.0),
                (Agrees, 0.25),
                (Agrees, 0.5),
                (Stray, 0.75),
                (Agrees, 0.75)
            ]
        );
        assert_eq!(
            [9.0; 3].map(&mut offer),
            [(Stray, 0.875), (Stray, 0.75), (StartsAnew, 9.0)]
        );
    }
}
