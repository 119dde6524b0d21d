//! A player who exercises one skill on the trainer's cue.

use std::fmt;
use std::time::Duration;

use elftal_common::agent::{
    Agent, Identity, Insight, PlayerAgent, Setup, Status, Steerable, say_instead,
};
use elftal_common::geometry::{Cycles, Point};
use elftal_common::protocol::{Command, Heard, Message};
use elftal_common::settings;
use elftal_common::skills::Decision;
use elftal_common::world::{Gait, World};

use crate::Scenario;
use crate::practice::Practice;

/// What trainer and pupil say to each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cue {
    /// The next episode is being set up.
    Wait,
    /// Start after this cycle, with this target. rcssserver stamps the cue a cycle later than the practice server.
    Go(Point, Cycles),
    /// From the pupil: the cycle of the episode in which he expects to reach the ball.
    Forecast(Cycles),
}

impl Cue {
    /// The cue in what was heard, if it is one.
    pub fn read(text: &str) -> Option<Self> {
        let number = |word: &str| word.parse().ok().filter(|value: &f32| value.abs() < 1e4);
        match text.trim_matches(['"', ' ']).split('_').collect::<Vec<_>>()[..] {
            ["wait"] => Some(Self::Wait),
            ["go", x, y, cycle] => Some(Self::Go(
                Point::new(number(x)?, number(y)?),
                cycle.parse().ok()?,
            )),
            ["eta", cycle] => cycle.parse().ok().map(Self::Forecast),
            _ => None,
        }
    }
}

impl fmt::Display for Cue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wait => write!(out, "wait"),
            Self::Go(target, cycle) => write!(out, "go_{:.2}_{:.2}_{cycle}", target.x, target.y),
            Self::Forecast(cycle) => write!(out, "eta_{cycle}"),
        }
    }
}

/// A player who does the exercise of the scenario that the settings name.
pub fn pupil(setup: &Setup) -> Result<impl Steerable + use<>, settings::Error> {
    let (name, _) = Scenario::source(&setup.settings)?;
    let scenario = Scenario::selected(&setup.settings)?;
    let exercise = scenario
        .exercise
        .ok_or_else(|| settings::Error::new(&name, "it has no `exercise`"))?;
    let mut setup = setup.clone();
    match exercise.gait {
        Some(Gait::TwoLegged) => setup.settings.set("skills.gait", "two-legged")?,
        Some(Gait::TurnThenDash) => setup.settings.set("skills.gait", "turn-then-dash")?,
        None => {}
    }
    let practice = Practice::new(exercise, scenario.has_target(), &setup.settings)?;
    PlayerAgent::new(&setup, practice).map(Pupil)
}

struct Pupil(PlayerAgent<Practice>);

impl Pupil {
    /// A forecast takes the place of this cycle's talk.
    fn report(&mut self, out: &mut Vec<Command>, first: usize) {
        if let Some(cycle) = self.0.tactics_mut().forecast.take() {
            let done = out.pop_if(|last| *last == Command::Done);
            say_instead(out, first, Cue::Forecast(cycle).to_string());
            out.extend(done);
        }
    }
}

impl Steerable for Pupil {
    fn beliefs(&mut self) -> &World {
        self.0.beliefs()
    }

    fn world_to_fill(&mut self) -> &mut World {
        self.0.world_to_fill()
    }

    fn own_decision(&mut self, world: Option<&World>) -> Decision {
        self.0.own_decision(world)
    }

    fn steer(&mut self, decision: Decision) {
        self.0.steer(decision);
    }

    fn copy(&self) -> Option<Box<dyn Steerable + Send>> {
        Some(Box::new(Self(self.0.copied()?)))
    }
}

impl Agent for Pupil {
    fn greeting(&self) -> Command {
        self.0.greeting()
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        if let Message::Hear(_, Heard::Trainer(text)) = message {
            match Cue::read(text) {
                Some(Cue::Go(target, cycle)) => self.0.tactics_mut().start(target, cycle),
                Some(Cue::Wait) => self.0.tactics_mut().stop(),
                Some(Cue::Forecast(_)) | None => {}
            }
        }
        let first = out.len();
        self.0.receive(message, now, out);
        self.report(out, first);
    }

    fn deadline(&self) -> Option<Duration> {
        self.0.deadline()
    }

    fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        let first = out.len();
        self.0.wake(now, out);
        self.report(out, first);
    }

    fn status(&self) -> Status {
        self.0.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.0.identity()
    }

    fn insight(&self) -> Option<Insight> {
        self.0.insight()
    }
}
