//! Halves and extra time.

use elftal_common::geometry::{Cycles, Point, Side};
use elftal_common::protocol::{Notice, PlayMode, RefereeCall};

use super::is_stoppage;
use crate::simulation::Simulation;

fn count(halves: i32) -> Cycles {
    halves.max(0) as Cycles
}

impl Simulation {
    /// The cycle at which normal time ends; `None` if it never does.
    pub(super) fn normal_time(&self) -> Option<Cycles> {
        Some(
            self.params
                .server
                .half_length()?
                .saturating_mul(count(self.params.server.nr_normal_halfs)),
        )
    }

    /// The cycle at which so many halves have been played.
    fn end_of(&self, halves: Cycles) -> Option<Cycles> {
        let server = &self.params.server;
        let normal = halves.min(count(server.nr_normal_halfs));
        let extra = server
            .extra_half_length()
            .unwrap_or(0)
            .saturating_mul(halves - normal);
        Some(
            server
                .half_length()?
                .saturating_mul(normal)
                .saturating_add(extra),
        )
    }

    pub(crate) fn is_past_extra_time(&self) -> bool {
        let server = &self.params.server;
        let halves = count(server.nr_normal_halfs) + count(server.nr_extra_halfs);
        self.end_of(halves)
            .map_or(halves == 0, |end| self.time.cycle >= end)
    }

    pub(super) fn is_level(&self) -> bool {
        self.score.goals[0] == self.score.goals[1]
    }

    pub(crate) fn kick_off(&mut self) {
        let played = self.referee.halves_played;
        if self.mode != PlayMode::BeforeKickOff {
            return;
        }
        if self.time.cycle == 0 {
            self.settle_types();
        }
        let normal = count(self.params.server.nr_normal_halfs);
        if played < normal {
            self.active()
                .into_iter()
                .for_each(|index| self.refresh(index));
        }
        // From the second half of extra time, the turns are counted from its start.
        let turn = if played > normal {
            played - normal
        } else {
            played
        };
        self.award(
            PlayMode::KickOff(Side::BOTH[turn as usize % 2]),
            Point::CENTRE,
        );
    }

    pub(super) fn judge_clock(&mut self) {
        let played = self.referee.halves_played + 1;
        let ended = self
            .end_of(played)
            .is_some_and(|end| self.time.cycle >= end);
        if !ended || self.mode == PlayMode::BeforeKickOff || is_stoppage(self.mode) {
            return;
        }
        let (server, normal) = (
            &self.params.server,
            count(self.params.server.nr_normal_halfs),
        );
        let notice = match () {
            () if played < normal => Notice::HalfTime,
            () if self.is_past_extra_time() && self.is_level() && server.penalty_shoot_outs => {
                return;
            }
            () if self.is_past_extra_time() => Notice::TimeUp,
            () if self.score.names.contains(&None) => Notice::TimeUpWithoutATeam,
            () if played == normal && !self.is_level() => Notice::TimeUp,
            () => Notice::TimeExtended,
        };
        let capacity = server.stamina_capacity;
        self.announce(RefereeCall::Notice(notice));
        if matches!(notice, Notice::TimeUp | Notice::TimeUpWithoutATeam) {
            return self.set_mode(PlayMode::TimeOver);
        }
        self.referee.halves_played = played;
        self.award(PlayMode::BeforeKickOff, Point::CENTRE);
        if played == normal {
            self.players
                .iter_mut()
                .for_each(|player| player.stamina.capacity = capacity);
        }
    }
}
