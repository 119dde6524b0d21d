//! The coach in short matches on the practice server, and over a recording of the real one.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use elftal_coach::{Analyser, Coach, Desk, Game};
use elftal_common::agent::{Agent, PlayerAgent, Setup, Tactics};
use elftal_common::geometry::Side;
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Command, Message, PlayMode, Shirt};
use elftal_common::runtime::Role;
use elftal_common::runtime::recording::Reader;
use elftal_common::skills::Decision;
use elftal_common::world::{Order, World};
use elftal_player::FieldPlayer;
use elftal_review::log::GameReader;
use elftal_sim::{Config, InProcessServer};

/// What a coach has seen and been answered.
#[derive(Default)]
struct Notes {
    types: [Option<PlayerTypeId>; Shirt::COUNT],
    substitutions: usize,
    refusals: Vec<String>,
}

#[derive(Clone, Default)]
struct Clerk(Rc<RefCell<Notes>>);

impl Analyser for Clerk {
    fn read(&mut self, message: &Message, game: &Game, _desk: &mut Desk) {
        let mut notes = self.0.borrow_mut();
        notes.types = game.our_types;
        match message {
            Message::PlayerTypeChanged(_, Some(_)) if game.time.cycle > 0 => {
                notes.substitutions += 1
            }
            Message::Error(why) | Message::Warning(why) => notes.refusals.push(why.clone()),
            _ => {}
        }
    }
}

/// A field player who shows his latest beliefs.
struct Frank(FieldPlayer, Rc<RefCell<Option<World>>>);

impl Tactics for Frank {
    fn decide(&mut self, world: &World) -> Decision {
        self.1.replace(Some(world.clone()));
        self.0.decide(world)
    }
}

fn setup(team: &str) -> Setup {
    Setup {
        team: team.parse().unwrap(),
        ..Setup::default()
    }
}

fn table(options: &[&str]) -> InProcessServer<'static> {
    let mut config = Config::seeded(5);
    options
        .iter()
        .for_each(|option| config.set(option).unwrap());
    InProcessServer::new(&config, None).unwrap()
}

fn seat_players(table: &mut InProcessServer, setup: &Setup, count: usize) {
    for _ in 0..count {
        table
            .join(Role::Player, Box::new(elftal_player::agent(setup).unwrap()))
            .unwrap();
    }
}

fn seat_keeper(table: &mut InProcessServer, setup: &Setup) {
    table
        .join(Role::Goalie, Box::new(elftal_goalie::agent(setup).unwrap()))
        .unwrap();
}

fn seat_coach(table: &mut InProcessServer, setup: &Setup) -> Rc<RefCell<Notes>> {
    let clerk = Clerk::default();
    table
        .join(
            Role::Coach,
            Box::new(Coach::new(setup).unwrap().with(clerk.clone())),
        )
        .unwrap();
    clerk.0
}

fn play(table: &mut InProcessServer, steps: usize) {
    (0..steps).take_while(|_| table.step()).for_each(drop);
}

#[test]
fn the_line_up_is_the_same_in_every_order_of_joining_and_keeps_pins() {
    let mut ours = setup("Ours");
    ours.settings
        .set(
            "coach.line_up.pinned",
            vec![-1, -1, -1, 7, -1, -1, -1, -1, -1, -1, -1],
        )
        .unwrap();
    let line_up = |early: usize, keeper_first: bool| {
        let mut table = table(&[]);
        if keeper_first {
            seat_keeper(&mut table, &ours);
        }
        seat_players(&mut table, &ours, early);
        let notes = seat_coach(&mut table, &ours);
        play(&mut table, 3);
        seat_players(&mut table, &ours, 10 - early);
        if !keeper_first {
            seat_keeper(&mut table, &ours);
        }
        play(&mut table, 3);
        let Notes {
            types, refusals, ..
        } = notes.take();
        assert_eq!((table.time().cycle, refusals), (0, Vec::new()));
        types.map(Option::unwrap)
    };
    let mut usual = line_up(10, true);
    assert_eq!(usual[3], PlayerTypeId(7));
    assert_eq!([line_up(0, true), line_up(5, true)], [usual; 2]);
    usual.swap(0, 10);
    assert_eq!(line_up(4, false), usual);
}

#[test]
fn tired_players_are_replaced_within_the_limit_and_fresh_ones_are_not() {
    let substitutions = |capacity: &str| {
        let rules = [
            "server::half_time=70",
            "server::nr_normal_halfs=1",
            "server::nr_extra_halfs=0",
        ];
        let stamina = ["server::stamina_max=2000", "player::subs_max=2", capacity];
        let mut table = table(&[rules, stamina].concat());
        let mut ours = setup("Ours");
        ours.settings
            .set("coach.substitution.min_gain", 10.0)
            .unwrap();
        ours.settings.set("coach.substitution.planned", 0).unwrap();
        seat_keeper(&mut table, &ours);
        seat_players(&mut table, &ours, 10);
        let notes = seat_coach(&mut table, &ours);
        seat_keeper(&mut table, &setup("Theirs"));
        for _ in 0..14 {
            play(&mut table, 50);
            table.direct(&Command::ChangeMode(PlayMode::KickIn(Side::Left)));
        }
        assert_eq!(notes.borrow().refusals, [""; 0]);
        notes.take().substitutions
    };
    assert_eq!(substitutions("server::stamina_capacity=3000"), 2);
    assert_eq!(substitutions("server::stamina_capacity=1000000"), 0);
}

#[test]
fn advice_and_the_opponents_types_reach_a_player() {
    // With no offside the opponents soon bring the ball into our box, where the advice applies.
    let mut table = table(&["server::use_offside=false"]);
    let (mut ours, mut theirs) = (setup("Ours"), setup("Theirs"));
    (theirs.settings)
        .set("coach.substitution.allowed", false)
        .unwrap();
    ours.settings
        .set("coach.advice_file", "advice/example.clang")
        .unwrap();
    seat_keeper(&mut table, &ours);
    let beliefs = Rc::default();
    let frank = Frank(
        FieldPlayer::new(&ours.settings).unwrap(),
        Rc::clone(&beliefs),
    );
    table
        .join(
            Role::Player,
            Box::new(PlayerAgent::new(&ours, frank).unwrap()),
        )
        .unwrap();
    let notes = seat_coach(&mut table, &ours);
    seat_keeper(&mut table, &theirs);
    seat_players(&mut table, &theirs, 10);
    let truth = seat_coach(&mut table, &theirs);
    let (mut told_to_clear, mut identified) = (false, std::collections::BTreeSet::new());
    for _ in 0..600 {
        table.step();
        let Some(world) = beliefs.take() else {
            continue;
        };
        told_to_clear |= world
            .advice
            .dos
            .iter()
            .any(|order| matches!(order, Order::Clear(_)));
        for (shirt, kind) in world
            .opponents
            .iter()
            .filter_map(|track| track.shirt.zip(track.kind))
        {
            assert_eq!(truth.borrow().types[shirt.index()], Some(kind));
            identified.insert(shirt);
        }
    }
    assert!(
        told_to_clear && identified.len() >= 6,
        "{told_to_clear} {identified:?}"
    );
    assert_eq!(notes.borrow().refusals, [""; 0]);
}

#[test]
fn the_types_in_a_real_match_are_known_by_cycle_290() {
    let folder = Path::new("../tests/recorded/match");
    let mut coach = Coach::new(&setup("Elftal")).unwrap();
    for entry in Reader::open(folder.join("Elftal-l-coach.flight")).unwrap() {
        if coach.identity().is_none_or(|it| it.time.cycle < 290) {
            entry.replay(&mut coach);
        }
    }
    let mut frames = GameReader::open(&folder.join("match.rcg.gz")).unwrap();
    let frame = frames.find(|frame| frame.time.cycle == 290).unwrap();
    let truth = frame.team(Side::Right).map(|it| Some(it.player_type));
    assert_eq!(coach.findings().their_types[..], Vec::from_iter(truth));
}
