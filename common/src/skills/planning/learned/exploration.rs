//! Trying plays that do not look best. Otherwise training learns only where the old policy went.

use serde::Deserialize;

use crate::geometry::{Cycles, Metres};
use crate::maths::ln;
use crate::skills::planning::play::Play;
use crate::world::World;

use super::network::Network;

/// As tuned in `[planner.exploration]`.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(in crate::skills::planning) struct Exploration {
    share: f32,
    noise: f32,
    spell: Cycles,
    cell: Metres,
}

impl Exploration {
    /// What to add to the score of a play worth `gain`. It holds for a spell, so that a play of two touches is finished.
    pub(crate) fn bonus(&self, world: &World, play: &Play, gain: f32) -> f32 {
        let spell = [world.time.cycle / self.spell, world.side as u32];
        if self.share == 0.0 || draw(&spell) >= self.share {
            return 0.0;
        }
        let cell = |at: Metres| (at / self.cell).floor() as i32 as u32;
        let [x, y] = [play.target.x, play.target.y].map(cell);
        let gumbel = -ln(-ln(draw(&[spell[0], play.kind as u32, x, y])));
        self.noise * Network::stake(gain) * gumbel
    }
}

/// A number between 0 and 1 that looks random, and depends only on `keys`. The mixing is SplitMix64's.
fn draw(keys: &[u32]) -> f32 {
    let bits = keys.iter().fold(0_u64, |bits, &key| {
        let bits = (bits ^ u64::from(key)).wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    });
    (f32::from((bits >> 48) as u16) + 0.5) / 65536.0
}
