//! The score, and who keeps our goal.

use crate::geometry::Side;
use crate::protocol::Shirt;
use crate::world::Team;

use super::Perception;

/// More goals than this count as this many.
const MAX_GOALS: u32 = 1000;

impl Perception {
    pub(super) fn set_goals(&mut self, side: Side, goals: u32) {
        self.goals[side.index()] = goals.min(MAX_GOALS) as i32;
        self.update_lead();
    }

    pub(super) fn set_score(&mut self, [ours, theirs]: [u32; 2]) {
        self.set_goals(self.world.side, ours);
        self.set_goals(self.world.side.opposite(), theirs);
    }

    /// The rules may come late, when goals have been added to the score that they start with.
    pub(super) fn apply_starting_score(&mut self) {
        let server = &self.world.params.server;
        for (side, start) in Side::BOTH
            .into_iter()
            .zip([server.start_goal_l, server.start_goal_r])
        {
            self.set_goals(side, self.goals[side.index()].max(start).unsigned_abs());
        }
    }

    pub(super) fn update_lead(&mut self) {
        let side = self.world.side;
        self.world.lead = self.goals[side.index()] - self.goals[side.opposite().index()];
    }

    /// Who keeps our goal, if that is more than a guess. The server's or the coach's word goes before
    /// the eye: a keeper who comes back and the one who stood in for him both look like keepers.
    pub(crate) fn our_keeper(&self) -> Option<Shirt> {
        self.named_keeper
            .or(self.others.keepers[Team::Ours as usize])
    }

    /// Takes the server's or the coach's word for who keeps our goal.
    pub(crate) fn name_keeper(&mut self, shirt: Shirt) {
        self.named_keeper = Some(shirt);
    }

    /// Takes a teammate's word for it, for want of better.
    pub(crate) fn hear_of_keeper(&mut self, shirt: Shirt) {
        self.others.keepers[Team::Ours as usize].get_or_insert(shirt);
    }

    /// The server does not tell a player who comes back whether he is the keeper. This holds until he finds out.
    pub(crate) fn presume_keeper(&mut self, keeper: bool) {
        self.world.me.keeper = keeper;
    }

    pub(super) fn publish_keeper(&mut self) {
        if let Some(keeper) = self.our_keeper() {
            self.others.keepers[Team::Ours as usize] = Some(keeper);
            self.world.me.keeper = keeper == self.world.me.shirt;
        }
    }
}
