//! Choosing the starters with the changes in mind.

use elftal_common::geometry::Cycles;
use elftal_common::params::{Params, PlayerTypeId};
use elftal_common::protocol::Shirt;
use elftal_common::settings::{self, Settings};

use super::plan::take_one;
use super::stock::{copies, unused};
use super::wishes::{Choice, Wishes};
use super::worth::{Holder, Worth};
use crate::Game;

/// A type of the best eleven that waits on the bench while a reserve starts.
#[derive(Clone, Copy)]
pub(crate) struct HeldBack {
    pub role: usize,
    pub kind: PlayerTypeId,
    pub due: Cycles,
}

#[derive(Clone)]
pub(crate) struct Opening {
    worth: Worth,
    wishes: Wishes,
}

impl Opening {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            worth: Worth::new(settings)?,
            wishes: Wishes::new(settings)?,
        })
    }

    /// How many starters may have this type. The others are kept for scheduled changes.
    pub(crate) fn may_start(&self, kind: PlayerTypeId, params: &Params) -> usize {
        let reserved = self.wishes.reserved(kind, params);
        (copies(kind, params).saturating_sub(reserved)).min(Shirt::COUNT)
    }

    /// Puts reserves into the best eleven, which are by role, where an early change gains more than a late one.
    pub(crate) fn hold_back(&self, eleven: &mut [PlayerTypeId], game: &Game) -> Vec<HeldBack> {
        let (params, server, worth) = (&game.params, &game.params.server, &self.worth);
        let (Some(half), Some([normal, extra])) = (server.half_length(), server.ends()) else {
            return Vec::new();
        };
        if normal <= half {
            return Vec::new();
        }
        let schedule = self.wishes.schedule(params);
        let mut types = unused(eleven, game);
        for change in &schedule {
            if let Choice::Type(kind) = change.choice {
                take_one(&mut types, kind);
            }
        }
        let is_open = |role: usize| {
            self.wishes.leaves_open(role) && schedule.iter().all(|change| change.role != role)
        };
        let holders = (eleven.iter().take(Shirt::COUNT).enumerate())
            .filter(|&(role, _)| is_open(role))
            .map(|(role, &kind)| Holder::fresh(role, params.player_type(kind), server));
        let slots = holders.flat_map(|holder| {
            let late = worth.late_slot(holder, [normal - half, normal], 0, server);
            [worth.early_slot(holder, server), late]
        });
        let kept_back = usize::from(extra > normal) * worth.tuning.extra_time_reserve;
        let count = (params.player.subs_max.max(0) as usize)
            .saturating_sub(schedule.len() + kept_back)
            .min(types.len().saturating_sub(schedule.len()))
            .min(worth.tuning.planned);
        let picks = worth.pick(slots.flatten().collect(), types, count, params);
        let early = picks.iter().filter(|pick| pick.slot.early);
        early
            .map(|pick| HeldBack {
                role: pick.slot.holder.role,
                kind: std::mem::replace(&mut eleven[pick.slot.holder.role], pick.reserve),
                due: pick.slot.due,
            })
            .collect()
    }
}
