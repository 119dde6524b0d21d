//! Which share of a match's time each team's agents take.

use std::time::{Duration, Instant};

use elftal_common::geometry::Side;

/// Reading the clock at every message would itself cost time. No period of the agents divides this one.
const PERIOD: u32 = 7;

/// Times every few cycles.
#[derive(Default)]
pub(crate) struct Stopwatch {
    cycles: u32,
    began: Option<Instant>,
    whole: Duration,
    teams: [Duration; 2],
}

impl Stopwatch {
    pub(crate) fn next_cycle(&mut self) {
        self.whole += self.began.map_or(Duration::ZERO, |began| began.elapsed());
        self.cycles = self.cycles.wrapping_add(1);
        self.began = self.cycles.is_multiple_of(PERIOD).then(Instant::now);
    }

    pub(crate) fn time(&mut self, side: Option<Side>, work: impl FnOnce()) {
        let timed = self.began.and(side).map(|side| (side, Instant::now()));
        work();
        if let Some((side, began)) = timed {
            self.teams[side.index()] += began.elapsed();
        }
    }

    pub(crate) fn shares(&self) -> [f64; 2] {
        let whole = self.whole + self.began.map_or(Duration::ZERO, |began| began.elapsed());
        (self.teams).map(|busy| busy.div_duration_f64(whole.max(Duration::from_nanos(1))))
    }
}
