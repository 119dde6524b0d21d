//! When the next step may be taken.

use std::str::FromStr;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

const CYCLE: Duration = Duration::from_millis(100);
/// Time that a busy machine has lost is made up for, as far as this.
const CATCH_UP: Duration = Duration::from_secs(1);

/// So many times real time, or as fast as the agents answer. It is written `2`, `0.5` or `max`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Speed(Option<f64>);

impl Speed {
    /// Ten cycles a second.
    pub const REAL_TIME: Self = Self(Some(1.0));
    /// As fast as the server and the agents go.
    pub const MAX: Self = Self(None);

    fn cycle(self) -> Duration {
        self.0.map_or(Duration::ZERO, |times| CYCLE.div_f64(times))
    }
}

impl FromStr for Speed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.parse() {
            Ok(times @ 0.1..=100.0) => Ok(Self(Some(times))),
            _ if text == "max" => Ok(Self::MAX),
            _ => Err("a speed is a number from 0.1 to 100, or max".to_owned()),
        }
    }
}

impl TryFrom<String> for Speed {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Speed> for String {
    fn from(speed: Speed) -> Self {
        speed
            .0
            .map_or_else(|| "max".to_owned(), |times| times.to_string())
    }
}

#[derive(Debug)]
pub(crate) struct Pace {
    pub speed: Speed,
    pub paused: bool,
    /// Single steps that were asked for and not yet taken.
    steps: u32,
    /// When the last step was due; `None` if the count starts afresh.
    last: Option<Instant>,
}

impl Pace {
    pub(super) fn new(speed: Speed) -> Self {
        Self {
            speed,
            paused: false,
            steps: 0,
            last: None,
        }
    }

    pub(crate) fn set_paused(&mut self, paused: bool) {
        *self = Self {
            paused,
            ..Self::new(self.speed)
        };
    }

    pub(crate) fn add_steps(&mut self, steps: u32) {
        (self.paused, self.steps) = (true, self.steps.saturating_add(steps));
    }

    pub(crate) fn restart_count(&mut self) {
        self.last = None;
    }

    /// Whether the match stands, with no step to come.
    pub(crate) fn is_at_rest(&self) -> bool {
        self.paused && self.steps == 0
    }

    /// When the next step is due; `None` in a pause.
    pub(super) fn due(&self, now: Instant) -> Option<Instant> {
        match self.paused {
            true => (self.steps > 0).then_some(now),
            false => Some(self.last.map_or(now, |last| last + self.speed.cycle())),
        }
    }

    /// Takes a step, if one is due.
    pub(crate) fn take_step(&mut self, now: Instant) -> bool {
        let Some(due) = self.due(now).filter(|&due| due <= now) else {
            return false;
        };
        self.steps = self.steps.saturating_sub(1);
        self.last = Some(due.max(now.checked_sub(CATCH_UP).unwrap_or(now)));
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The steps taken by a relay that looks at these milliseconds, as often as it may.
    fn steps(pace: &mut Pace, start: Instant, moments: impl Iterator<Item = u64>) -> usize {
        let at = |millis| std::iter::repeat_n(start + Duration::from_millis(millis), 100);
        moments
            .flat_map(at)
            .filter(|&now| pace.take_step(now))
            .count()
    }

    #[test]
    fn late_steps_do_not_add_up() {
        let mut pace = Pace::new("2".parse().unwrap());
        assert_eq!(
            steps(&mut pace, Instant::now(), (0..=7000).step_by(70)),
            141
        );
    }

    #[test]
    fn a_pause_takes_only_the_steps_asked_for_and_is_not_made_up_for() {
        let (mut pace, start) = (Pace::new(Speed::REAL_TIME), Instant::now());
        pace.add_steps(2);
        assert_eq!(steps(&mut pace, start, [0, 5000].into_iter()), 2);
        pace.set_paused(false);
        assert_eq!(steps(&mut pace, start, [9000, 9050].into_iter()), 1);
    }

    #[test]
    fn a_speed_is_in_range() {
        for text in ["0", "-1", "NaN", "inf", "101", "", "fast"] {
            assert!(text.parse::<Speed>().is_err(), "{text}");
        }
    }
}
