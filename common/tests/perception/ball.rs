use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::{Activity, PlayMode, RefereeCall};
use elftal_common::world::{Fact, Mode, Restart, Team, Witness, World};

use crate::scene::{Scene, moving, shirt, standing};

fn toucher(world: &World) -> Option<Team> {
    world.last_touch?.team
}

/// A player of `team` has just been seen with the ball at his feet.
fn held_by(team: Team) -> Scene {
    let mut scene = Scene::new();
    scene.ball = Some(moving(14.5, 0.0, 0.0, 0.0));
    scene.figures = vec![standing(team, 7, 15.0, 0.0)];
    scene.look();
    scene.look();
    scene
}

#[test]
fn a_seen_kick_is_known_at_once() {
    for team in [Team::Ours, Team::Theirs] {
        let mut scene = held_by(team);
        (scene.ball, scene.figures[0].activity) =
            (Some(moving(14.5, 0.0, -2.0, 0.5)), Some(Activity::Kicked));
        let world = scene.look().clone();
        assert!(
            world
                .ball
                .velocity
                .value
                .distance(scene.ball.unwrap().velocity)
                < 0.03
        );
        assert_eq!(toucher(&world), Some(team));
    }
}

#[test]
fn an_unseen_kick_is_put_down_to_the_player_who_had_the_ball() {
    let mut scene = held_by(Team::Ours);
    scene.ball = Some(moving(14.5, 0.0, -2.0, 0.0));
    scene.blink();
    assert!(scene.eyes.conclude().ball.velocity.spread > 0.5);
    scene.blink();
    assert_eq!(toucher(scene.look()), Some(Team::Ours));
}

#[test]
fn a_heard_kick_is_known_without_a_look() {
    let mut scene = held_by(Team::Ours);
    let told = moving(12.5, 0.0, -1.88, 0.0);
    scene.blink();
    scene
        .eyes
        .hear_mate(shirt(7), &[Fact::Ball(told, Witness::Kicker)]);
    let world = scene.eyes.conclude();
    assert_eq!(
        (world.ball.motion(), toucher(world)),
        (told, Some(Team::Ours))
    );
    assert!(world.ball.velocity.spread < 0.15);
}

#[test]
fn a_look_outweighs_a_report_that_contradicts_it() {
    let mut scene = held_by(Team::Theirs);
    scene.eyes.hear_mate(
        shirt(2),
        &[Fact::Ball(moving(-20.0, 5.0, 1.0, 0.0), Witness::Close)],
    );
    assert!(
        scene
            .eyes
            .conclude()
            .ball
            .position
            .value
            .distance(Point::new(14.5, 0.0))
            < 0.2
    );
}

#[test]
fn a_back_pass_stays_ours_when_it_passes_an_opponent_or_bounces_off_him() {
    for bounces in [false, true] {
        let mut scene = held_by(Team::Ours);
        scene.figures.push(standing(Team::Theirs, 9, 8.6, 0.3));
        (scene.ball, scene.figures[0].activity) =
            (Some(moving(14.5, 0.0, -2.0, 0.0)), Some(Activity::Kicked));
        scene.look();
        scene.look();
        if bounces {
            scene.ball = Some(moving(8.8, 0.0, 0.177, 0.0));
        }
        scene.look();
        assert_eq!(
            toucher(scene.look()),
            Some(Team::Ours),
            "bounces: {bounces}"
        );
    }
}

#[test]
fn a_ball_is_not_where_we_looked_in_vain() {
    let mut scene = held_by(Team::Theirs);
    scene.ball = None;
    let ball = scene.look().ball.position;
    assert!(Point::CENTRE.heading_to(ball.value).degrees().abs() > 30.0 && ball.spread > 3.0);
    (0..30).for_each(|_| scene.blink());
    assert!(scene.eyes.conclude().ball.lost);
}

#[test]
fn a_corner_puts_the_ball_in_the_nearest_corner() {
    let mut scene = Scene::new();
    scene.ball = Some(moving(52.0, -10.0, 1.0, 0.0));
    scene.look();
    scene
        .eyes
        .hear_referee(RefereeCall::Mode(PlayMode::CornerKick(Side::Left)));
    assert_eq!(
        scene.eyes.conclude().ball.motion(),
        moving(51.5, -33.0, 0.0, 0.0)
    );
}

#[test]
fn a_rolling_ball_shows_that_the_call_of_play_on_was_lost() {
    let mode_after = |speed: f32| {
        let mut scene = Scene::new();
        scene.ball = Some(moving(12.0, 0.0, 0.0, 0.0));
        let free_kick = RefereeCall::Mode(PlayMode::FreeKick(Side::Right));
        scene.eyes.hear_referee(free_kick);
        scene.look();
        scene.ball = Some(moving(12.0, 0.0, speed, 0.0));
        (0..6).map(|_| scene.look().mode).last().unwrap()
    };
    assert_eq!(mode_after(2.0), Mode::PlayOn);
    assert_eq!(
        mode_after(0.0),
        Mode::Restart(Restart::FreeKick, Team::Theirs)
    );
}
