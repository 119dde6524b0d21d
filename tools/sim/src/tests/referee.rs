//! Calls that the recorded matches show seldom or never.

use super::*;

#[test]
fn a_ball_over_a_line_is_a_goal_a_corner_a_goal_kick_or_a_kick_in() {
    let cases = [
        (L2, "L 2) 50 5 0", "50.5 5", "goal_l_1"),
        (L2, "L 2) 50 20 0", "50.5 20", "goal_kick_r"),
        (R2, "R 2) 50 20 0", "50.5 20", "corner_kick_l"),
        (L2, "L 2) 0 32 90", "0 32.5", "kick_in_r"),
    ];
    for (kicker, place, ball, call) in cases {
        let mut scene = Scene::playing("");
        scene.train(&format!("(move (player {place})(move (ball) {ball})"));
        assert_eq!(scene.send(kicker, "(kick 100 0)").wait(3).calls(), call);
    }
}

#[test]
fn a_shot_at_the_post_comes_back() {
    let mut scene = Scene::playing("");
    assert_eq!(
        scene.train("(move (ball) 51 7.07 0 2 0)").wait(3).calls(),
        ""
    );
    assert!(scene.simulation.ball.velocity.x < -1.0);
}

#[test]
fn offside_is_called_at_the_touch_unless_the_rule_is_off() {
    for (options, calls) in [
        ("", "offside_l free_kick_r"),
        ("server::use_offside=off", ""),
    ] {
        let mut scene = Scene::playing(options);
        scene.train("(move (player L 2) 10 0 0)(move (ball) 10.5 0)(move (player R 2) 15 9)(move (player R 3) 0 9)");
        scene
            .train("(move (player L 3) 20 0)")
            .send(L2, "(kick 50 0)")
            .wait(1);
        scene.train("(move (ball) 20.5 0)");
        assert_eq!(scene.calls(), "");
        assert_eq!(scene.send(L3, "(kick 1 0)").wait(31).calls(), calls);
    }
}

#[test]
fn a_catch_is_fair_a_back_pass_or_outside_the_area() {
    let cases = [
        (R2, -45.0, "goalie_catch_ball_l free_kick_l"),
        (
            L2,
            -45.0,
            "goalie_catch_ball_l back_pass_l indirect_free_kick_r",
        ),
        (R2, -30.0, "goalie_catch_ball_l catch_fault_l free_kick_r"),
    ];
    for (kicker, x, calls) in cases {
        let mut scene = Scene::playing("");
        scene.train("(move (ball) -0.5 0)(move (player L 2) -1 0)(move (player R 2) 0 0)");
        scene.send(kicker, "(kick 0 0)").wait(1);
        scene.train(&format!(
            "(move (player L 1) {x} 0 0)(move (ball) {} 0)",
            x + 0.8
        ));
        assert_eq!(scene.send(L1, "(catch 0)").wait(31).calls(), calls);
    }
}

#[test]
fn a_keeper_carries_the_ball_twice_and_no_more() {
    let mut scene = Scene::playing("");
    scene
        .train("(move (ball) -49.2 0)")
        .send(L1, "(catch 0)")
        .wait(1);
    for y in [5, 10, 15] {
        scene.send(L1, &format!("(move -40 {y})")).wait(1);
    }
    scene.assert_ball_at(-39.615, 10.0);
    assert_eq!(scene.mail(L1, "(error"), ["(error too_many_moves)"]);
}

#[test]
fn the_taker_may_kick_twice_but_not_after_a_dash() {
    let mut scene = Scene::playing("");
    scene.train("(move (player L 2) -0.6 0 0)(change_mode free_kick_l)");
    scene
        .send(L2, "(kick 1 0)")
        .wait(1)
        .send(L2, "(kick 1 0)")
        .wait(1);
    assert_eq!(scene.calls(), "free_kick_l play_on");
    scene.send(L2, "(dash 10)").wait(1).send(L2, "(kick 1 0)");
    assert_eq!(scene.wait(31).calls(), "free_kick_fault_l free_kick_r");
}

#[test]
fn an_indirect_kick_straight_into_the_goal_is_a_goal_kick() {
    let mut scene = Scene::playing("");
    scene.train("(move (player L 2) 45 5 0)(move (ball) 45.5 5)(change_mode indirect_free_kick_l)");
    let calls = scene.send(L2, "(kick 100 0)").wait(5).calls();
    assert_eq!(calls, "indirect_free_kick_l play_on goal_kick_r");
    scene.assert_ball_at(47.0, 9.16);
}

#[test]
fn a_restart_that_nobody_takes_and_a_stuck_ball_are_dropped() {
    let mut scene = Scene::playing("");
    assert_eq!(
        scene.train("(change_mode kick_in_l)").wait(99).calls(),
        "kick_in_l"
    );
    assert_eq!(scene.wait(1).calls(), "drop_ball play_on");
    assert_eq!(scene.wait(100).calls(), "drop_ball play_on");
}

#[test]
fn a_second_foul_from_behind_sends_the_tackler_off_for_good() {
    let mut scene = Scene::playing("server::foul_detect_probability=1");
    let mut foul = || {
        scene.train("(change_mode play_on)(move (player L 2) 0 0 0 0 0)(move (player R 2) -0.7 0 0 0 0)(move (ball) 0.45 0)");
        scene.calls();
        scene
            .send(L2, "(dash 1)")
            .send(R2, "(tackle 0 on)")
            .wait(20)
            .calls()
    };
    assert_eq!(foul(), "foul_charge_r yellow_card_r_2");
    assert_eq!(foul(), "foul_charge_r yellow_card_r_2 red_card_r_2");
    assert_eq!(
        scene.join(ClientKind::Player, "(reconnect R 2)"),
        Err("red_carded_player")
    );
}

#[test]
fn crowding_the_goal_is_an_offence_only_when_the_rule_is_on() {
    for (options, calls) in [
        ("", ""),
        ("server::illegal_defense_number=2", "illegal_defense_l"),
    ] {
        let mut scene = Scene::playing(options);
        scene.train("(move (player L 2) -45 3)(move (player R 2) -20 0)(move (ball) -20.5 0)");
        assert_eq!(scene.send(R2, "(kick 1 0)").wait(19).calls(), "");
        assert_eq!(scene.wait(1).calls(), calls);
    }
}

#[test]
fn illegal_defence_counts_on_after_a_stoppage_and_a_touch_that_is_no_kick() {
    let mut scene = Scene::playing("server::illegal_defense_number=2");
    scene.train("(move (player L 2) -45 3)(move (player R 2) -20 0)(move (ball) -20.5 0)");
    scene.send(R2, "(kick 1 0)").wait(10);
    scene
        .train("(change_mode kick_in_r)(move (ball) -20 34)")
        .wait(5);
    scene
        .train("(change_mode play_on)(move (ball) -44.8 3)")
        .calls();
    assert_eq!(scene.wait(9).calls(), "");
    assert_eq!(scene.wait(1).calls(), "illegal_defense_l");
}

#[test]
fn a_draw_goes_to_extra_time_and_a_lead_does_not() {
    let whistles = |options: &str| {
        let mut scene = Scene::playing(&format!(
            "server::half_time=2 server::extra_half_time=1 server::penalty_shoot_outs=off {options}"
        ));
        for _ in 0..4 {
            scene.wait(25).train("(start)");
        }
        (
            scene.calls().replace("before_kick_off ", ""),
            scene.simulation.time.cycle,
        )
    };
    let extended =
        "half_time kick_off_r time_extended kick_off_l time_extended kick_off_r time_up time_over";
    assert_eq!(whistles(""), (extended.into(), 60));
    let after_one_half = "time_extended kick_off_r time_extended kick_off_r time_up time_over";
    assert_eq!(
        whistles("server::nr_normal_halfs=1"),
        (after_one_half.into(), 40)
    );
    assert_eq!(
        whistles("server::start_goal_l=1"),
        ("half_time kick_off_r time_up time_over".into(), 40)
    );
}

#[test]
fn a_trainer_without_a_referee_has_no_calls_made_for_him() {
    let mut scene = Scene::playing("server::coach=on server::coach_w_referee=off");
    assert_eq!(
        scene.train("(move (ball) 52 3 0 2 0)").wait(200).calls(),
        ""
    );
}
