//! What a robot measures of itself: how long it takes to decide, and how good its landmark fix is.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use elftal_common::geometry::Metres;
use rustix::time::{ClockId, clock_gettime};
use serde::{Deserialize, Serialize};

use crate::Humanoid;
use crate::body::{Movement, State};

/// Decision times are counted in steps of so many microseconds, rounded up.
const STEP: u64 = 10;

/// Counts that can be added up over robots and halves.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Figures {
    version: u32,
    /// How many decisions took each number of microseconds.
    decisions: BTreeMap<u64, u64>,
    walking_cycles: u64,
    fix_error_sum: f64,
}

/// The figures that people ask for.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Summary {
    /// How many messages were answered.
    pub decisions: u64,
    /// The CPU time, from a message's text to its answer's, that 99% of them stayed within.
    pub decision_p99_ms: f64,
    /// The longest.
    pub decision_max_ms: f64,
    /// The mean distance from the position by landmarks to the true one, over all cycles of walking.
    pub fix_error_m: Option<Metres>,
}

impl Default for Figures {
    fn default() -> Self {
        Self {
            version: 1,
            decisions: BTreeMap::new(),
            walking_cycles: 0,
            fix_error_sum: 0.0,
        }
    }
}

impl Figures {
    /// Has the robot answer a message, and measures that.
    pub fn answer(&mut self, robot: &mut Humanoid, message: &str) -> String {
        let before = cpu_time();
        let answer = robot.answer(message);
        let micros = cpu_time().saturating_sub(before).as_micros() as u64;
        *self
            .decisions
            .entry(micros.next_multiple_of(STEP))
            .or_default() += 1;
        if let Some((thought, posture)) = robot.insight()
            && let (Movement::Walk(_), State::Upright) = (thought.request.movement, posture.state)
            && let Some(error) = thought.fix_error
        {
            self.walking_cycles += 1;
            self.fix_error_sum += f64::from(error);
        }
        answer
    }

    /// Adds another robot's counts.
    pub fn add(&mut self, other: &Self) {
        for (&micros, count) in &other.decisions {
            *self.decisions.entry(micros).or_default() += count;
        }
        self.walking_cycles += other.walking_cycles;
        self.fix_error_sum += other.fix_error_sum;
    }

    /// The counts, boiled down.
    pub fn summary(&self) -> Summary {
        let decisions: u64 = self.decisions.values().sum();
        let within = |percent: u64| {
            let mut counted = 0;
            let reached = self.decisions.iter().find(|&(_, count)| {
                counted += count;
                counted * 100 >= decisions * percent
            });
            reached.map_or(0.0, |(&micros, _)| micros as f64 / 1e3)
        };
        let mean_error = self.fix_error_sum / self.walking_cycles as f64;
        Summary {
            decisions,
            decision_p99_ms: within(99),
            decision_max_ms: within(100),
            fix_error_m: (self.walking_cycles > 0).then_some(mean_error as Metres),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            decisions,
            decision_p99_ms: most,
            decision_max_ms: longest,
            fix_error_m,
        } = self;
        writeln!(
            f,
            "decisions: {decisions}, 99% within {most:.2} ms of CPU time, the longest {longest:.2} ms"
        )?;
        match fix_error_m {
            Some(error) => writeln!(
                f,
                "landmark fix: {error:.3} m from the truth on average while walking"
            ),
            None => Ok(()),
        }
    }
}

/// The time that this thread has run, which other programs on the machine do not add to.
fn cpu_time() -> Duration {
    clock_gettime(ClockId::ThreadCPUTime)
        .try_into()
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slowest_hundredth_is_left_out_of_the_percentile() {
        let figures = |decisions: &[(u64, u64)]| Figures {
            decisions: decisions.iter().copied().collect(),
            ..Figures::default()
        };
        let mut all = figures(&[(100, 98), (500, 1), (9000, 1)]);
        assert_eq!(
            (all.summary().decision_p99_ms, all.summary().decision_max_ms),
            (0.5, 9.0)
        );
        all.add(&figures(&[(9000, 1)]));
        assert_eq!(all.summary().decision_p99_ms, 9.0);
    }
}
