//! All that is known of the match, shared by the relay and the pages.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use elftal_common::protocol::PlayMode;
use elftal_common::runtime::Thought;
use elftal_review::log::Frame;
use elftal_review::page::Episode;
use elftal_review::play::Substitution;
use mio::Waker;
use serde::Serialize;

use crate::live::breakpoints::Breakpoint;
use crate::live::by_hand::ByHand;
use crate::live::feed::Feed;
use crate::live::minds::Minds;
use crate::live::monitor::{Hold, Monitor};
use crate::live::pace::{Pace, Speed};
use crate::live::seat::Seat;

/// In real time, a thought may come so many frames after its own.
pub(crate) const LATENESS: usize = 3;

pub(super) struct Shared {
    pub game: Mutex<Game>,
    /// Wakes the relay.
    pub waker: Waker,
}

impl Shared {
    pub(super) fn lock(&self) -> MutexGuard<'_, Game> {
        self.game.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct Game {
    pub monitor: Monitor,
    pub feed: Feed,
    pub minds: Minds,
    pub pace: Pace,
    pub episodes: Vec<Episode>,
    /// What the practice server waits for, if it does.
    pub hold: Option<Hold>,
    /// The last of its waits that we have ended.
    permitted: Option<u64>,
    pub notices: Notices,
    /// The pages that are open.
    pub viewers: usize,
}

/// What the page is told as it stands.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct Notices {
    /// Whether the server waits for us, as only the practice server does.
    pub directed: bool,
    /// Whether we kick off by ourselves.
    pub refereed: bool,
    pub debugged: Option<Seat>,
    /// The command that the user has yet to start him with.
    pub invitation: Option<String>,
    pub breakpoints: Vec<Breakpoint>,
    pub stop: Option<Stop>,
    pub by_hand: ByHand,
    /// How the match ended.
    pub result: Option<String>,
}

/// A breakpoint that was reached.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Stop {
    pub frame: usize,
    pub why: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Status {
    #[serde(flatten)]
    notices: Notices,
    generation: u64,
    connected: bool,
    paused: bool,
    /// Paused, with no step under way.
    standing: bool,
    speed: Speed,
    thinkers: Vec<String>,
    /// Those who show their minds.
    minds: Vec<String>,
    /// Grows with what the coaches decide and say.
    coaching: usize,
}

impl Game {
    pub(super) fn new(monitor: Monitor, speed: Speed) -> anyhow::Result<Self> {
        Ok(Self {
            monitor,
            feed: Feed::new()?,
            minds: Minds::new()?,
            pace: Pace::new(speed),
            episodes: Vec::new(),
            hold: None,
            permitted: None,
            notices: Notices::default(),
            viewers: 0,
        })
    }

    pub(super) fn status(&self) -> Status {
        let mut minds: Vec<_> = self
            .minds
            .by_seat
            .keys()
            .map(|&seat| String::from(seat))
            .collect();
        minds.sort();
        Status {
            notices: self.notices.clone(),
            generation: self.feed.generation,
            connected: self.monitor.is_connected(),
            paused: self.pace.paused,
            standing: self.is_standing(),
            speed: self.pace.speed,
            thinkers: self
                .hold
                .iter()
                .flat_map(|hold| hold.thinkers.clone())
                .collect(),
            minds,
            coaching: self.minds.coaches.iter().map(|coach| coach.size()).sum(),
        }
    }

    /// Whether the newest frame will stay the newest until the user acts.
    pub(super) fn is_standing(&self) -> bool {
        self.hold.is_some() && self.pace.is_at_rest() && self.notices.result.is_none()
    }

    /// Refuses a breakpoint that this match can never reach, as far as is known by now.
    pub(super) fn check(&self, breakpoint: &Breakpoint) -> Result<(), String> {
        if let Breakpoint::Behaviour(seat, _) = breakpoint
            && let Some(mind) = self
                .minds
                .by_seat
                .get(seat)
                .filter(|it| !it.behaviours.is_empty())
        {
            breakpoint.check_among(&Vec::from_iter(mind.behaviours.iter().map(String::as_str)))?;
        }
        match self.feed.has_rules() {
            true => breakpoint.check_within(&self.feed.log.params.server),
            false => Ok(()),
        }
    }

    /// Joins the server again if it has fallen silent, and forgets what it was waiting for.
    pub(super) fn keep_in_touch(&mut self) {
        self.monitor.keep_in_touch();
        if !self.monitor.is_connected() {
            self.hold = None;
            self.notices.by_hand.lose_server();
        }
    }

    /// Takes in a datagram from the server.
    pub(super) fn hear(&mut self, text: &str) {
        match Hold::parse(text) {
            Some(hold) if Some(hold.number) == self.permitted => self.permit(hold.number),
            Some(hold) => (self.notices.directed, self.hold) = (true, Some(hold)),
            None if text.starts_with("(server_param") => {
                (self.notices.directed, self.hold, self.permitted) = (false, None, None);
                // A new server that is held at once would show nothing.
                self.pace.set_paused(false);
                self.feed.take(text);
            }
            None => match self.notices.by_hand.hear(text) {
                Some((seat, command)) => {
                    self.minds
                        .overrule(seat, self.notices.by_hand.frame, command);
                }
                None => self.see(text),
            },
        }
    }

    fn see(&mut self, text: &str) {
        let (before, generation) = (self.feed.newest().clone(), self.feed.generation);
        self.feed.take(text);
        if self.feed.generation != generation {
            self.minds.clear();
            (self.notices.stop, self.notices.by_hand) = Default::default();
            return;
        }
        let now = self.feed.newest();
        let changes = Substitution::between(&before, now, &self.feed.log.params);
        let changes: Vec<_> = changes
            .map(|it| Breakpoint::Substitution(it.side))
            .collect();
        let [before, now] = [&before, now].map(|frame: &Frame| (frame.time, frame.mode));
        self.stop_if(self.feed.newest_index(), |breakpoint| {
            breakpoint.is_reached(before, now) || changes.contains(breakpoint)
        });
    }

    /// Takes in a thought.
    pub(super) fn think(&mut self, thought: Thought) -> std::io::Result<()> {
        let (seat, newest) = (Seat::of(&thought), self.feed.newest_index());
        let is_his_time =
            |&frame: &usize| self.feed.log.frames[frame].time.cycle == thought.time.cycle;
        let frame = (newest.saturating_sub(LATENESS)..=newest)
            .rfind(is_his_time)
            .unwrap_or(newest);
        let before = self
            .minds
            .by_seat
            .get(&seat)
            .and_then(|mind| mind.behaviour.as_ref());
        let behaviour = thought
            .explanation
            .as_ref()
            .and_then(|explanation| explanation.behaviour.as_ref());
        if let Some(name) = behaviour.filter(|&name| Some(name) != before) {
            let reached = Breakpoint::Behaviour(seat, name.clone());
            self.stop_if(frame, |breakpoint| *breakpoint == reached);
        }
        if self.notices.debugged == Some(seat) {
            self.notices.invitation = None;
        }
        if seat.shirt.is_none() {
            self.minds.coaches[seat.side.index()].follow(&thought);
        }
        self.minds.add(frame, thought)
    }

    fn stop_if(&mut self, frame: usize, is_reached: impl Fn(&Breakpoint) -> bool) {
        if let Some(breakpoint) = self
            .notices
            .breakpoints
            .iter()
            .find(|&known| is_reached(known))
        {
            let why = breakpoint.to_string();
            self.notices.stop = Some(Stop { frame, why });
            self.pace.set_paused(self.notices.directed);
        }
    }

    /// Lets the practice server take its next step if that is due, or else says when it is.
    pub(super) fn step(&mut self, now: Instant) -> Option<Instant> {
        let number = self
            .hold
            .as_ref()
            .filter(|hold| hold.thinkers.is_empty())?
            .number;
        if self.feed.newest().mode == PlayMode::BeforeKickOff && self.notices.refereed {
            self.pace.restart_count();
        }
        if !self.pace.take_step(now) {
            return self.pace.due(now);
        }
        self.permit(number);
        None
    }

    fn permit(&mut self, number: u64) {
        self.monitor.direct(&format!("step {number}"));
        (self.hold, self.permitted) = (None, Some(number));
    }

    /// Lets the server go on by itself.
    pub(super) fn leave(&mut self) {
        if self.notices.directed {
            self.monitor.direct("release");
        }
        self.monitor.leave();
        self.hold = None;
    }
}
