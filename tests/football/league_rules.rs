//! The states that a league's configuration can bring.

use std::cell::Cell;

use elftal_common::agent::{PlayerAgent, Setup, Tactics};
use elftal_common::geometry::{Absolute, Heading, Point, Side, Vec2};
use elftal_common::protocol::{BodyCommand, Command, PlayMode, RefereeCall};
use elftal_common::runtime::Role;
use elftal_common::skills::Decision;
use elftal_common::world::World;
use elftal_sim::{Config, InProcessServer};

use crate::pitch::Pitch;

fn is_kick_off(call: &RefereeCall) -> bool {
    matches!(call, RefereeCall::Mode(PlayMode::KickOff(_)))
}

#[test]
fn every_half_of_any_number_and_of_extra_time_is_kicked_off_and_played() {
    let options = [
        "server::nr_normal_halfs=3",
        "server::half_time=5",
        "server::nr_extra_halfs=3",
        "server::extra_half_time=4",
        "server::penalty_shoot_outs=false",
    ];
    let mut pitch = Pitch::new([11, 11], 1, &options);
    let notes = pitch.play(600, |_| false);
    let after_kick_offs = notes.calls.windows(2).filter(|pair| is_kick_off(&pair[0]));
    let played = after_kick_offs.filter(|pair| pair[1] == RefereeCall::Mode(PlayMode::PlayOn));
    assert_eq!(
        (played.count(), pitch.server.time().cycle),
        (5, 270),
        "{:?}",
        notes.calls
    );
    assert!(notes.errors.is_empty(), "{:?}", notes.errors);
}

#[test]
fn a_golden_goal_ends_the_match() {
    let options = ["server::half_time=1", "server::golden_goal=true"];
    let mut pitch = Pitch::new([2, 2], 1, &options);
    pitch.play(300, |server| {
        server.time().cycle > 20 && server.mode() == PlayMode::PlayOn
    });
    pitch.place(Side::Right, 1, Point::new(0.0, 30.0), Heading::FORWARD);
    pitch.place(Side::Left, 2, Point::new(44.0, 0.0), Heading::FORWARD);
    pitch.place_ball(Side::Left, Point::new(45.0, 0.0), Vec2::ZERO);
    let notes = pitch.play(60, |_| false);
    assert!(notes.heard(PlayMode::TimeOver) && notes.errors.is_empty());
    assert_eq!(pitch.server.score().goals, [1, 0]);
}

#[test]
fn under_the_illegal_defence_rule_a_team_under_siege_keeps_its_area_clear() {
    let longest_crowding = |options: &[&str]| {
        let mut pitch = Pitch::new([11, 11], 2, options);
        let (mut longest, mut offences) = (0, 0);
        for y in [-33.0, 33.0, -33.0] {
            pitch.place_ball(Side::Right, Point::new(51.5, y), Vec2::ZERO);
            pitch.set_mode(PlayMode::CornerKick(Side::Right));
            let mut crowded = 0;
            for _ in 0..160 {
                offences += u32::from(
                    pitch
                        .play(1, |_| false)
                        .heard(PlayMode::IllegalDefense(Side::Left)),
                );
                let view = pitch.server.view();
                let ours = view
                    .players
                    .iter()
                    .filter(|player| player.team == crate::pitch::name(Side::Left));
                let places = ours.map(|player| player.position.for_side(Side::Left));
                let inside = places.filter(|place| place.x < -36.0 && place.y.abs() < 20.16);
                let counts = pitch.server.mode() == PlayMode::PlayOn;
                crowded = if counts && inside.count() >= 5 {
                    crowded + 1
                } else {
                    0
                };
                longest = longest.max(crowded);
            }
        }
        (longest, offences)
    };
    assert!(longest_crowding(&[]).0 >= 20);
    let (longest, offences) = longest_crowding(&["server::illegal_defense_number=5"]);
    assert!(longest < 20 && offences == 0, "{longest} {offences}");
}

#[test]
fn a_starting_score_counts_in_the_lead() {
    let mut config = Config::seeded(1);
    config.set("server::start_goal_r=2").unwrap();
    let lead = Cell::new(0);
    let mut server = InProcessServer::new(&config, None).unwrap();
    let player = PlayerAgent::new(&Setup::default(), Scorekeeper(&lead)).unwrap();
    server.join(Role::Player, Box::new(player)).unwrap();
    let play = |server: &mut InProcessServer| (0..30).all(|_| server.step());
    assert!(play(&mut server) && lead.get() == -2, "{lead:?}");
    server.direct(&Command::ChangeMode(PlayMode::PlayOn));
    server.direct(&Command::MoveBall {
        position: Absolute::new(Point::new(50.0, 0.0)),
        velocity: Absolute::new(Vec2::X),
    });
    assert!(play(&mut server) && lead.get() == -1, "{lead:?}");
}

struct Scorekeeper<'a>(&'a Cell<i32>);

impl Tactics for Scorekeeper<'_> {
    fn decide(&mut self, world: &World) -> Decision {
        self.0.set(world.lead);
        Decision::new(BodyCommand::WAIT, "keep the score")
    }
}
