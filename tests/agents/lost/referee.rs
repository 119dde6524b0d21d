//! The referee's calls.

use elftal_common::geometry::{Point, Side, Vec2};
use elftal_common::protocol::PlayMode;
use elftal_common::world::{Mode, Restart, Team};

use super::FEW;
use crate::wire::{COACH, Match, setup, team_with_a_plan};

fn under_way(options: &[&str]) -> Match {
    let mut game = Match::new(team_with_a_plan(), options, None);
    game.kick_off();
    game.play(10);
    game
}

#[track_caller]
fn assert_catches_up(game: &mut Match, victim: usize, mode: Mode) {
    game.play(FEW);
    game.assert_lost(victim);
    assert_eq!(
        game.member(victim).beliefs.world().mode,
        mode,
        "number {victim}"
    );
}

#[test]
fn a_lost_call_of_a_stoppage_or_a_restart_costs_a_few_cycles() {
    let (mut game, theirs) = (under_way(&[]), Side::Right);
    let restart = |kind| Mode::Restart(kind, Team::Theirs);
    for victim in [1, 3, 10] {
        for (call, mode) in [
            (PlayMode::KickIn(theirs), restart(Restart::KickIn)),
            (PlayMode::PlayOn, Mode::PlayOn),
            (PlayMode::Offside(Side::Left), Mode::Whistled(Team::Theirs)),
            (PlayMode::FreeKick(theirs), restart(Restart::FreeKick)),
            (PlayMode::CornerKick(theirs), restart(Restart::Corner)),
            (PlayMode::FoulCharge(theirs), Mode::Whistled(Team::Ours)),
            (
                PlayMode::IndirectFreeKick(theirs),
                restart(Restart::IndirectFreeKick),
            ),
        ] {
            game.put_ball(Point::new(0.0, 30.0), Vec2::ZERO);
            game.lose(victim, &format!("referee {call}"));
            game.call(call);
            assert_catches_up(&mut game, victim, mode);
        }
    }
}

#[test]
fn whichever_datagram_of_a_goal_is_lost_everyone_has_the_score_and_the_plan() {
    for (victim, text) in [
        (7, "referee goal_l_1"),
        (COACH, "referee goal_l_1"),
        (COACH, "> (say (freeform \"elftal1 1"),
        (7, "(freeform \"elftal1 1"),
    ] {
        let mut game = under_way(&[]);
        game.lose(victim, text);
        game.score(Side::Left);
        game.play(2 * FEW);
        game.assert_lost(victim);
        let world = game.member(7).beliefs.world();
        let believed = (world.mode, world.lead, world.advice.formation.as_deref());
        assert_eq!(
            believed,
            (Mode::LineUp, 1, Some("5-3-2")),
            "{victim} {text}"
        );
    }
}

#[test]
fn the_calls_round_halves_and_a_shoot_out_may_each_be_lost() {
    let rules = [
        "server::half_time=1",
        "server::nr_extra_halfs=0",
        "server::pen_setup_wait=10",
        "server::pen_taken_wait=10",
    ];
    let mut game = Match::new(setup("Ours"), &rules, None);
    let calls = [
        "kick_off_l",
        "half_time",
        "before_kick_off",
        "kick_off_r",
        "penalty_onfield",
        "penalty_setup",
        "penalty_ready",
        "penalty_miss",
    ];
    let victims = || (3..).zip(calls);
    victims().for_each(|(victim, call)| game.lose(victim, &format!("referee {call}")));
    let mut behind = [0; 12];
    for _ in 0..170 {
        game.play(1);
        let state = |number| {
            game.member(number)
                .beliefs
                .read(|world| (world.mode, world.shoot_out_goal))
        };
        for (victim, call) in victims() {
            behind[victim] += usize::from(state(victim) != state(2));
            assert!(behind[victim] <= FEW, "{call}");
        }
    }
    victims().for_each(|(victim, _)| game.assert_lost(victim));
}

#[test]
fn without_the_final_whistle_an_agent_still_leaves() {
    let rules = [
        "server::half_time=1",
        "server::nr_normal_halfs=1",
        "server::start_goal_l=2",
    ];
    for victim in [5, COACH] {
        let mut game = Match::new(setup("Ours"), &rules, Some((victim, "referee time_over")));
        game.kick_off();
        assert_eq!(game.member(5).beliefs.world().lead, 2);
        game.play(10 + FEW);
        game.assert_lost(victim);
        assert_eq!(game.member(victim).wire.borrow().count("> (bye)"), 1);
    }
}
