use elftal_common::geometry::{Heading, Point};
use elftal_common::params::ServerParams;
use elftal_common::protocol::Message;

use crate::scene::Scene;

#[test]
fn one_look_finds_a_player_who_was_moved() {
    let mut scene = Scene::new();
    for (x, y, face) in [
        (0.0, 0.0, 0.0),
        (-40.0, 20.0, -70.0),
        (30.0, -25.0, 160.0),
        (31.0, -25.0, 160.0),
    ] {
        (scene.position, scene.face) = (Point::new(x, y), Heading::from_degrees(face));
        let me = scene.look().me;
        assert!(me.position.distance(scene.position) < 0.2, "{me:?}");
        assert!((me.face - scene.face).abs().degrees() < 0.5, "{me:?}");
    }
}

#[test]
fn a_single_stray_flag_moves_nobody() {
    let mut scene = Scene::new();
    scene.look();
    let mut stray = scene.see();
    stray.flags.truncate(1);
    stray.flags[0].place.distance += 15.0;
    scene.blink();
    scene.eyes.see(&stray);
    assert!(scene.eyes.conclude().me.position.distance(scene.position) < 0.2);
}

#[test]
fn the_posts_flags_stay_where_they_are_when_the_goal_is_narrowed() {
    let mut scene = Scene::new();
    let rules = ServerParams {
        goal_width: 0.1,
        ..ServerParams::default()
    };
    scene.eyes.receive(&Message::ServerParams(rules.into()));
    scene.position = Point::new(12.0, 0.0);
    assert!(scene.look().me.position.distance(Point::new(12.0, 0.0)) < 0.2);
}
