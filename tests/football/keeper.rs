use elftal_common::geometry::{Heading, Point, Side, Vec2};
use elftal_common::protocol::{Notice, PlayMode, RefereeCall};

use crate::pitch::{Pitch, shirt};

#[test]
fn the_keeper_sends_a_command_every_cycle_in_every_play_mode() {
    let names = "kick_off kick_in free_kick corner_kick goal_kick goal offside foul_charge back_pass free_kick_fault catch_fault indirect_free_kick illegal_defense penalty_setup penalty_ready penalty_taken penalty_miss penalty_score";
    let sided = names
        .split(' ')
        .flat_map(|name| [format!("{name}_l"), format!("{name}_r")]);
    let mut pitch = Pitch::new([1, 1], 1, &[]);
    for mode in sided.chain(["before_kick_off", "play_on", "drop_ball"].map(String::from)) {
        pitch.set_mode(mode.parse().unwrap());
        assert_eq!(pitch.play(5, |_| false).acts.len(), 2 * 5, "{mode}");
    }
}

#[test]
fn a_keeper_with_the_ball_never_kicks_it_at_his_own_goal() {
    for degrees in (0..360).step_by(30) {
        for mode in [PlayMode::PlayOn, PlayMode::GoalKick(Side::Left)] {
            let (mut pitch, body) = (
                Pitch::new([5, 11], degrees, &["server::fullstate_l=true"]),
                Heading::from_degrees(degrees as f32),
            );
            // Just outside the penalty area, where he cannot catch it instead.
            let place = Point::new(
                if mode == PlayMode::PlayOn {
                    -35.0
                } else {
                    -47.0
                },
                3.0,
            );

            pitch.place(Side::Left, 1, place, body);
            pitch.place_ball(Side::Left, place + body.unit() * 0.6, Vec2::ZERO);
            pitch.set_mode(mode);
            let notes = pitch.play(110, |server| {
                server
                    .view()
                    .ball
                    .position
                    .for_side(Side::Left)
                    .distance(place)
                    > 3.0
            });
            assert_eq!(
                notes.kickers(),
                [(Side::Left, shirt(1))],
                "{mode} at {degrees}"
            );
            let velocity = pitch.server.view().ball.velocity.for_side(Side::Left);
            assert!(
                velocity.x > -0.35 * velocity.length(),
                "{mode} at {degrees}: {velocity}"
            );
        }
    }
}

#[test]
fn the_keeper_catches_a_shot_and_distributes_it_legally() {
    for (seed, side) in (1..).zip(Side::BOTH) {
        let mut pitch = Pitch::new([11, 11], seed, &[]);
        pitch.place_ball(side, Point::new(-35.0, 1.0), Vec2::ZERO);
        pitch.set_mode(PlayMode::FreeKick(side.opposite()));
        pitch.play(4, |_| false);
        pitch.set_mode(PlayMode::PlayOn);
        // No back may be in the way of the shot.
        for (number, y) in [(2, -12.0), (3, 12.0), (6, 18.0)] {
            pitch.place(side, number, Point::new(-20.0, y), Heading::default());
        }
        pitch.place_ball(side, Point::new(-35.0, 1.0), Vec2::new(-1.8, 0.1));
        let catching = pitch.play(20, |server| server.mode() != PlayMode::PlayOn);
        assert!(
            catching
                .calls
                .contains(&RefereeCall::Notice(Notice::GoalieCatchBall(side))),
            "{:?}",
            catching.calls
        );
        let notes = pitch.play(110, |server| server.mode() != PlayMode::FreeKick(side));
        assert_eq!(
            (notes.kickers(), notes.calls, notes.errors),
            (
                vec![(side, shirt(1))],
                vec![RefereeCall::Mode(PlayMode::PlayOn)],
                vec![]
            )
        );
    }
}

#[test]
fn the_keeper_kicks_a_harmless_ball_that_came_out_of_a_duel() {
    let play = |seed, defender: Point| {
        let mut pitch = Pitch::new([2, 2], seed, &[]);
        let spot = Point::new(-38.0, 9.0);
        pitch.set_mode(PlayMode::PlayOn);
        for cycle in 0..12 {
            // Once everyone is seen in his place, a stoppage wipes out our kick-off.
            if cycle == 8 {
                pitch.set_mode(PlayMode::DropBall);
                pitch.set_mode(PlayMode::PlayOn);
            }
            pitch.place(Side::Left, 1, Point::new(-48.0, 3.0), Heading::FORWARD);
            pitch.place(Side::Left, 2, defender, Heading::FORWARD);
            pitch.place(Side::Right, 2, Point::new(36.0, -9.0), Heading::FORWARD);
            pitch.place_ball(Side::Left, spot, Vec2::ZERO);
            pitch.play(1, |_| false);
        }
        pitch.place(Side::Left, 2, Point::new(0.0, 20.0), Heading::FORWARD);
        pitch.place(Side::Right, 2, Point::new(0.0, 20.0), Heading::FORWARD);
        pitch.place_ball(Side::Left, spot, Vec2::new(-0.6, -0.3));
        pitch.play(20, |_| false)
    };
    for seed in 1..=4 {
        let unchallenged = play(seed, Point::new(-10.0, -25.0));
        assert!(
            unchallenged.heard(PlayMode::FreeKick(Side::Left)),
            "seed {seed}"
        );
        let disputed = play(seed, Point::new(-38.0, 11.5));
        assert_eq!(disputed.calls, [], "seed {seed}");
        assert!(
            disputed.kickers().contains(&(Side::Left, shirt(1))),
            "seed {seed}"
        );
    }
}

#[test]
fn the_keeper_does_not_catch_a_back_pass() {
    for seed in 1..=4 {
        let mut pitch = Pitch::new([3, 1], seed, &[]);
        pitch.place(Side::Left, 2, Point::new(-38.6, 0.0), Heading::FORWARD);
        pitch.place_ball(Side::Left, Point::new(-38.0, 0.0), Vec2::ZERO);
        pitch.set_mode(PlayMode::PlayOn);
        let kicked = pitch.play(20, |server| {
            server.view().ball.velocity.for_side(Side::Left).length() > 0.1
        });
        assert_eq!(kicked.kickers(), [(Side::Left, shirt(2))]);
        // His touch goes astray, towards the keeper.
        pitch.place_ball(Side::Left, Point::new(-39.5, 0.5), Vec2::new(-1.6, 0.0));
        let notes = pitch.play(15, |_| false);
        assert_eq!(notes.calls, [], "seed {seed}");
        assert!(notes.kickers().contains(&(Side::Left, shirt(1))));
    }
}
