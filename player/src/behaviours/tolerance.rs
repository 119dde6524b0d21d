//! How exactly a player must stand: the further from the ball, the less it is worth running for.

use elftal_common::geometry::Metres;
use serde::Deserialize;

#[derive(Clone, Copy, Deserialize)]
pub(super) struct Tolerance {
    per_metre: f32,
    least: Metres,
    pub most: Metres,
}

impl Tolerance {
    pub(super) fn at(self, from_ball: Metres) -> Metres {
        (self.per_metre * from_ball).max(self.least).min(self.most)
    }
}
