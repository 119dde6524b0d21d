//! Which opponent each of our players meets most.

use elftal_common::protocol::{PlayMode, Shirt};
use elftal_common::world::Team;

use crate::{Game, Player};

/// Players move little in fewer cycles than this.
const PERIOD: u32 = 10;

#[derive(Clone, Default)]
pub(super) struct Rivals {
    /// By our shirt and then theirs: how often that opponent was the nearest.
    meetings: [[u32; Shirt::COUNT]; Shirt::COUNT],
}

impl Rivals {
    pub(super) fn watch(&mut self, game: &Game) {
        if game.mode != PlayMode::PlayOn || !game.time.cycle.is_multiple_of(PERIOD) {
            return;
        }
        for ours in game.now.team(Team::Ours).filter(|player| !player.keeper) {
            let gap = |other: &Player| other.motion.position.distance(ours.motion.position);
            let theirs = game.now.team(Team::Theirs).filter(|player| !player.keeper);
            if let Some(nearest) = theirs.min_by(|a, b| gap(a).total_cmp(&gap(b))) {
                self.meetings[ours.shirt.index()][nearest.shirt.index()] += 1;
            }
        }
    }

    pub(super) fn of(&self, shirt: Shirt) -> Option<Shirt> {
        let met = Shirt::all().zip(self.meetings[shirt.index()]);
        let most = met.max_by_key(|&(_, count)| count);
        most.filter(|&(_, count)| count > 0).map(|(rival, _)| rival)
    }
}
