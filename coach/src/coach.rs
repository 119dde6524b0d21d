//! The agent: it joins, follows the match and calls the analysers.

use std::time::Duration;

use elftal_common::agent::{Agent, Identity, Joining, Setup, Status};
use elftal_common::geometry::Side;
use elftal_common::protocol::{Ack, Command, Heard, Message, PlayMode, RefereeCall};
use elftal_common::settings;

use crate::{Analyser, Desk, Findings, Game};
use crate::{fitness, line_up, logo, scouting, substitution, tactics, their_types, user_advice};

/// A coach with the usual analysers, ready to join.
pub fn agent(setup: &Setup) -> Result<impl Agent + use<>, settings::Error> {
    Coach::new(setup)
}

/// The coach's agent.
pub struct Coach {
    joining: Joining,
    knows_side: bool,
    watching: bool,
    game: Game,
    desk: Desk,
    analysers: Vec<Box<dyn Analyser>>,
}

impl Coach {
    /// A coach with the usual analysers.
    pub fn new(setup: &Setup) -> Result<Self, settings::Error> {
        let settings = &setup.settings;
        let coach = Self {
            joining: Joining::default(),
            knows_side: false,
            watching: false,
            game: Game::new(setup.team),
            desk: Desk::default(),
            analysers: Vec::new(),
        };
        Ok(coach
            .with(logo::Logo::new(settings)?)
            .with(line_up::LineUp::new(settings)?)
            .with(user_advice::UserAdvice::new(settings)?)
            .with(fitness::Fitness)
            .with(substitution::Substitutions::new(settings)?)
            .with(their_types::TheirTypes::default())
            .with(scouting::Scouting::new(settings)?)
            .with(tactics::Tactics::new(settings)?))
    }

    /// The same coach with one more analyser, who is called after the others.
    pub fn with(mut self, analyser: impl Analyser + 'static) -> Self {
        self.analysers.push(Box::new(analyser));
        self
    }

    /// What the analysers have found so far.
    pub fn findings(&self) -> &Findings {
        &self.desk.findings
    }

    fn follow(&mut self, message: &Message, out: &mut Vec<Command>) {
        self.game.receive(message);
        let (game, desk) = (&self.game, &mut self.desk);
        for analyser in &mut self.analysers {
            match message {
                Message::SeeGlobal(_) => analyser.see(game, desk),
                Message::Hear(_, heard) => analyser.hear(heard, game, desk),
                other => analyser.read(other, game, desk),
            }
        }
        out.append(&mut desk.commands);
        match message {
            Message::SeeGlobal(_) => {
                self.watching = true;
                out.extend(
                    desk.queue
                        .next(game)
                        .map(|said| Command::Advise(said.to_string())),
                );
                self.analysers.retain(|analyser| !analyser.is_done());
            }
            Message::Error(text) | Message::Warning(text) => {
                log::warn!(target: "wire", "the server answered: {}", text.escape_debug())
            }
            Message::Hear(_, Heard::Referee(RefereeCall::Mode(PlayMode::TimeOver))) => {
                self.joining.status = Status::Finished;
                out.push(Command::Bye);
            }
            _ => {}
        }
    }
}

impl Agent for Coach {
    fn greeting(&self) -> Command {
        Command::Init {
            team: Some(self.game.team),
            coach_name: None,
            version: self.joining.version,
            goalie: false,
        }
    }

    fn receive(&mut self, message: &Message, _now: Duration, out: &mut Vec<Command>) {
        match (&self.joining.status, message) {
            (Status::Joining, Message::CoachInit(Some(side))) => {
                (self.game.side, self.joining.status) = (*side, Status::Playing);
                self.knows_side = true;
                out.push(Command::Eye(true));
            }
            // The server's welcome was lost or overtaken, and it never repeats that.
            (
                Status::Joining,
                Message::ServerParams(_) | Message::PlayerParams(_) | Message::PlayerType(_),
            ) => {
                self.joining.status = Status::Playing;
                self.follow(message, out);
                out.push(Command::TeamNames);
            }
            (Status::Playing, Message::Ok(Ack::TeamNames(names))) if !self.watching => {
                let left = names[0] == Some(self.game.team);
                self.game.side = if left { Side::Left } else { Side::Right };
                self.knows_side = true;
                out.push(Command::Eye(true));
            }
            // Until he sees the game, each call of the referee is a reason to ask again.
            (Status::Playing, Message::Hear(_, Heard::Referee(_))) if !self.watching => {
                out.push(Command::TeamNames);
                self.follow(message, out);
            }
            (Status::Joining, Message::Error(error)) => self.joining.refused(error),
            (Status::Playing, Message::Think) => out.push(Command::Done),
            (Status::Playing, _) => self.follow(message, out),
            _ => {}
        }
    }

    fn status(&self) -> Status {
        self.joining.status.clone()
    }

    fn identity(&self) -> Option<Identity> {
        self.knows_side.then_some(Identity {
            side: self.game.side,
            shirt: None,
            time: self.game.time,
        })
    }
}
