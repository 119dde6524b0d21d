//! Where a player looks, what he says and whom he listens to.

use elftal_common::agent::Gaze;
use elftal_common::geometry::{Angle, Bearing, Heading, Point};
use elftal_common::protocol::{BodyCommand, Command, Shirt};
use elftal_common::settings::Settings;
use elftal_common::skills::Decision;
use elftal_common::talk::{Talker, encode};
use elftal_common::world::{Call, Fact, Team, Witness};

use crate::scene::{Scene, moving, shirt, standing};

/// The ball lies 10 m ahead beside a player of `team`; three opponents to the right have gone stale.
fn scene_with_holder(team: Team) -> Scene {
    let mut scene = Scene::new();
    scene.ball = Some(moving(10.0, 0.0, 0.0, 0.0));
    scene.figures = vec![standing(team, 7, 10.5, 0.0)];
    scene.look();
    for (number, y) in [(2, 8.0), (3, 12.0), (4, 16.0)] {
        scene.eyes.hear_mate(
            shirt(9),
            &[Fact::Player(
                Team::Theirs,
                Some(shirt(number)),
                Point::new(0.0, y),
            )],
        );
    }
    (0..4).for_each(|_| _ = scene.look());
    scene
}

fn neck_turn(scene: &Scene, informant: Option<Shirt>) -> f32 {
    let mut gaze = Gaze::new(&Settings::default()).unwrap();
    let decision = Decision::new(BodyCommand::WAIT, "wait");
    let wishes = gaze.aim(scene.eyes.world(), &scene.body, 0, &decision, informant);
    let turns = wishes.iter().map(|wish| match wish.command {
        Command::TurnNeck(turn) => turn.degrees(),
        _ => 0.0,
    });
    turns.sum()
}

#[test]
fn a_player_watches_a_ball_that_an_opponent_can_kick() {
    assert!(neck_turn(&scene_with_holder(Team::Theirs), None).abs() < 30.0);
}

#[test]
fn a_player_who_listens_to_the_holder_is_free_to_look_round() {
    let scene = scene_with_holder(Team::Ours);
    let informant = Talker::new(&Settings::default())
        .unwrap()
        .listen_to(scene.eyes.world(), None);
    assert_eq!(informant, Some((shirt(7), 1.0)));
    assert!(neck_turn(&scene, Some(shirt(7))) > 60.0);
    assert!(neck_turn(&scene, None).abs() < 30.0);
}

#[test]
fn a_passer_tells_the_ball_as_his_kick_will_leave_it() {
    let mut scene = Scene::new();
    scene.ball = Some(moving(0.5, 0.0, 0.0, 0.0));
    let world = scene.look();
    let kick = BodyCommand::Kick {
        power: 100.0,
        direction: Bearing::AHEAD,
    };
    let call = Call::Pass {
        receiver: shirt(9),
        target: Point::new(20.0, 0.0),
    };
    let facts = Talker::new(&Settings::default())
        .unwrap()
        .speak(world, &kick, Some(call), None);
    let [Fact::Ball(ball, Witness::Kicker), Fact::Call(said)] = facts[..] else {
        panic!("{facts:?}")
    };
    assert!(
        said == call && (2.3..2.55).contains(&ball.velocity.x),
        "{ball:?}"
    );
}

#[test]
fn whatever_a_player_chooses_to_say_fits_a_message() {
    let mut talker = Talker::new(&Settings::default()).unwrap();
    for mut scene in [Scene::new(), scene_with_holder(Team::Theirs)] {
        for cycle in 0..50 {
            let call = (cycle % 7 == 0).then_some(Call::Claim(cycle));
            let facts = talker.speak(scene.look(), &BodyCommand::WAIT, call, Some(3));
            assert!(encode(&facts, shirt(5), cycle).is_some(), "{facts:?}");
        }
    }
}

#[test]
fn the_focus_point_stays_on_the_ball_while_the_body_turns() {
    for degrees in [-100.0, -15.0, 40.0] {
        let mut scene = scene_with_holder(Team::Theirs);
        scene.body.focus.distance = 3.0;
        scene.body.focus.bearing = Bearing::from_degrees(-20.0);
        let turn = Angle::from_degrees(degrees);
        let mut gaze = Gaze::new(&Settings::default()).unwrap();
        let decision = Decision::new(BodyCommand::Turn(turn), "turn");
        let wishes = gaze.aim(scene.eyes.world(), &scene.body, 0, &decision, None);
        let focus = scene.body.focus;
        let (mut heading, mut range) = (
            Heading::FORWARD + turn + focus.bearing.angle(),
            focus.distance,
        );
        for wish in wishes {
            match wish.command {
                Command::TurnNeck(turn) => heading = heading + turn,
                Command::ChangeFocus { distance, turn } => {
                    (heading, range) = (heading + turn, range + distance)
                }
                _ => {}
            }
        }
        let point = Point::CENTRE + heading.unit() * range;
        assert!(
            point.distance(Point::new(10.0, 0.0)) < 1.0,
            "{degrees}: {point:?}"
        );
    }
}
