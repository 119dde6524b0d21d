//! What players, coaches and the trainer may ask for, and what they are told.

use super::*;

#[test]
fn a_client_is_told_why_he_cannot_join() {
    let mut scene = Scene::playing("server::fixed_teamname_r=Hidden");
    let refusals = [
        (
            ClientKind::Player,
            "(init Third (version 19))",
            "no_more_team",
        ),
        (
            ClientKind::Player,
            "(init L (version 19)(goalie))",
            "no_more_player_or_goalie_or_illegal_client_version",
        ),
        (
            ClientKind::Player,
            "(init L (version 2))",
            "no_more_player_or_goalie_or_illegal_client_version",
        ),
        (
            ClientKind::Player,
            "(init Hidden (version 19))",
            "conflict_with_fixed_teamname",
        ),
        (
            ClientKind::Player,
            "(reconnect L 2)",
            "cannot_reconnect_while_playon",
        ),
        (
            ClientKind::Coach,
            "(init Third (version 19))",
            "no_such_team",
        ),
        (
            ClientKind::Coach,
            "(init L (version 19))",
            "already_have_coach",
        ),
        (
            ClientKind::Trainer,
            "(init (version 19))",
            "already_have_offline_coach",
        ),
    ];
    for (client_kind, greeting, why) in refusals {
        assert_eq!(scene.join(client_kind, greeting), Err(why));
    }
    scene.send(L2, "(bye)").train("(change_mode kick_in_l)");
    assert_eq!(scene.join(ClientKind::Player, "(reconnect L 2)"), Ok(L2));
    let names = scene.send(COACH, "(team_names)").mail(COACH, "(ok");
    assert_eq!(names, ["(ok team_names (team l L) (team r Hidden))"]);
}

#[test]
fn only_the_first_body_command_counts_but_for_two_legs_after_a_kick() {
    let counters = |text: &str| {
        let mut scene = Scene::playing("");
        scene.train("(move (player L 2) -0.6 0)").send(L2, text);
        let counters = scene.simulation.players[1].counters;
        [counters.kick, counters.turn, counters.dash]
    };
    assert_eq!(counters("(kick 9 0)(turn 9)(dash 9)"), [1, 0, 0]);
    assert_eq!(counters("(turn 9)(dash (l 9 0) (r 9 0))"), [0, 1, 0]);
    assert_eq!(counters("(kick 9 0)(dash (l 9 0) (r 9 0))"), [1, 0, 1]);
}

#[test]
fn a_player_hears_one_teammate_a_cycle_and_chooses_which() {
    let mut scene = Scene::playing("");
    scene.train("(move (player L 2) -40 0)(move (player L 3) -50 10)(move (player R 2) 5 0)");
    scene.send(L1, "(attentionto our 3)(turn_neck 45)");
    scene
        .send(L2, "(say \"two\")")
        .send(L3, "(say \"three\")")
        .send(R2, "(say \"far\")");
    scene.simulation.outbox.clear();
    assert_eq!(
        scene.wait(1).mail(L1, "(hear"),
        ["(hear 2 90 our 3 \"three\")"]
    );
    assert!(
        scene
            .send(L3, "(say \"elevenchars\")")
            .wait(1)
            .mail(L1, "(hear")
            .is_empty()
    );
}

#[test]
fn a_pointing_arm_stays_put_for_five_cycles_and_drops_after_twenty() {
    let mut scene = Scene::playing("");
    scene
        .send(L1, "(pointto 10 30)")
        .wait(4)
        .send(L1, "(pointto off)")
        .wait(15);
    assert!(scene.simulation.players[0].arm.is_some());
    assert!(scene.wait(1).simulation.players[0].arm.is_none());
}

#[test]
fn fullstate_goes_only_to_the_side_that_has_it() {
    let mut scene = Scene::playing("server::fullstate_r=on");
    assert_eq!(
        [L1, R1].map(|client_id| scene.mail(client_id, "(fullstate").len()),
        [0, 1]
    );
}

#[test]
fn a_coach_has_three_substitutions_and_each_type_once() {
    let mut scene = Scene::waiting("");
    let change = |scene: &mut Scene, shirt_and_type: &str| {
        scene.simulation.outbox.clear();
        let replies = scene
            .send(COACH, &format!("(change_player_type {shirt_and_type})"))
            .mail(COACH, "");
        replies.last().unwrap().clone()
    };
    assert_eq!(change(&mut scene, "2 5"), "(ok change_player_type 2 5)");
    assert_eq!(scene.mail(R1, ""), ["(change_player_type 2)"]);
    assert_eq!(
        change(&mut scene, "3 5"),
        "(warning max_of_that_type_on_field)"
    );
    assert_eq!(
        change(&mut scene, "3 18"),
        "(error out_of_range_player_type)"
    );
    assert_eq!(
        change(&mut scene, "3 goalie"),
        "(error goalie_already_exists)"
    );
    scene.train("(start)(change_mode play_on)").wait(1);
    assert_eq!(
        change(&mut scene, "2 6"),
        "(warning cannot_sub_while_playon)"
    );
    scene.train("(change_mode kick_in_l)");
    assert!(change(&mut scene, "2 6").starts_with("(ok"));
    assert_eq!(change(&mut scene, "3 5"), "(warning no_left_of_that_type)");
    assert!(
        change(&mut scene, "3 7").starts_with("(ok")
            && change(&mut scene, "1 8").starts_with("(ok")
    );
    assert_eq!(change(&mut scene, "2 9"), "(warning no_subs_left)");
}

#[test]
fn at_a_stoppage_advice_is_passed_on_at_once_if_it_parses() {
    let mut scene = Scene::waiting("");
    scene
        .send(L1, "(clang (ver 7 8))")
        .simulation
        .outbox
        .clear();
    scene.send(
        COACH,
        "(say (info nonsense))(say (freeform \"(types (1 2))\"))",
    );
    assert_eq!(
        scene.mail(COACH, ""),
        ["(error could_not_parse_say)", "(ok say)"]
    );
    assert_eq!(
        scene.wait(1).mail(L1, "(hear"),
        ["(hear 0 online_coach_left (freeform \"(types (1 2))\"))"]
    );
}

#[test]
fn advice_in_open_play_is_rationed_and_delayed() {
    let mut scene = Scene::playing("");
    let advice = "(say (rule (on all)))";
    scene
        .send(L1, "(clang (ver 7 8))")
        .simulation
        .outbox
        .clear();
    scene
        .send(COACH, advice)
        .send(COACH, advice)
        .send(COACH, "(say (freeform \"x\"))");
    let replies = [
        "(ok say)",
        "(error said_too_many_rule_messages)",
        "(error cannot_say_freeform_while_playon)",
    ];
    assert_eq!(scene.mail(COACH, ""), replies);
    assert!(scene.wait(50).mail(L1, "(hear").is_empty());
    assert_eq!(
        scene.wait(1).mail(L1, "(hear"),
        ["(hear 51 online_coach_left (rule (on all)))"]
    );
    assert_eq!(
        scene.mail(L2, "(hear"),
        ["(hear 51 online_coach_left (unsupported_clang))"]
    );
    assert!(scene.mail(R1, "(hear").is_empty());
}
