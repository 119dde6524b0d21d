//! The match's clock: when its halves end, and what a player gets back then.

use crate::geometry::Cycles;

use super::ServerParams;

/// The lengths of the parts of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Periods {
    half: Cycles,
    normal: Cycles,
    extra: Cycles,
}

impl ServerParams {
    /// `None` for a match without an end.
    pub(crate) fn periods(&self) -> Option<Periods> {
        let total = |half: Cycles, halves: i32| half.saturating_mul(halves.max(0) as Cycles);
        let half = self.half_length()?;
        Some(Periods {
            half,
            normal: total(half, self.nr_normal_halfs),
            extra: total(self.extra_half_length().unwrap_or(0), self.nr_extra_halfs),
        })
    }

    /// The cycles at which normal time and extra time end; `None` for a match without an end.
    pub fn ends(&self) -> Option<[Cycles; 2]> {
        self.periods()
            .map(|periods| [periods.normal, periods.end()])
    }

    /// The last cycle that the clock can show; `None` if a shoot-out or endless play can go beyond any.
    pub fn last_cycle(&self) -> Option<Cycles> {
        let periods = self.periods().filter(|_| !self.penalty_shoot_outs);
        periods.map(Periods::end)
    }

    /// The cycles after `cycle` until a lead wins the match: at the end of normal time, or else of extra time.
    /// `None` for a match without an end.
    pub fn cycles_to_result(&self, cycle: Cycles) -> Option<Cycles> {
        let periods = self.periods()?;
        let end = if cycle < periods.normal {
            periods.normal
        } else {
            periods.end()
        };
        Some(end.saturating_sub(cycle))
    }
}

impl Periods {
    /// The cycle at which extra time ends, and a shoot-out starts.
    pub(crate) fn end(self) -> Cycles {
        self.normal.saturating_add(self.extra)
    }

    /// The length of the stretch that one stamina capacity must last: a normal half, or all of extra time.
    pub(crate) fn stretch(self, cycle: Cycles) -> Cycles {
        if cycle < self.normal {
            self.half
        } else {
            self.extra
        }
    }

    /// The cycles that are left of that stretch.
    pub(crate) fn left_of_stretch(self, cycle: Cycles) -> Cycles {
        if cycle < self.normal {
            self.half - cycle % self.half
        } else {
            self.end().saturating_sub(cycle)
        }
    }

    /// Whether no half time is to come that restores stamina, effort and recovery.
    pub(crate) fn is_past_last_rest(self, cycle: Cycles) -> bool {
        cycle.saturating_add(self.half) >= self.normal
    }

    /// Whether the stretch is the last, so that not even the capacity is refilled again.
    pub(crate) fn is_last_stretch(self, cycle: Cycles) -> bool {
        cycle.saturating_add(self.left_of_stretch(cycle)) >= self.end()
    }
}
