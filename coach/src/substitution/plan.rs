//! Planning changes so that players need not ration.
//!
//! A half's capacity is less than most types could refill in a half, and a change brings a new one. So a player who
//! shares a half with a reserve can run on his whole refill. The reserve is a lesser type, so his share is kept short:
//! the start of the first half, or the end of the last.

use elftal_common::geometry::Cycles;
use elftal_common::params::{Params, PlayerTypeId, ServerParams};

use super::wishes::Choice;
use super::worth::{Holder, Worth};

/// A half that a player could share with a reserve.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub holder: Holder<'a>,
    /// Whether the reserve plays first.
    pub early: bool,
    /// The change comes at the first stoppage from this cycle on.
    pub due: Cycles,
    /// The refill that he would otherwise go without.
    unlocked: f32,
    /// How long the reserve is likely to play.
    stint: Cycles,
}

/// A slot that is worth a change.
pub(super) struct Pick<'a> {
    pub slot: Slot<'a>,
    pub reserve: PlayerTypeId,
    pub gain: f32,
}

impl Worth {
    /// The cycles for which his capacity lasts unrationed, and the refill that he lacks for `cycles`; `None` if it is enough.
    fn shortage(
        &self,
        holder: &Holder,
        cycles: Cycles,
        server: &ServerParams,
    ) -> Option<(Cycles, f32)> {
        let stamina = holder.stamina;
        let refill = stamina.recovery * holder.kind.stamina_inc_max;
        let rate = refill * (1.0 + self.tuning.stopped_share);
        let lack = (rate * cycles as f32 - stamina.capacity).min(server.stamina_capacity);
        (lack > 0.0).then_some(((stamina.capacity / rate) as Cycles, lack))
    }

    /// A reserve starts the match, until the holder's capacity can last the rest of the half.
    pub(crate) fn early_slot<'a>(
        &self,
        holder: Holder<'a>,
        server: &ServerParams,
    ) -> Option<Slot<'a>> {
        let half = server.half_length()?;
        let (lasts, unlocked) = self.shortage(&holder, half, server)?;
        let due = half.saturating_sub(lasts).max(1);
        Some(Slot {
            holder,
            early: true,
            due,
            unlocked,
            stint: due.saturating_add(self.tuning.wait / 2),
        })
    }

    /// The holder plays from `now` until his capacity is nearly spent, and a reserve until `end` and `beyond` it.
    pub(crate) fn late_slot<'a>(
        &self,
        holder: Holder<'a>,
        [now, end]: [Cycles; 2],
        beyond: Cycles,
        server: &ServerParams,
    ) -> Option<Slot<'a>> {
        let (lasts, unlocked) = self.shortage(&holder, end.checked_sub(now)?, server)?;
        // A change renews only the capacity that has been used.
        let share_used = 1.0 - holder.stamina.capacity / server.stamina_capacity;
        let until_half_used = lasts as f32 * (0.5 - share_used) / (1.0 - share_used);
        let stays = (lasts.saturating_sub(self.tuning.wait)).max(until_half_used as Cycles);
        let due = now.saturating_add(stays);
        let wait = if due > now { self.tuning.wait / 2 } else { 0 };
        Some(Slot {
            holder,
            early: false,
            due,
            unlocked,
            stint: (end.saturating_sub(due).saturating_sub(wait)).saturating_add(beyond),
        })
    }

    /// Up to `count` of the slots, each with its own reserve from `types`, the greatest gain first.
    pub(super) fn pick<'a>(
        &self,
        mut slots: Vec<Slot<'a>>,
        mut types: Vec<PlayerTypeId>,
        count: usize,
        params: &Params,
    ) -> Vec<Pick<'a>> {
        let mut picks: Vec<Pick> = Vec::new();
        while picks.len() < count {
            if picks.iter().filter(|pick| pick.slot.early).count() >= self.tuning.early {
                slots.retain(|slot| !slot.early);
            }
            let weighed = (slots.iter().enumerate())
                .filter_map(|(index, &slot)| Some((index, self.weigh(slot, &types, params)?)));
            let Some((index, best)) = weighed.max_by(|a, b| a.1.gain.total_cmp(&b.1.gain)) else {
                break;
            };
            slots.remove(index);
            take_one(&mut types, best.reserve);
            picks.push(best);
        }
        picks
    }

    fn weigh<'a>(
        &self,
        slot: Slot<'a>,
        types: &[PlayerTypeId],
        params: &Params,
    ) -> Option<Pick<'a>> {
        let (holder, server) = (&slot.holder, &params.server);
        let reserve = self.choose(Choice::Best, holder, types, params)?;
        let kind = params.player_type(reserve);
        let gain = self.of_stamina(holder, slot.unlocked, kind, server)
            + self.per_cycle(holder, kind, server) * slot.stint as f32;
        (gain >= self.tuning.min_gain).then_some(Pick {
            slot,
            reserve,
            gain,
        })
    }
}

/// Removes one copy of `kind`, if there is one.
pub(super) fn take_one(types: &mut Vec<PlayerTypeId>, kind: PlayerTypeId) {
    if let Some(index) = types.iter().position(|&other| other == kind) {
        types.remove(index);
    }
}
