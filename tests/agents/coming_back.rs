//! Players who reconnect, and a team that has lost its keeper, in process.

use std::collections::BTreeSet;

use elftal_common::geometry::{Point, Side, Vec2};
use elftal_common::protocol::PlayMode;
use elftal_common::runtime::Role;
use elftal_common::world::{Mode, Restart, Team};

use crate::wire::{COACH, Match, Wire, setup, team_with_a_plan};

/// A match that waits for their kick-in, in our half.
fn stopped(options: &[&str]) -> Match {
    let mut game = Match::new(team_with_a_plan(), options, None);
    game.kick_off();
    game.put_ball(Point::new(-10.0, 34.0), Vec2::ZERO);
    game.call(PlayMode::KickIn(Side::Right));
    game.play(10);
    game
}

fn keepers(game: &Match, first: usize) -> Vec<usize> {
    let keeps_goal = |number: &usize| game.member(*number).beliefs.world().me.keeper;
    (first..=11).filter(keeps_goal).collect()
}

#[track_caller]
fn assert_keeps_goal(game: &mut Match, number: usize) {
    game.play(75);
    let view = game.server.view();
    let mut players = view.players.iter();
    let keeper = players
        .find(|player| usize::from(player.shirt.number()) == number)
        .unwrap();
    assert!(
        keeper.goalie && keeper.position.for_side(Side::Left).x < -36.0,
        "{keeper:?}"
    );
}

#[test]
fn a_field_player_is_whole_whichever_datagram_is_lost() {
    for lost in [
        None,
        Some("< (reconnect"),
        Some("> (score)"),
        Some("< (score"),
        Some("> (clang"),
        Some("< (player_type (id 3)"),
        Some("elftal1 1"),
    ] {
        let mut game = stopped(&["server::start_goal_l=3", "server::start_goal_r=2"]);
        let before = game.member(9).beliefs;
        game.kill(9);
        game.play(3);
        game.reconnect(
            9,
            Role::Player,
            lost.map_or_else(Wire::default, Wire::losing),
        );
        game.play(15);
        game.assert_lost(9);
        let after = game.member(9).beliefs;
        let (me, world) = (before.world().me, after.world());
        assert_eq!(
            (world.me.kind, world.me.keeper, after.role()),
            (me.kind, false, before.role()),
            "{lost:?}"
        );
        let believed = (world.mode, world.lead, world.advice.formation.as_deref());
        assert_eq!(
            believed,
            (
                Mode::Restart(Restart::KickIn, Team::Theirs),
                1,
                Some("5-3-2")
            ),
            "{lost:?}"
        );
        game.score(Side::Left);
        game.play(1);
        assert_eq!(after.world().lead, 2, "{lost:?}");
    }
}

#[test]
fn the_keeper_keeps_goal_again_by_either_program_with_or_without_a_coach() {
    for (role, has_coach) in [
        (Role::Player, true),
        (Role::Player, false),
        (Role::Goalie, false),
    ] {
        let mut game = stopped(&[]);
        if !has_coach {
            game.kill(COACH);
        }
        game.kill(1);
        game.reconnect(1, role, Wire::default());
        assert_keeps_goal(&mut game, 1);
        assert_eq!((keepers(&game, 1), game.server.failure()), (vec![1], None));
    }
}

#[test]
fn teammates_tell_who_keeps_goal_when_it_is_not_number_1() {
    let mut game = Match::empty(setup("Ours"), &[]);
    let mut ours = setup("Ours");
    for role in [Role::Player, Role::Player, Role::Goalie, Role::Player] {
        game.join(role, &ours, Wire::default());
    }
    game.play(6);
    for (shirt, keeper) in [("3", true), ("1", false)] {
        ours.reconnect = shirt.parse().ok();
        let member = game.join(Role::Player, &ours, Wire::default());
        game.play(6);
        assert_eq!(member.beliefs.world().me.keeper, keeper, "{shirt}");
    }
}

#[test]
fn the_keepers_program_in_a_field_players_seat_names_the_right_command() {
    let mut game = stopped(&[]);
    game.kill(5);
    game.reconnect(5, Role::Goalie, Wire::default());
    game.play(40);
    let failure = game.server.failure().unwrap();
    assert!(
        failure.contains("`elftal-player --reconnect 5`"),
        "{failure}"
    );
}

#[test]
fn a_stand_in_keeps_goal_until_the_keeper_is_back() {
    for is_lossy in [false, true] {
        let mut game = stopped(&[]);
        game.kill(1);
        if is_lossy {
            (2..=11).for_each(|number| game.lose(number, "< (change_player_type l"));
            game.lose(COACH, "> (change_player_type");
        }
        game.play(12);
        (2..=COACH).for_each(|number| game.assert_lost(number));
        let [stand_in] = keepers(&game, 2)[..] else {
            panic!("{:?}", keepers(&game, 2));
        };
        assert_keeps_goal(&mut game, stand_in);
        for _ in 0..6 {
            game.put_ball(Point::new(-10.0, 34.0), Vec2::ZERO);
            game.call(PlayMode::KickIn(Side::Right));
            game.play(50);
        }
        let roles: BTreeSet<_> = (2..=11)
            .filter_map(|number| game.member(number).beliefs.role())
            .collect();
        // The four backs have the first roles.
        assert!(
            roles.len() == 9 && (0..4).all(|back| roles.contains(&back)),
            "{roles:?}"
        );
        game.reconnect(1, Role::Goalie, Wire::default());
        assert_keeps_goal(&mut game, 1);
        assert_eq!((keepers(&game, 1), game.server.failure()), (vec![1], None));
    }
}
