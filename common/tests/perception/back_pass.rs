use elftal_common::geometry::{Bearing, Side, Vec2};
use elftal_common::protocol::{Activity, BodyCommand, Command, PlayMode, RefereeCall};
use elftal_common::world::{Fact, Team, Witness};

use crate::scene::{Scene, moving, shirt, standing};

const ATTACKER: usize = 0;
const DEFENDER: usize = 1;
const SHOT: Vec2 = Vec2::new(-2.0, 0.0);

/// An attacker has the ball 14.5 m from the player; a defender stands at `x`, beside the line.
fn duel(x: f32) -> Scene {
    let mut scene = Scene::new();
    scene.ball = Some(moving(14.5, 0.0, 0.0, 0.0));
    scene.figures = vec![
        standing(Team::Theirs, 9, 15.0, 0.0),
        standing(Team::Ours, 2, x, 1.3),
    ];
    scene.look();
    scene.look();
    scene
}

fn shot_past(x: f32) -> Scene {
    let mut scene = duel(x);
    play(&mut scene, ATTACKER, Activity::Kicked, SHOT);
    scene.look();
    scene
}

fn play(scene: &mut Scene, figure: usize, how: Activity, velocity: Vec2) {
    scene.figures[figure].activity = Some(how);
    scene.ball.as_mut().unwrap().velocity = velocity;
}

#[test]
fn a_shot_is_a_back_pass_only_if_a_defenders_tackle_turned_it() {
    for turned in [false, true] {
        let mut scene = shot_past(11.0);
        assert!(!scene.look().back_pass);
        let rolling = scene.ball.unwrap().velocity;
        let velocity = if turned {
            Vec2::new(-0.8, -0.6)
        } else {
            rolling
        };
        play(&mut scene, DEFENDER, Activity::Tackling, velocity);
        scene.look();
        assert_eq!(scene.look().back_pass, turned);
    }
}

#[test]
fn a_ball_out_of_a_duel_may_be_a_back_pass_unless_the_attacker_is_seen_to_kick() {
    for kick_shows in [false, true] {
        let mut scene = duel(13.5);
        scene.figures[ATTACKER].activity = kick_shows.then_some(Activity::Kicked);
        scene.ball.as_mut().unwrap().velocity = SHOT;
        scene.look();
        assert_eq!(scene.look().back_pass, !kick_shows);
    }
}

#[test]
fn a_rebound_off_his_own_body_does_not_hide_a_tackle() {
    for defender_near in [false, true] {
        let mut scene = Scene::new();
        scene.ball = Some(moving(3.5, 0.0, -1.0, 0.0));
        let aside = if defender_near { 1.3 } else { 9.0 };
        scene.figures = vec![standing(Team::Ours, 2, 2.6, aside)];
        scene.look();
        assert!(!scene.look().back_pass);
        scene.body.collisions.ball = true;
        scene.blink();
        scene.body.collisions.ball = false;
        scene.ball = Some(scene.eyes.conclude().ball.motion());
        assert_eq!(scene.look().back_pass, defender_near);
    }
}

#[test]
fn a_teammates_report_does_not_hide_a_tackle_that_went_unseen() {
    let mut scene = shot_past(11.0);
    scene.look();
    play(
        &mut scene,
        DEFENDER,
        Activity::Tackling,
        Vec2::new(-0.8, -0.6),
    );
    scene.blink();
    scene.blink();
    scene.blink();
    let report = Fact::Ball(scene.ball.unwrap(), Witness::Close);
    scene.eyes.hear_mate(shirt(3), &[report]);
    assert_eq!(scene.eyes.conclude().ball.motion(), scene.ball.unwrap());
    assert!(scene.look().back_pass);
}

#[test]
fn his_own_kick_forbids_a_catch_until_play_stops() {
    let mut scene = Scene::new();
    scene.ball = Some(moving(0.7, 0.0, 0.0, 0.0));
    assert!(!scene.look().back_pass);
    scene.eyes.sent(&Command::Body(BodyCommand::Kick {
        power: 20.0,
        direction: Bearing::AHEAD,
    }));
    scene.body.counters.kick += 1;
    scene.ball = Some(moving(0.7, 0.0, 0.5, 0.0));
    scene.look();
    assert!(scene.look().back_pass);
    for mode in [PlayMode::DropBall, PlayMode::PlayOn] {
        scene.eyes.hear_referee(RefereeCall::Mode(mode));
    }
    assert!(!scene.look().back_pass);
}

#[test]
fn a_restart_counts_as_its_takers_touch() {
    for side in Side::BOTH {
        let mut scene = Scene::new();
        scene.ball = Some(moving(14.5, 0.0, 0.0, 0.0));
        for mode in [PlayMode::FreeKick(side), PlayMode::PlayOn] {
            scene.eyes.hear_referee(RefereeCall::Mode(mode));
            scene.look();
        }
        assert_eq!(scene.look().back_pass, side == Side::Left);
    }
}

#[test]
fn only_a_close_look_shows_that_the_ball_rolled_past_a_teammate() {
    for (x, doubted) in [(12.0, false), (35.0, true)] {
        let mut scene = Scene::new();
        scene.ball = Some(moving(x + 4.0, 0.0, -1.5, 0.0));
        scene.figures = vec![standing(Team::Ours, 2, x, 1.3)];
        for _ in 0..6 {
            scene.look();
        }
        assert_eq!(scene.look().back_pass, doubted, "at {x} m");
    }
}
