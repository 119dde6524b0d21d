use std::collections::BTreeSet;

use elftal_common::geometry::{Heading, Point, Side, Vec2, pitch};
use elftal_common::protocol::{BodyCommand, PlayMode};
use elftal_common::settings::Settings;
use elftal_common::skills::{Planner, Skills};
use elftal_common::world::{Mode, Restart as Kind, Team};

use crate::behaviours::Beliefs;
use crate::pitch::Pitch;

type Restart = fn(Side) -> PlayMode;

#[test]
fn every_restart_is_taken_in_time_and_without_a_fault_on_both_sides() {
    let restarts: [(Restart, [f32; 2]); 9] = [
        (PlayMode::KickIn, [-48.0, 34.0]),
        (PlayMode::KickIn, [5.0, -34.0]),
        (PlayMode::KickIn, [50.0, 34.0]),
        (PlayMode::CornerKick, [51.5, -33.0]),
        (PlayMode::GoalKick, [-47.0, 9.16]),
        (PlayMode::FreeKick, [-45.0, -3.0]),
        (PlayMode::FreeKick, [34.0, 5.0]),
        (PlayMode::IndirectFreeKick, [46.9, 2.0]),
        (PlayMode::KickOff, [0.0, 0.0]),
    ];
    for side in Side::BOTH {
        for (seed, (restart, place)) in (1..).zip(restarts) {
            let (mut pitch, mode) = (Pitch::new([11, 11], seed, &[]), restart(side));
            pitch.place_ball(side, place.into(), Vec2::ZERO);
            pitch.set_mode(mode);
            let mut taking = pitch.play(150, |server| server.mode() != mode);
            if mode == PlayMode::GoalKick(side) {
                // Its receiver may kick in the very cycle in which the ball leaves the area.
                let end = pitch.server.time();
                taking.acts.retain(|(insight, _)| insight.time < end);
            }
            let allowed = if mode == PlayMode::KickOff(side) {
                40
            } else {
                99
            };
            assert!(
                pitch.server.time().cycle < allowed,
                "{mode} at {place:?} took until {}",
                pitch.server.time()
            );
            assert!(
                !taking.heard(PlayMode::DropBall),
                "{mode} at {place:?} was dropped"
            );
            assert!(
                matches!(taking.kickers()[..], [(kicker, _)] if kicker == side),
                "{mode} at {place:?}: {:?}",
                taking.kickers()
            );
            let after = pitch.play(25, |_| false);
            assert!(
                !after.heard(PlayMode::FreeKickFault(side)),
                "{mode} at {place:?}"
            );
            assert_eq!(taking.errors, [""; 0]);
        }
    }
}

#[test]
fn the_runners_at_a_corner_start_only_on_the_takers_arm() {
    let runners = |options: &[&str]| {
        let (mut pitch, mode) = (
            Pitch::new([11, 11], 1, options),
            PlayMode::CornerKick(Side::Left),
        );
        pitch.place_ball(Side::Left, Point::new(51.5, 33.0), Vec2::ZERO);
        for (number, y) in [(9, -5.0), (11, 3.0), (10, 28.0)] {
            pitch.place(Side::Left, number, Point::new(42.0, y), Heading::default());
        }
        pitch.set_mode(mode);
        let acts = pitch.play(150, |server| server.mode() != mode).acts;
        assert_eq!(pitch.server.mode(), PlayMode::PlayOn);
        let runs = acts.iter().filter(|(it, _)| it.reason == "rehearsed run");
        BTreeSet::from_iter(runs.map(|(it, _)| it.shirt.number())).len()
    };
    assert!(runners(&[]) >= 2);
    assert_eq!(runners(&["server::point_to_duration=0"]), 0);
}

#[test]
fn a_taker_leaves_a_ball_that_comes_back_to_him() {
    let settings = Settings::default();
    let skills = Skills::new(&settings).unwrap();
    let mut planner = Planner::new(&settings).unwrap();
    let taker = |ball_x: f32| {
        Beliefs::of(7, 0.0, 0.0)
            .ball(ball_x, 0.0)
            .mate(8, 15.0, 0.0)
    };
    let last_call = taker(0.6)
        .mode(Mode::Restart(Kind::FreeKick, Team::Ours))
        .with(|world| world.mode_age = 99);
    planner.take_restart(&skills, &last_call.0, Kind::FreeKick, 0);
    let leaves = [0.6, 2.0, 0.6].map(|x| planner.must_leave_ball(&taker(x).0));
    assert_eq!(leaves, [false, true, true]);
}

#[test]
fn a_goal_kick_that_dies_in_the_area_is_played_on_by_a_teammate() {
    let mode = PlayMode::GoalKick(Side::Left);
    for (seed, dead) in (1..).zip([[-44.5, 7.0], [-41.0, 12.0], [-45.0, 17.0], [-39.0, 2.0]]) {
        let mut pitch = Pitch::new([11, 11], seed, &[]);
        pitch.place_ball(Side::Left, Point::new(-47.0, 9.16), Vec2::ZERO);
        pitch.set_mode(mode);
        assert!((0..100).any(|_| !pitch.play(1, |_| false).kickers().is_empty()));
        pitch.place_ball(Side::Left, dead.into(), Vec2::ZERO);
        assert_eq!(pitch.server.mode(), mode);
        let notes = pitch.play(100, |server| server.mode() != mode);
        assert_eq!(pitch.server.mode(), PlayMode::PlayOn, "{dead:?}");
        assert!(!notes.heard(PlayMode::DropBall), "{dead:?}");
    }
}

#[test]
fn of_two_players_equally_near_a_restart_exactly_one_takes_it() {
    for seed in 1..=4 {
        let (mut pitch, ball) = (Pitch::new([11, 1], seed, &[]), Point::new(20.0, 0.0));
        pitch.place_ball(Side::Left, ball, Vec2::ZERO);
        pitch.place(
            Side::Left,
            7,
            Point::new(20.0, -4.0),
            Heading::from_degrees(90.0),
        );
        pitch.place(
            Side::Left,
            8,
            Point::new(20.0, 4.0),
            Heading::from_degrees(-90.0),
        );
        pitch.set_mode(PlayMode::FreeKick(Side::Left));
        let notes = pitch.play(150, |server| server.mode() == PlayMode::PlayOn);
        assert!(
            notes.kickers().len() == 1 && !notes.heard(PlayMode::DropBall),
            "{:?}",
            notes.kickers()
        );
    }
}

#[test]
fn players_line_up_in_their_half_and_clear_of_the_circle() {
    let mut pitch = Pitch::new([11, 11], 1, &[]);
    pitch.place_ball(Side::Left, Point::new(52.0, 6.0), Vec2::new(2.0, 0.0));
    pitch.set_mode(PlayMode::PlayOn);
    let notes = pitch.play(45, |_| false);
    assert_eq!(pitch.server.mode(), PlayMode::Goal(Side::Left));
    assert!(
        notes
            .acts
            .iter()
            .all(|(_, command)| !matches!(command, BodyCommand::Move(place) if place.x >= 0.0))
    );
    for player in pitch.server.view().players {
        let side = Side::BOTH
            .into_iter()
            .find(|side| crate::pitch::name(*side) == player.team)
            .unwrap();
        let place = player.position.for_side(side);
        assert!(
            place.x < 0.0 && place.distance(Point::CENTRE) > pitch::CIRCLE_RADIUS,
            "{player:?}"
        );
    }
}
