//! The agent: it joins, follows the match and calls the analysers.

use std::time::Duration;

use elftal_common::agent::{Agent, Explanation, Identity, Joining, Plans, Requests, Setup, Status};
use elftal_common::geometry::{Cycles, Side};
use elftal_common::protocol::{Ack, Command, Heard, Message, PlayMode, RefereeCall};
use elftal_common::settings::{self, Settings};
use elftal_common::talk::{RefereeWatch, RuleSheet};

use crate::asides::Asides;
use crate::game::PLAY_IS_ON;
use crate::kick_off::KickOffReport;
use crate::repeats::Repeats;
use crate::{Analyser, Desk, Findings, Game};
use crate::{
    fitness, line_up, logo, scouting, stand_in, substitution, tactics, their_types, user_advice,
};

/// The steps after which an opening message that has not come is lost, not late.
const RULES_WAIT: Cycles = 2;

/// A coach with the usual analysers, ready to join. He can be copied, and sent to another thread.
pub fn agent(setup: &Setup) -> Result<impl Agent + Clone + use<>, settings::Error> {
    Coach::of(setup, usual_analysers)
}

/// The coach's agent.
pub struct Coach<A: ?Sized = dyn Analyser> {
    joining: Joining,
    knows_side: bool,
    steps: Cycles,
    requests: Requests,
    rules: RuleSheet,
    referee: RefereeWatch,
    repeats: Repeats,
    game: Game,
    desk: Desk,
    plans: Plans,
    build: Build<A>,
    /// Those that a plan for the opponent replaces, and those that a user has added.
    usual: Vec<Box<A>>,
    added: Vec<Box<A>>,
}

type Build<A> = fn(&Settings) -> Result<Vec<Box<A>>, settings::Error>;

/// One of our own analysers.
trait Usual: Analyser + Send {
    fn copy(&self) -> Box<dyn Usual>;
}

impl<A: Analyser + Clone + Send + 'static> Usual for A {
    fn copy(&self) -> Box<dyn Usual> {
        Box::new(self.clone())
    }
}

impl Clone for Coach<dyn Usual> {
    fn clone(&self) -> Self {
        let copies = |list: &[Box<dyn Usual>]| list.iter().map(|it| it.copy()).collect();
        Self {
            joining: self.joining.clone(),
            requests: self.requests.clone(),
            rules: self.rules.clone(),
            referee: self.referee.clone(),
            repeats: self.repeats.clone(),
            game: self.game.clone(),
            desk: self.desk.clone(),
            plans: self.plans.clone(),
            usual: copies(&self.usual),
            added: copies(&self.added),
            ..*self
        }
    }
}

fn usual_analysers(settings: &Settings) -> Result<Vec<Box<dyn Usual>>, settings::Error> {
    Ok(vec![
        Box::new(logo::Logo::new(settings)?),
        Box::new(line_up::LineUp::new(settings)?),
        Box::new(user_advice::UserAdvice::new(settings)?),
        Box::new(stand_in::StandIn::default()),
        Box::new(KickOffReport::new(settings)?),
        Box::new(fitness::Fitness),
        Box::new(substitution::Substitutions::new(settings)?),
        Box::new(their_types::TheirTypes::default()),
        Box::new(scouting::Scouting::new(settings)?),
        Box::new(tactics::Tactics::new(settings)?),
    ])
}

impl Coach {
    /// A coach with the usual analysers.
    pub fn new(setup: &Setup) -> Result<Self, settings::Error> {
        Self::of(setup, |settings| {
            let usual = usual_analysers(settings)?.into_iter();
            Ok(usual.map(|analyser| analyser as _).collect())
        })
    }

    /// The same coach with one more analyser, who is called after the others.
    pub fn with(mut self, analyser: impl Analyser + 'static) -> Self {
        self.added.push(Box::new(analyser));
        self
    }

    /// What the analysers have found so far.
    pub fn findings(&self) -> &Findings {
        &self.desk.findings
    }
}

impl<A: Analyser + ?Sized> Coach<A> {
    fn of(setup: &Setup, build: Build<A>) -> Result<Self, settings::Error> {
        Ok(Self {
            joining: Joining::default(),
            knows_side: false,
            steps: 0,
            requests: Requests::default(),
            rules: RuleSheet::default(),
            referee: RefereeWatch::default(),
            repeats: Repeats::default(),
            game: Game::new(setup.team),
            desk: Desk {
                asides: Asides::new(&setup.settings)?,
                ..Desk::default()
            },
            plans: Plans::new(&setup.settings),
            build,
            usual: build(&setup.settings)?,
            added: Vec::new(),
        })
    }

    fn take_side(&mut self, side: Side, now: Duration, out: &mut Vec<Command>) {
        self.game.take_side(side);
        (self.joining.status, self.knows_side) = (Status::Playing, true);
        self.requests.ask(Command::Eye(true), now, out);
    }

    /// Follows a message, and then the referee's calls that it shows to have been lost.
    fn watch(&mut self, message: &Message, out: &mut Vec<Command>) {
        self.rules.receive(message);
        if matches!(message, Message::SeeGlobal(_)) && !self.game.knows_rules {
            self.steps += 1;
            self.game.knows_rules = self.rules.is_whole() || self.steps > RULES_WAIT;
            if self.game.knows_rules {
                self.rules.warn("going on with what came");
            }
        }
        self.follow(message, out);
        let missed = match message {
            Message::SeeGlobal(_) => Vec::from_iter(self.referee.step(self.game.time)),
            Message::Hear(
                _,
                Heard::Player {
                    team, shirt, text, ..
                },
            ) if *team == self.game.team => self.referee.overhear(*shirt, text),
            Message::Hear(_, Heard::Referee(call)) => return self.referee.hear(*call),
            _ => return,
        };
        for call in missed {
            self.make_up_for(call, out);
        }
    }

    fn make_up_for(&mut self, call: RefereeCall, out: &mut Vec<Command>) {
        let game = &self.game;
        let call = match call {
            RefereeCall::Mode(PlayMode::Goal(side)) => RefereeCall::Goal(
                side,
                game.goals[usize::from(side != game.side)].saturating_add(1),
            ),
            other => other,
        };
        self.follow(&Message::Hear(game.time.cycle, Heard::Referee(call)), out);
        self.game.mode_age = self.game.mode_age.max(self.referee.age());
    }

    fn follow(&mut self, message: &Message, out: &mut Vec<Command>) {
        self.game.receive(message);
        if let Message::SeeGlobal(view) = message {
            let mut names = view.players.iter().map(|player| player.team);
            let theirs = names.find(|&name| name != self.game.team);
            if let Some(planned) = self.plans.take(theirs, self.build) {
                self.usual = planned;
            }
        }
        let (game, desk) = (&self.game, &mut self.desk);
        for analyser in self.usual.iter_mut().chain(&mut self.added) {
            match message {
                Message::SeeGlobal(_) => analyser.see(game, desk),
                Message::Hear(_, heard) => analyser.hear(heard, game, desk),
                other => analyser.read(other, game, desk),
            }
        }
        match message {
            Message::SeeGlobal(_) => self.repeats.see(game, desk),
            other => self.repeats.read(other, &self.rules, game, desk),
        }
        out.append(&mut desk.commands);
        match message {
            Message::SeeGlobal(_) => {
                out.extend(
                    desk.queue
                        .next(game)
                        .map(|said| Command::Advise(said.to_string())),
                );
                let asides = desk.asides.take(&mut desk.queue, game);
                out.extend(asides.iter().map(|said| Command::Advise(said.to_string())));
                for analysers in [&mut self.usual, &mut self.added] {
                    analysers.retain(|analyser| !analyser.is_done());
                }
            }
            Message::Error(why) if why == PLAY_IS_ON => {
                log::info!(target: "talk", "the restart came before the last message did")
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

impl<A: Analyser + ?Sized> Agent for Coach<A> {
    fn greeting(&self) -> Command {
        Command::Init {
            team: Some(self.game.team),
            coach_name: None,
            version: self.joining.version,
            goalie: false,
        }
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        self.desk.shown.iter_mut().for_each(Vec::clear);
        match (&self.joining.status, message) {
            (Status::Finished | Status::Failed(_), _) => return,
            (_, Message::CoachInit(Some(side))) if !self.knows_side => {
                self.take_side(*side, now, out)
            }
            (_, Message::Ok(Ack::TeamNames(names))) if !self.knows_side => {
                let left = names[0] == Some(self.game.team);
                self.take_side(if left { Side::Left } else { Side::Right }, now, out);
            }
            // The server's welcome was lost or overtaken, and it never repeats that.
            (
                Status::Joining,
                Message::ServerParams(_) | Message::PlayerParams(_) | Message::PlayerType(_),
            ) => {
                self.joining.status = Status::Playing;
                self.watch(message, out);
                self.requests.ask(Command::TeamNames, now, out);
            }
            (Status::Joining, Message::Error(error)) => self.joining.refused(error),
            (Status::Joining, _) => {}
            (Status::Playing, Message::Think) => out.push(Command::Done),
            (Status::Playing, _) => self.watch(message, out),
        }
        if self.joining.status == Status::Playing {
            self.requests.receive(message, now, out);
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.requests.deadline()
    }

    fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        self.desk.shown.iter_mut().for_each(Vec::clear);
        self.requests.wake(now, out);
    }

    fn status(&self) -> Status {
        self.joining.status.clone()
    }

    fn start_explaining(&mut self) {
        self.desk.shown = Some(Vec::new());
    }

    fn explanation(&self) -> Option<Explanation> {
        Some(Explanation {
            notes: self.desk.shown.clone()?,
            ..Explanation::new(self.game.time, self.game.side, "", String::new())
        })
    }

    fn identity(&self) -> Option<Identity> {
        self.knows_side.then_some(Identity {
            side: self.game.side,
            shirt: None,
            time: self.game.time,
        })
    }
}
