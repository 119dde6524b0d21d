//! The two ways in which a play can end.

/// How a play is expected to end, in goals.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Prospect {
    /// The chance that the ball stays ours, or goes in.
    pub chance: f32,
    /// What it is worth then, with its time counted in.
    pub gain: f32,
    /// What it costs otherwise.
    pub cost: f32,
}

impl Prospect {
    /// What it is worth before it is known how it ends.
    pub fn expected(self) -> f32 {
        self.chance * self.gain - (1.0 - self.chance) * self.cost
    }

    pub(super) fn lerp(self, other: Self, share: f32) -> Self {
        let between = |from: f32, to: f32| from + (to - from) * share;
        Self {
            chance: between(self.chance, other.chance),
            gain: between(self.gain, other.gain),
            cost: between(self.cost, other.cost),
        }
    }
}
