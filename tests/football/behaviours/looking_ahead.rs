//! The searches over single steps, dives and their next play. Each is compared with itself switched off.

use elftal_common::agent::Tactics;
use elftal_common::geometry::{Point, ring};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::Settings;
use elftal_common::skills::Decision;
use elftal_goalie::Keeper;
use elftal_player::FieldPlayer;

use super::situation::{Beliefs, changed};

fn decision(settings: &Settings, beliefs: &Beliefs) -> Decision {
    FieldPlayer::new(settings).unwrap().decide(&beliefs.0)
}

/// Our 11 at the edge of their box, with the ball at each place round his feet and a defender before him.
fn duels() -> impl Iterator<Item = Beliefs> {
    ring(Point::new(39.0, 4.0), 0.7, 12).map(|ball| {
        let beliefs = Beliefs::of(11, 39.0, 4.0).ball(ball.x, ball.y);
        beliefs.opponent(2, 42.0, 3.0)
    })
}

#[test]
fn the_keeper_leans_towards_the_man_who_waits_for_a_square_pass() {
    let total_y = |settings: Settings| -> f32 {
        let place = |(x, y): (f32, f32)| {
            let beliefs = Beliefs::of(1, -49.5, 1.5)
                .ball(x, y)
                .opponent(9, x + 0.5, y);
            let mut keeper = Keeper::new(&settings).unwrap();
            let decision = keeper.decide(&beliefs.opponent(10, x, -2.0).0);
            decision.target.unwrap().y
        };
        let carriers = [(-38.0, 14.0), (-41.0, 14.0), (-41.0, 18.0), (-44.0, 16.0)];
        carriers.into_iter().map(place).sum()
    };
    let for_the_ball = total_y(changed("keeper.guard.next_shot.range", 0.0));
    let for_the_next_shot = total_y(Settings::default());
    assert!(
        for_the_next_shot < for_the_ball - 1.0,
        "{for_the_next_shot}, {for_the_ball}"
    );
}

/// Whether a keeper who stands side-on gets to try a catch or a tackle at a shot from `from` at `goal_y`.
fn gets_to_the_shot(settings: &Settings, from: Point, goal_y: f32) -> bool {
    let velocity = from.heading_to(Point::new(-52.5, goal_y)).unit() * 2.6;
    let keepers = Beliefs::of(1, -49.3, 0.0).facing(-85.0);
    let mut beliefs = keepers.ball(from.x, from.y).rolling(velocity.x, velocity.y);
    let mut keeper = Keeper::new(settings).unwrap();
    while beliefs.0.ball.position.value.x > -52.5 {
        let command = keeper.decide(&beliefs.0).command;
        if matches!(command, BodyCommand::Catch(_) | BodyCommand::Tackle { .. }) {
            return true;
        }
        beliefs = beliefs.with(|world| {
            let ball = world.ball.motion().rolled(world.params.server.ball_decay);
            world.me = world.me_after(&command);
            (world.ball.position.value, world.ball.velocity.value) = (ball.position, ball.velocity);
        });
    }
    false
}

#[test]
fn the_keeper_gets_to_more_shots_behind_his_back_when_he_searches_his_dive() {
    let reached = |settings: Settings| {
        let shots = (36..44).flat_map(|x| (4..14).map(move |y| (-x as f32, y as f32 / 2.0)));
        shots
            .filter(|&(x, goal_y)| gets_to_the_shot(&settings, Point::new(x, 0.0), goal_y))
            .count()
    };
    let plain = reached(changed("keeper.save.dive.cycles", 0.0));
    let searched = reached(Settings::default());
    assert!(searched > plain, "{searched}, {plain}");
}

#[test]
fn a_step_prepares_a_play_only_where_the_settings_allow_the_search() {
    let steps = |settings: Settings| {
        let prepares = |beliefs: &Beliefs| decision(&settings, beliefs).reason == "prepare";
        duels().filter(prepares).count()
    };
    let mut off = changed("planner.steps.box_range", 0.0);
    off.set("planner.steps.duel_range", 0.0).unwrap();
    assert_eq!(steps(off), 0);
    assert!(steps(Settings::default()) > 0);
}

#[test]
fn he_never_prepares_twice_in_a_row() {
    let mut prepared = 0;
    for beliefs in duels() {
        let mut player = FieldPlayer::new(&Settings::default()).unwrap();
        if player.decide(&beliefs.0).reason == "prepare" {
            let next = beliefs.with(|world| world.time.cycle += 1);
            assert_ne!(player.decide(&next.0).reason, "prepare");
            prepared += 1;
        }
    }
    assert!(prepared > 0);
}
