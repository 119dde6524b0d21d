//! Looking round a place for a better one, every few cycles.

use elftal_common::geometry::{Cycles, Heading, Metres, Vec2};
use serde::Deserialize;

#[derive(Deserialize)]
pub(super) struct Nearby {
    directions: u16,
    inner_ring: f32,
    period: Cycles,
    /// The offset that was found, and the cycles until the next search.
    #[serde(skip)]
    found: Option<(Vec2, Cycles)>,
}

impl Nearby {
    /// The offset of the last search while that is fresh, or else what `search` gives.
    pub fn offset(&mut self, search: impl FnOnce(&Self) -> Vec2) -> Vec2 {
        let (offset, cycles_left) = match self.found {
            Some(found @ (_, 1..)) => found,
            _ => (search(self), self.period),
        };
        self.found = Some((offset, cycles_left - 1));
        offset
    }

    pub fn forget(&mut self) {
        self.found = None;
    }

    /// Offsets all round, far and near in turn, then none at all, then the one that was found before.
    pub fn offsets(&self, radius: Metres) -> impl Iterator<Item = Vec2> {
        let reaches = [radius, radius * self.inner_ring].into_iter().cycle();
        let ring = (0..self.directions).zip(reaches).map(|(index, reach)| {
            let degrees = f32::from(index) * 360.0 / f32::from(self.directions);
            Heading::from_degrees(degrees).unit() * reach
        });
        ring.chain([Vec2::ZERO])
            .chain(self.found.map(|(offset, _)| offset))
    }
}
