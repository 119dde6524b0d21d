//! The looks of players without `synch_see`, which keep a pace of their own and come at any time in a cycle.
//!
//! A clock ticks four times in each `send_step`, and a player sees after as many ticks as his view costs.

use std::time::Duration;

use super::Simulation;

/// rcssserver looks at its clocks this often, in milliseconds.
const TIMER_STEP: u64 = 10;
const TICKS_PER_SEND_STEP: u64 = 4;
/// The longest step that the server takes, in milliseconds.
const MAX_STEP: i32 = 60_000;

#[derive(Clone, Default)]
pub(super) struct GlanceClock {
    /// The milliseconds from the server's start to this cycle's.
    cycle_start: u64,
    ticks: u64,
}

impl Simulation {
    fn cycle_length(&self) -> u64 {
        self.params.server.simulator_step.clamp(1, MAX_STEP) as u64
    }

    /// The milliseconds from this cycle's start to the next tick, if that comes before its end.
    fn next_tick(&self) -> Option<u64> {
        let quickest = TICKS_PER_SEND_STEP * TIMER_STEP;
        let send_step = (self.params.server.send_step.max(0) as u64).max(quickest);
        let due = (self.glances.ticks * send_step).div_ceil(quickest) * TIMER_STEP;
        Some(due.saturating_sub(self.glances.cycle_start)).filter(|&at| at < self.cycle_length())
    }

    /// How long after this cycle's start someone may see next, if the cycle lasts until then.
    pub(crate) fn next_glance(&self) -> Option<Duration> {
        let needed = (self.players.iter()).any(|player| player.on_pitch && !player.synch_see);
        let slowness = self.params.server.slow_down_factor.max(1) as u64;
        let due = self.next_tick().filter(|_| needed)?;
        Some(Duration::from_millis((due * slowness).min(MAX_STEP as u64)))
    }

    /// Takes the next tick.
    pub(crate) fn glance(&mut self) {
        self.glances.ticks += 1;
        for index in 0..self.players.len() {
            if self.players[index].on_pitch && !self.players[index].synch_see {
                self.see_if_due(index);
            }
        }
    }

    /// Takes the ticks that come before players are asked to think; in real time, those at the cycle's very start.
    pub(super) fn glance_early(&mut self) {
        let server = &self.params.server;
        let until = u64::from(server.synch_mode) * server.synch_offset.max(0) as u64;
        while self.next_tick().is_some_and(|due| due <= until) {
            self.glance();
        }
    }

    /// Takes the ticks that are left in this cycle, and goes on to the next.
    pub(super) fn glance_late(&mut self) {
        while self.next_tick().is_some() {
            self.glance();
        }
        self.glances.cycle_start += self.cycle_length();
    }
}
