//! Figures whose right values can be counted by hand.

use std::io::Cursor;

use elftal_common::geometry::Side;
use elftal_review::log::CommandReader;
use elftal_review::stats::{Report, Summary};

use crate::script::{Script, left, right, short_match};

fn both(report: &Report, key: &str) -> [Option<f64>; 2] {
    report.teams.each_ref().map(|team| team.figure(key))
}

#[test]
fn possession_territory_and_running() {
    let mut script = Script::ball_at(30.0, 0.0);
    script.trap(left(7)).wait(29).trap(right(3)).wait(7);
    let report = script
        .place(left(5), -5.0, 35.0)
        .wait(1)
        .place(left(5), -5.0, 34.5)
        .wait(1)
        .report();
    assert_eq!(both(&report, "possession"), [Some(0.75), Some(0.25)]);
    assert_eq!(both(&report, "final_third"), [Some(1.0), Some(0.0)]);
    assert_eq!(both(&report, "own_third"), [Some(0.0), Some(1.0)]);
    assert_eq!(both(&report, "metres_run"), [Some(1.5), Some(0.0)]);
    assert_eq!(both(&report, "conversion"), [None, None]);
}

#[test]
fn passes_count_for_the_passer_and_interceptions_for_the_taker() {
    let mut script = Script::ball_at(5.0, 0.0);
    script
        .kick(left(7), 0.0, -2.0)
        .wait(5)
        .kick(left(8), 0.0, 2.0)
        .wait(5)
        .trap(right(3));
    let report = script.report();
    assert_eq!(both(&report, "passes"), [Some(2.0), Some(0.0)]);
    assert_eq!(both(&report, "pass_completion"), [Some(0.5), None]);
    assert_eq!(both(&report, "interceptions"), [Some(0.0), Some(1.0)]);
}

#[test]
fn a_restart_times_out_only_if_nobody_takes_it() {
    let mut script = Script::ball_at(0.0, 34.0);
    script.call("kick_in_l").wait(99).call("play_on");
    script
        .call("kick_in_r")
        .wait(99)
        .announce("play_on")
        .trap(right(2));
    script.call("free_kick_r").wait(5).call("play_on");
    let report = script.report();
    assert_eq!(both(&report, "restarts"), [Some(1.0), Some(2.0)]);
    assert_eq!(both(&report, "restarts_timed_out"), [Some(1.0), Some(0.0)]);
}

#[test]
fn capacity_running_out_is_dated_in_its_half() {
    let mut script = Script::ball_at(0.0, 0.0);
    script.wait(149).capacity = 0.0;
    let report = script.wait(9).report();
    assert_eq!(both(&report, "capacity_out_first_half"), [None, None]);
    assert_eq!(both(&report, "capacity_out_second_half"), [Some(151.0); 2]);
}

#[test]
fn the_cycle_of_the_break_belongs_to_the_first_half() {
    let mut script = Script::ball_at(0.0, 0.0);
    script.wait(98).capacity = 0.0;
    script.wait(1).capacity = 1000.0;
    let report = script.wait(9).report();
    assert_eq!(both(&report, "capacity_out_first_half"), [Some(100.0); 2]);
    assert_eq!(both(&report, "capacity_out_second_half"), [None, None]);
}

#[test]
fn holes_and_clashes_come_from_the_command_log() {
    let mut commands = String::new();
    for cycle in 1..=10 {
        for (team, shirt) in (1..=11).flat_map(|shirt| [("Home", shirt), ("Away", shirt)]) {
            let sent = match (cycle, team, shirt) {
                (3 | 4, "Home", 5) => "(turn_neck 10)(say \"(dash 9)\")",
                (6, "Away", 2) => "(dash (l 50 0) (r 100 0))(turn 5)",
                _ => "(dash 100)(done)",
            };
            commands += &format!("{cycle},0\tRecv {team}_{shirt}: {sent}\n");
        }
    }
    commands += "10,0\tRecv Away_9: (kick 50 0)\n11,0\t(referee time_over)\n";
    let log = Script::ball_at(0.0, 0.0).wait(9).log();
    let report = Report::new(
        &log,
        Some(CommandReader::new("test.rcl", Cursor::new(commands)).unwrap()),
    );
    assert_eq!(both(&report, "holes"), [Some(2.0), Some(0.0)]);
    assert_eq!(both(&report, "clashes"), [Some(0.0), Some(2.0)]);
    assert_eq!(both(&report, "hole_share")[0], Some(2.0 / 110.0));
    assert_eq!(both(&Report::new(&log, None), "holes"), [None, None]);
}

#[test]
fn sums_follow_a_team_from_side_to_side() {
    let mut swapped = short_match()
        .goal(Side::Right)
        .wait(1)
        .call("play_on")
        .goal(Side::Right)
        .log();
    swapped.teams.reverse();
    let mut summary = Summary::default();
    summary.add(&short_match().report());
    summary.add(&Report::new(&swapped, None));
    let home = &summary.teams[0];
    assert_eq!(
        (home.name.as_str(), home.wins, home.draws, home.defeats),
        ("Home", 1, 1, 0)
    );
    let goals = home.figure("goals").unwrap();
    assert_eq!(
        (goals.total, goals.mean, goals.deviation),
        (Some(4.0), Some(2.0), Some(2f64.sqrt()))
    );
    assert_eq!(home.figure("holes").unwrap().mean, None);
    assert!(
        summary.to_string().contains("4       2.0 ±     1.4"),
        "{summary}"
    );
}

#[test]
fn json_keeps_its_keys() {
    let json = serde_json::to_value(short_match().report()).unwrap();
    assert_eq!(json["version"], 1);
    assert_eq!(json["teams"][1]["figures"]["goals"], 1.0);
    assert_eq!(json["teams"][0]["losses_by_cause"]["dribble_lost"], 1);
    let mut goal = json["goals"][0].clone();
    assert!(goal["from"].take()[0].as_f64().unwrap() > 30.0);
    let expected = r#"{"cycle":62,"side":"left","played":52,"player":9,"from":null,"assist":7,"cause":"won_high"}"#;
    assert_eq!(
        goal,
        serde_json::from_str::<serde_json::Value>(expected).unwrap()
    );
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let mut log = short_match().log();
    log.teams[0] = "Red\x1b[31m".into();
    assert!(!Report::new(&log, None).to_string().contains('\x1b'));
}
