//! A match in process in which the test can read, drop and cut each agent's datagrams.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use elftal_common::agent::{Agent, Identity, Setup, Status};
use elftal_common::geometry::{Absolute, Point, Side, Vec2};
use elftal_common::protocol::{Command, Heard, Message, PlayMode, Shirt};
use elftal_common::runtime::Role;
use elftal_sim::{Config, InProcessServer};

use crate::probe::{Beliefs, probed};

/// The coach's place after those of shirts 1 to 11.
pub const COACH: usize = 12;

/// One agent's datagrams as text, after `<` if they are for him and `>` if they are his. Sensors are left out.
#[derive(Default)]
pub struct Wire {
    /// The next datagram that holds this is lost.
    pub lose: Option<String>,
    /// So many such datagrams get through before that.
    pub spare: usize,
    pub is_cut: bool,
    pub delivered: Vec<String>,
}

impl Wire {
    pub fn losing(text: &str) -> Self {
        Self {
            lose: Some(text.to_owned()),
            ..Self::default()
        }
    }

    pub fn carries(&mut self, datagram: String) -> bool {
        if self
            .lose
            .as_ref()
            .is_some_and(|text| datagram.contains(text))
        {
            let Some(spare) = self.spare.checked_sub(1) else {
                self.lose = None;
                return false;
            };
            self.spare = spare;
        }
        self.delivered.push(datagram);
        true
    }

    pub fn count(&self, text: &str) -> usize {
        self.delivered
            .iter()
            .filter(|datagram| datagram.contains(text))
            .count()
    }

    /// The type that each shirt was last given at this coach's request.
    pub fn chosen_types(&self) -> Vec<Option<u8>> {
        let chosen = |shirt: Shirt| {
            let request = format!("> (change_player_type {shirt} ");
            let mut requests = self.delivered.iter().rev();
            let kind = requests.find_map(|datagram| datagram.strip_prefix(&request))?;
            let kind: u8 = kind.trim_end_matches(')').parse().ok()?;
            (self.count(&format!("change_player_type {shirt} {kind})"))
                > self.count(&format!("{request}{kind})")))
            .then_some(kind)
        };
        Shirt::all().map(chosen).collect()
    }
}

struct Wired(Box<dyn Agent>, Rc<RefCell<Wire>>);

impl Agent for Wired {
    fn greeting(&self) -> Command {
        self.0.greeting()
    }

    fn learn_protocol(&mut self, version: u8) {
        self.0.learn_protocol(version);
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        let mut wire = self.1.borrow_mut();
        if wire.is_cut {
            return out.push(Command::Bye);
        }
        let is_sensor = matches!(
            message,
            Message::See(_)
                | Message::SenseBody(_)
                | Message::Hear(_, Heard::Mate(..) | Heard::Myself(_) | Heard::Player { .. })
        );
        if is_sensor || wire.carries(format!("< {message}")) {
            self.0.receive(message, now, out);
            out.retain(|command| wire.carries(format!("> {command}")));
        }
    }

    fn status(&self) -> Status {
        self.0.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.0.identity()
    }
}

#[derive(Clone)]
pub struct Member {
    pub wire: Rc<RefCell<Wire>>,
    pub beliefs: Beliefs,
}

pub fn setup(team: &str) -> Setup {
    Setup {
        team: team.parse().unwrap(),
        ..Setup::default()
    }
}

pub struct Match {
    pub server: InProcessServer<'static>,
    pub ours: Setup,
    /// Our shirts in order, then the coach.
    members: Vec<Member>,
}

impl Match {
    pub fn empty(ours: Setup, options: &[&str]) -> Self {
        let mut config = Config::seeded(3);
        options
            .iter()
            .for_each(|option| config.set(option).unwrap());
        let server = InProcessServer::new(&config, None).unwrap();
        Self {
            server,
            ours,
            members: Vec::new(),
        }
    }

    /// Our whole team on the left, with one datagram of one of them lost, against a keeper.
    pub fn new(ours: Setup, options: &[&str], loss: Option<(usize, &str)>) -> Self {
        let mut game = Self::empty(ours, options);
        for number in 1..=COACH {
            let lost = loss.filter(|(victim, _)| *victim == number);
            let wire = lost.map_or_else(Wire::default, |(_, text)| Wire::losing(text));
            let member = game.join(role_of(number), &game.ours.clone(), wire);
            game.members.push(member);
        }
        game.join(Role::Goalie, &setup("Theirs"), Wire::default());
        game
    }

    pub fn join(&mut self, role: Role, setup: &Setup, wire: Wire) -> Member {
        let (agent, beliefs) = probed(role, setup);
        Member {
            wire: self.connect(role, agent, wire),
            beliefs,
        }
    }

    pub fn connect(&mut self, role: Role, agent: Box<dyn Agent>, wire: Wire) -> Rc<RefCell<Wire>> {
        let wire = Rc::new(RefCell::new(wire));
        self.server
            .join(role, Box::new(Wired(agent, Rc::clone(&wire))))
            .unwrap();
        wire
    }

    pub fn reconnect(&mut self, number: usize, role: Role, wire: Wire) {
        let setup = Setup {
            reconnect: Shirt::new(number as u8),
            ..self.ours.clone()
        };
        self.members[number - 1] = self.join(role, &setup, wire);
    }

    pub fn member(&self, number: usize) -> Member {
        self.members[number - 1].clone()
    }

    pub fn lose(&self, number: usize, text: &str) {
        self.member(number).wire.borrow_mut().lose = Some(text.to_owned());
    }

    #[track_caller]
    pub fn assert_lost(&self, number: usize) {
        assert_eq!(
            self.member(number).wire.borrow().lose,
            None,
            "it was never sent"
        );
    }

    pub fn kill(&mut self, number: usize) {
        self.member(number).wire.borrow_mut().is_cut = true;
        self.play(1);
    }

    pub fn play(&mut self, steps: usize) {
        (0..steps).for_each(|_| _ = self.server.step());
    }

    pub fn kick_off(&mut self) {
        while self.server.mode() == PlayMode::BeforeKickOff {
            self.play(1);
        }
    }

    pub fn call(&mut self, mode: PlayMode) {
        self.server.direct(&Command::ChangeMode(mode));
    }

    pub fn put_ball(&mut self, position: Point, velocity: Vec2) {
        self.server.direct(&Command::MoveBall {
            position: Absolute::new(position),
            velocity: Absolute::new(velocity),
        });
    }

    /// Rolls the ball over the line; the referee calls it in the last step.
    pub fn score(&mut self, scorer: Side) {
        let way = if scorer == Side::Left { 1.0 } else { -1.0 };
        self.call(PlayMode::PlayOn);
        self.put_ball(Point::new(52.0 * way, 6.0), Vec2::new(2.0 * way, 0.0));
        self.play(1);
        assert_eq!(self.server.mode(), PlayMode::Goal(scorer));
    }
}

pub fn role_of(number: usize) -> Role {
    match number {
        1 => Role::Goalie,
        COACH => Role::Coach,
        _ => Role::Player,
    }
}

/// Settings under which the coach has a plan for a lead of one, and advice for everybody.
pub const PLAN: &str = r#"
coach.advice_file = "advice/example.clang"
coach.tactics.plans = [{ lead = [1, 1], formation = "5-3-2", risk = -1.0 }]
"#;

pub fn team_with_a_plan() -> Setup {
    let folder = crate::process::scratch();
    let file = crate::process::settings_file(folder.path(), PLAN);
    Setup {
        settings: elftal_common::settings::Settings::load(file).unwrap(),
        ..setup("Ours")
    }
}
