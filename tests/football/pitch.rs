//! A match whose players can be placed and watched.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use elftal_common::agent::{Agent, Identity, Insight, Setup, Status};
use elftal_common::geometry::{Absolute, Heading, Point, Side, Vec2};
use elftal_common::protocol::{
    BodyCommand, Command, Heard, Message, PlayMode, RefereeCall, Shirt, TeamName,
};
use elftal_common::runtime::Role;
use elftal_common::settings::Settings;
use elftal_sim::{Config, InProcessServer};

#[derive(Default)]
pub struct Notes {
    /// Every body command, with what lay behind it.
    pub acts: Vec<(Insight, BodyCommand)>,
    /// The referee's calls, as the first player heard them.
    pub calls: Vec<RefereeCall>,
    pub errors: Vec<String>,
}

/// What goes wrong for the left team.
#[derive(Default)]
struct Mishaps {
    lost_call: Option<fn(RefereeCall) -> bool>,
    leaves: Option<Shirt>,
}

struct Watched {
    agent: Box<dyn Agent>,
    notes: Rc<RefCell<Notes>>,
    first: bool,
    mishaps: Rc<RefCell<Mishaps>>,
}

impl Agent for Watched {
    fn greeting(&self) -> Command {
        self.agent.greeting()
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        let mishaps = self.mishaps.borrow();
        let lost = match message {
            Message::Hear(_, Heard::Referee(call)) => {
                mishaps.lost_call.is_some_and(|lost| lost(*call))
            }
            _ => false,
        };
        if !lost {
            self.agent.receive(message, now, out);
        }
        if mishaps.leaves.is_some() && mishaps.leaves == self.identity().and_then(|me| me.shirt) {
            out.push(Command::Bye);
        }
        let mut notes = self.notes.borrow_mut();
        match (message, out.first()) {
            (Message::Hear(_, Heard::Referee(call)), _) if self.first => notes.calls.push(*call),
            (Message::Error(text) | Message::Warning(text), _) => notes.errors.push(text.clone()),
            (_, Some(Command::Body(command))) => {
                notes.acts.push((self.agent.insight().unwrap(), *command))
            }
            _ => {}
        }
    }

    fn status(&self) -> Status {
        self.agent.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.agent.identity()
    }
}

pub struct Pitch {
    pub server: InProcessServer<'static>,
    notes: Rc<RefCell<Notes>>,
    mishaps: Rc<RefCell<Mishaps>>,
}

pub fn name(side: Side) -> TeamName {
    ["Left", "Right"][side.index()].parse().unwrap()
}

pub fn shirt(number: u8) -> Shirt {
    Shirt::new(number).unwrap()
}

impl Pitch {
    /// So many players a side, keepers first, lined up for the kick-off.
    pub fn new(players: [u8; 2], seed: u64, options: &[&str]) -> Self {
        let mut config = Config::seeded(seed);
        options
            .iter()
            .for_each(|option| config.set(option).unwrap());
        let mut pitch = Self {
            server: InProcessServer::new(&config, None).unwrap(),
            notes: Rc::default(),
            mishaps: Rc::default(),
        };
        for side in Side::BOTH {
            for number in 1..=players[side.index()] {
                let setup = Setup {
                    team: name(side),
                    seed: seed + u64::from(number),
                    ..Setup::default()
                };
                pitch.field(side, number, &setup);
            }
        }
        while pitch.server.mode() == PlayMode::BeforeKickOff {
            pitch.server.step();
        }
        pitch
    }

    fn field(&mut self, side: Side, number: u8, setup: &Setup) {
        let (role, agent): (Role, Box<dyn Agent>) = match number {
            1 => (Role::Goalie, Box::new(elftal_goalie::agent(setup).unwrap())),
            _ => (Role::Player, Box::new(elftal_player::agent(setup).unwrap())),
        };
        let watched = Watched {
            agent,
            notes: Rc::clone(&self.notes),
            first: (side, number) == (Side::Left, 1),
            mishaps: match side {
                Side::Left => Rc::clone(&self.mishaps),
                Side::Right => Rc::default(),
            },
        };
        self.server.join(role, Box::new(watched)).unwrap();
    }

    /// From now on, no player of the left team hears such a call.
    pub fn lose_calls(&mut self, lost: fn(RefereeCall) -> bool) {
        self.mishaps.borrow_mut().lost_call = Some(lost);
    }

    /// A player of the left team leaves, and a new program takes his seat.
    pub fn reconnect(&mut self, number: u8) {
        self.mishaps.borrow_mut().leaves = Some(shirt(number));
        self.server.step();
        self.mishaps.borrow_mut().leaves = None;
        let setup = Setup {
            team: name(Side::Left),
            reconnect: Some(shirt(number)),
            ..Setup::default()
        };
        self.field(Side::Left, number, &setup);
    }

    /// Gives the left team a coach who sends these rules.
    pub fn advise(&mut self, rules: &str) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("rules.clang"), rules).unwrap();
        std::fs::write(
            folder.path().join("team.toml"),
            "coach.advice_file = 'rules.clang'",
        )
        .unwrap();
        let settings = Settings::load(folder.path().join("team.toml")).unwrap();
        let coach = elftal_coach::agent(&Setup {
            team: name(Side::Left),
            settings,
            ..Setup::default()
        });
        self.server
            .join(Role::Coach, Box::new(coach.unwrap()))
            .unwrap();
        self.set_mode(PlayMode::BeforeKickOff);
        self.play(40, |server| server.mode() != PlayMode::BeforeKickOff);
    }

    pub fn place_ball(&mut self, side: Side, position: Point, velocity: Vec2) {
        let (position, velocity) = (
            Absolute::from_side(side, position),
            Absolute::from_side(side, velocity),
        );
        self.server
            .direct(&Command::MoveBall { position, velocity });
    }

    pub fn place(&mut self, side: Side, number: u8, position: Point, body: Heading) {
        let (position, body) = (
            Absolute::from_side(side, position),
            Some(Absolute::from_side(side, body)),
        );
        self.server.direct(&Command::MovePlayer {
            team: name(side),
            shirt: shirt(number),
            position,
            body,
            velocity: Some(Absolute::default()),
        });
    }

    pub fn set_mode(&mut self, mode: PlayMode) {
        self.server.direct(&Command::ChangeMode(mode));
    }

    /// Plays until `done` says so, the match ends or `steps` have passed, and gives what happened meanwhile.
    pub fn play(&mut self, steps: u32, done: impl Fn(&InProcessServer) -> bool) -> Notes {
        self.notes.take();
        for _ in 0..steps {
            if !self.server.step() || done(&self.server) {
                break;
            }
        }
        self.notes.take()
    }
}

impl Notes {
    pub fn kickers(&self) -> Vec<(Side, Shirt)> {
        let kicks = self
            .acts
            .iter()
            .filter(|(_, command)| matches!(command, BodyCommand::Kick { .. }));
        let mut kickers: Vec<_> = kicks
            .map(|(insight, _)| (insight.side, insight.shirt))
            .collect();
        kickers.dedup();
        kickers
    }

    pub fn heard(&self, mode: PlayMode) -> bool {
        self.calls.contains(&RefereeCall::Mode(mode))
    }
}
