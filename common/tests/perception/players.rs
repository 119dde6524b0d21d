use elftal_common::geometry::{Point, Side, Vec2};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Card, RefereeCall};
use elftal_common::world::{Fact, Team, World};

use crate::scene::{Scene, shirt, standing};

fn opponent(world: &World, number: u8) -> Point {
    let track = world
        .opponents
        .iter()
        .find(|track| track.shirt == Some(shirt(number)));
    track.unwrap().position.value
}

fn two_opponents() -> Scene {
    let mut scene = Scene::new();
    scene.figures = vec![
        standing(Team::Theirs, 3, 18.0, -4.0),
        standing(Team::Theirs, 4, 18.0, 4.0),
    ];
    scene.look();
    scene
}

#[test]
fn players_keep_their_numbers_when_those_can_no_longer_be_read() {
    let mut scene = two_opponents();
    scene.figures.reverse();
    for _ in 0..12 {
        for figure in &mut scene.figures {
            (figure.number, figure.motion.position.x) = (None, figure.motion.position.x + 0.9);
        }
        scene.look();
    }
    let world = scene.eyes.world();
    assert_eq!(world.opponents.len(), 2);
    assert!(opponent(world, 3).distance(Point::new(28.8, -4.0)) < 0.7);
    assert!(opponent(world, 4).distance(Point::new(28.8, 4.0)) < 0.7);
}

#[test]
fn a_missing_player_leaves_the_view_but_is_not_forgotten() {
    let mut scene = two_opponents();
    scene.figures.pop();
    for _ in 0..20 {
        let place = opponent(scene.look(), 4);
        assert!(
            Point::CENTRE.heading_to(place).degrees() > 25.0,
            "{place:?}"
        );
    }
}

#[test]
fn a_player_who_is_heard_of_and_seen_counts_once() {
    let mut scene = two_opponents();
    scene.blink();
    let report = Fact::Player(Team::Theirs, Some(shirt(4)), Point::new(18.6, 4.2));
    scene
        .eyes
        .hear_mate(shirt(2), &[Fact::Speaker(Point::new(10.0, 12.0)), report]);
    let world = scene.look();
    assert_eq!((world.mates.len(), world.opponents.len()), (1, 2));
}

#[test]
fn an_unseen_player_runs_with_those_of_his_team_who_are_seen() {
    let mut scene = two_opponents();
    scene.eyes.hear_mate(
        shirt(2),
        &[Fact::Player(
            Team::Theirs,
            Some(shirt(8)),
            Point::new(0.0, 20.0),
        )],
    );
    for _ in 0..10 {
        for figure in &mut scene.figures {
            figure.motion.position.x -= 0.8;
            figure.motion.velocity = Vec2::new(-0.32, 0.0);
        }
        scene.look();
    }
    assert!(opponent(scene.eyes.world(), 8).x < -1.0);
}

#[test]
fn types_and_red_cards_reach_the_tracks() {
    let mut scene = two_opponents();
    let kind = Some(PlayerTypeId::default());
    scene.eyes.learn_opponent_type(shirt(3), kind);
    scene
        .eyes
        .hear_referee(RefereeCall::Card(Card::Red, Side::Right, shirt(4)));
    let tracks = scene.eyes.conclude().opponents.iter();
    assert_eq!(
        tracks
            .map(|track| (track.shirt, track.kind))
            .collect::<Vec<_>>(),
        [(Some(shirt(3)), kind)]
    );
}
