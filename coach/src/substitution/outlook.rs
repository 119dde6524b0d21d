//! How much of the match lies ahead.

use elftal_common::geometry::Cycles;

use super::worth::Tuning;
use crate::Game;

pub(super) struct Outlook {
    /// The cycles to the next half time or end.
    pub to_rest: Cycles,
    /// The cycles to the end of normal time or, after that, of extra time.
    pub to_end: Cycles,
    /// The cycles that would follow that end at this score, a shoot-out included.
    pub beyond: Cycles,
    /// Whether one goal or none would make the match go on after that end.
    pub may_go_on: bool,
    /// Whether a draw at that end leads to extra time, and it is a draw.
    pub extra_time_looms: bool,
    /// Whether no half time is left to restore stamina.
    pub last_half: bool,
}

impl Outlook {
    pub(super) fn new(game: &Game, tuning: &Tuning) -> Self {
        let (server, now) = (&game.params.server, game.time.cycle);
        let to_end = game.cycles_left().unwrap_or(tuning.horizon);
        let normal_time = game.ends().filter(|&[normal, _]| now < normal);
        let to_rest = match (normal_time, server.half_length()) {
            (Some(_), Some(half)) => to_end.min(half - now % half),
            _ => to_end,
        };
        let extra_time = normal_time.map_or(0, |[normal, extra]| extra - normal);
        let shoot_out = Cycles::from(server.penalty_shoot_outs) * tuning.shoot_out;
        let (after_a_draw, level) = (extra_time.saturating_add(shoot_out), game.lead() == 0);
        Self {
            to_rest,
            to_end,
            beyond: if level { after_a_draw } else { 0 },
            may_go_on: (extra_time > 0 || server.penalty_shoot_outs) && game.lead().abs() <= 1,
            extra_time_looms: level && extra_time > 0,
            last_half: to_rest == to_end && game.ends().is_some(),
        }
    }
}
