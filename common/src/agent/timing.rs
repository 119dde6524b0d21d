//! When a cycle begins, and when to act in it. It has no clock of its own.

use std::time::Duration;

use serde::Deserialize;

use crate::geometry::Cycles;
use crate::protocol::{BodyCommand, GameTime, Message, SenseBody, ViewWidth};
use crate::settings::{self, Settings};

/// A clock that goes back this far shows a new match or episode, not a late datagram.
const NEW_MATCH_GAP: Cycles = 5;
/// The cycles without a lost command that undo one `deadline_step`.
const RECOVERY_CYCLES: f32 = 100.0;

/// Each is a share of a cycle, counted from `sense_body`.
#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    hearing_wait: f32,
    deadline: f32,
    earliest_deadline: f32,
    deadline_step: f32,
    too_late: f32,
}

/// What a message means for the cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// It belongs to the current cycle.
    Same,
    /// It opens a new cycle.
    NewCycle {
        /// The body command of the cycle before was not carried out.
        lost_command: bool,
    },
    /// It is a duplicate or belongs to a cycle that is over, and should be dropped.
    Stale,
}

/// A player's sense of time, as tuned in `[timing]`.
#[derive(Clone, Debug)]
pub struct Timing {
    tuning: Tuning,
    time: GameTime,
    step: Duration,
    synch_mode: bool,
    began: Duration,
    body: Option<SenseBody>,
    felt_this_cycle: bool,
    unseen: Cycles,
    seen_this_cycle: bool,
    deadline_share: f32,
    due: Option<Duration>,
    sent: Option<(BodyCommand, Duration)>,
}

impl Timing {
    /// The timing of a player who has not joined yet.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let tuning: Tuning = settings.section("timing")?;
        Ok(Self {
            time: GameTime::default(),
            step: Duration::from_millis(100),
            synch_mode: false,
            began: Duration::ZERO,
            body: None,
            felt_this_cycle: false,
            unseen: 0,
            seen_this_cycle: false,
            deadline_share: tuning.deadline,
            due: None,
            sent: None,
            tuning,
        })
    }

    /// The game clock.
    pub fn time(&self) -> GameTime {
        self.time
    }

    /// The cycles since the last see was due.
    pub fn cycles_unseen(&self) -> Cycles {
        self.unseen
    }

    /// In real time, when to decide. In synch mode the server says so with `(think)`.
    pub fn deadline(&self) -> Option<Duration> {
        self.due.filter(|_| !self.synch_mode)
    }

    /// Whether this cycle still needs a decision.
    pub fn is_undecided(&self) -> bool {
        self.due.is_some()
    }

    /// Notes that this cycle is decided, and its body command.
    pub fn decided(&mut self, command: Option<BodyCommand>, now: Duration) {
        (self.due, self.sent) = (None, command.map(|command| (command, now)));
    }

    /// Takes in any message.
    pub fn receive(&mut self, message: &Message, now: Duration) -> Arrival {
        match message {
            Message::ServerParams(server) => {
                let millis = i64::from(server.simulator_step) * i64::from(server.slow_down_factor);
                self.step = Duration::from_millis(millis.clamp(1, 60_000) as u64);
                self.synch_mode = server.synch_mode;
                Arrival::Same
            }
            Message::Think => {
                self.synch_mode = true;
                Arrival::Same
            }
            Message::SenseBody(body) => self.sense_body(body, now),
            Message::See(see) => self.see(see.cycle, now),
            _ => Arrival::Same,
        }
    }

    fn sense_body(&mut self, body: &SenseBody, now: Duration) -> Arrival {
        if self.is_from_the_past(body) {
            return Arrival::Stale;
        }
        if self.belongs_to_open_cycle(body, now) {
            self.felt_this_cycle = true;
            return Arrival::Stale;
        }
        let lost_at = self.lost_command_sent_at(body);
        self.adapt_deadline(lost_at.is_some());
        self.begin(body.cycle, body.view, now);
        (self.body, self.felt_this_cycle) = (Some(*body), true);
        // The server will carry out the late command in this cycle, and a second would clash with it.
        if lost_at.is_some_and(|sent_at| self.is_still_on_its_way(sent_at, now)) {
            self.due = None;
        }
        Arrival::NewCycle {
            lost_command: lost_at.is_some(),
        }
    }

    fn is_from_the_past(&self, body: &SenseBody) -> bool {
        let cycles_ago = self.time.cycle.saturating_sub(body.cycle);
        self.body.is_some() && (1..NEW_MATCH_GAP).contains(&cycles_ago)
    }

    /// Whether this is a duplicate, or was overtaken by the see that opened its cycle. The cycle's
    /// number alone cannot tell, because it stands still in a stoppage.
    fn belongs_to_open_cycle(&self, body: &SenseBody, now: Duration) -> bool {
        if self.body.is_none() || body.cycle != self.time.cycle {
            return false;
        }
        let is_duplicate = if self.synch_mode {
            self.is_undecided() && self.body.as_ref() == Some(body)
        } else {
            now < self.began + self.step / 2
        };
        is_duplicate || !self.felt_this_cycle
    }

    /// When the last body command was sent, if the server's counters show that it was not carried out.
    fn lost_command_sent_at(&self, body: &SenseBody) -> Option<Duration> {
        let ((command, sent_at), before) = self.sent.zip(self.body)?;
        // A kick or catch that misses the ball is not counted either, so those prove nothing.
        let is_always_counted = matches!(
            command,
            BodyCommand::Turn(_) | BodyCommand::Dash { .. } | BodyCommand::DashLegs { .. }
        );
        // Nor does the server count what a player on the ground asks for.
        let was_down = before.tackle_cycles > 0 || before.fouled_cycles > 0;
        let was_able = !was_down && body.fouled_cycles == 0;
        let was_counted = body.counters.confirm(&before.counters, &command);
        (is_always_counted && was_able && !was_counted).then_some(sent_at)
    }

    /// Whether a command left so near the end of its cycle that it was late rather than lost.
    fn is_still_on_its_way(&self, sent_at: Duration, now: Duration) -> bool {
        let end_of_cycle = self.step.mul_f32(1.0 - self.tuning.too_late);
        !self.synch_mode && now < sent_at + end_of_cycle
    }

    /// A lost command hints at a slow network, so the deadline comes forward at once and creeps back.
    fn adapt_deadline(&mut self, lost_command: bool) {
        let change = if lost_command {
            -self.tuning.deadline_step
        } else {
            self.tuning.deadline_step / RECOVERY_CYCLES
        };
        self.deadline_share = (self.deadline_share + change)
            .max(self.tuning.earliest_deadline)
            .min(self.tuning.deadline);
    }

    fn see(&mut self, cycle: Cycles, now: Duration) -> Arrival {
        let Some(body) = self.body.filter(|_| cycle >= self.time.cycle) else {
            return Arrival::Stale;
        };
        let arrival = if cycle > self.time.cycle {
            self.begin(cycle, body.view, now);
            self.felt_this_cycle = false;
            Arrival::NewCycle {
                lost_command: false,
            }
        } else if self.seen_this_cycle {
            return Arrival::Stale;
        } else {
            Arrival::Same
        };
        (self.unseen, self.seen_this_cycle) = (0, true);
        self.due = self.due.map(|_| now);
        arrival
    }

    fn begin(&mut self, cycle: Cycles, view: ViewWidth, now: Duration) {
        self.time = self.time.stepped_to(cycle);
        (self.began, self.seen_this_cycle, self.sent) = (now, false, None);
        self.unseen = (self.unseen + 1) % view.interval().max(self.unseen + 1);
        let wait = if self.unseen == 0 {
            self.deadline_share
        } else {
            self.tuning.hearing_wait
        };
        self.due = Some(now + self.step.mul_f32(wait));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::{Counters, See};

    fn at(millis: u64) -> Duration {
        Duration::from_millis(millis)
    }

    fn body(cycle: Cycles, turns: u32, view: ViewWidth) -> Message {
        Message::SenseBody(SenseBody {
            cycle,
            view,
            counters: Counters {
                turn: turns,
                ..Counters::default()
            },
            ..SenseBody::default()
        })
    }

    fn see(cycle: Cycles) -> Message {
        Message::See(See {
            cycle,
            ..See::default()
        })
    }

    fn timing() -> Timing {
        Timing::new(&Settings::default()).unwrap()
    }

    #[test]
    fn it_waits_for_a_see_only_when_one_is_due() {
        let mut timing = timing();
        timing.receive(&body(1, 0, ViewWidth::Normal), at(100));
        assert!(timing.deadline().unwrap() < at(120));
        timing.receive(&body(2, 0, ViewWidth::Normal), at(200));
        assert!((at(240)..at(280)).contains(&timing.deadline().unwrap()));
        timing.receive(&see(2), at(203));
        assert_eq!(timing.deadline(), Some(at(203)));
    }

    #[test]
    fn stopped_cycles_count_but_duplicates_do_not() {
        let mut timing = timing();
        timing.receive(&body(9, 0, ViewWidth::Narrow), at(100));
        assert_eq!(
            timing.receive(&body(9, 0, ViewWidth::Narrow), at(120)),
            Arrival::Stale
        );
        timing.receive(&body(9, 1, ViewWidth::Narrow), at(200));
        assert_eq!(
            timing.time(),
            GameTime {
                cycle: 9,
                stopped: 1
            }
        );
        assert_eq!(timing.receive(&see(8), at(210)), Arrival::Stale);
    }

    #[test]
    fn a_lost_command_brings_the_deadline_forward_and_a_late_one_is_not_doubled() {
        let mut timing = timing();
        timing.receive(&body(1, 0, ViewWidth::Narrow), at(0));
        let first = timing.deadline().unwrap();
        timing.decided(Some(BodyCommand::WAIT), at(50));
        assert_eq!(
            timing.receive(&body(2, 0, ViewWidth::Narrow), at(100)),
            Arrival::NewCycle { lost_command: true }
        );
        assert!(timing.deadline().unwrap() - at(100) < first);
        timing.decided(Some(BodyCommand::WAIT), at(199));
        timing.receive(&body(3, 0, ViewWidth::Narrow), at(200));
        assert_eq!(timing.deadline(), None);
    }

    #[test]
    fn a_see_opens_the_cycle_when_its_sense_body_is_lost() {
        let mut timing = timing();
        timing.receive(&body(1, 0, ViewWidth::Narrow), at(0));
        assert_eq!(
            timing.receive(&see(2), at(100)),
            Arrival::NewCycle {
                lost_command: false
            }
        );
        assert_eq!(timing.deadline(), Some(at(100)));
    }
}
