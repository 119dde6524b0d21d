//! Logs that rcssserver wrote.

use std::path::PathBuf;

use elftal_common::geometry::Side;
use elftal_common::protocol::PlayMode;
use elftal_review::log::{CommandReader, GameLog, Source, command_log_beside};
use elftal_review::play::LossCause;
use elftal_review::stats::Report;

fn recorded(folder: &str) -> PathBuf {
    format!("../../tests/recorded/{folder}/match.rcg.gz").into()
}

/// The statistics come from the game log alone, so the command log is an independent witness.
#[test]
fn statistics_agree_with_the_referee() {
    let path = recorded("match");
    let report = Report::read(&path).unwrap();
    assert_eq!(report.warnings, [""; 0]);
    let entries = CommandReader::open(&command_log_beside(&path).unwrap()).unwrap();
    let calls: Vec<_> = entries
        .filter_map(|entry| match entry.source {
            Source::Referee(call) => Some((entry.time.cycle, call.to_string())),
            _ => None,
        })
        .collect();
    for side in Side::BOTH {
        let called = |name: &str| -> Vec<u32> {
            let prefix = format!("{name}_{}", side.letter());
            calls
                .iter()
                .filter(|(_, call)| call.starts_with(&prefix))
                .map(|&(cycle, _)| cycle)
                .collect()
        };
        let count = |name| called(name).len();
        let catches = count("goalie_catch_ball") - count("back_pass");
        let free_kicks = count("free_kick") + count("indirect_free_kick");
        for (key, expected) in [
            ("goals", count("goal")),
            ("fouls", count("foul_charge")),
            ("yellow_cards", count("yellow_card")),
            ("red_cards", count("red_card")),
            ("offsides", count("offside")),
            ("back_passes", count("back_pass")),
            ("kick_ins", count("kick_in")),
            ("corners", count("corner_kick")),
            ("goal_kicks", count("goal_kick")),
            ("catches", catches),
            ("free_kicks", free_kicks - catches),
            (
                "restarts",
                free_kicks
                    + ["kick_off", "kick_in", "corner_kick", "goal_kick"]
                        .map(count)
                        .iter()
                        .sum::<usize>(),
            ),
            (
                "restarts_timed_out",
                calls.iter().filter(|(_, call)| call == "drop_ball").count(),
            ),
        ] {
            assert_eq!(
                report.teams[side.index()].figure(key),
                Some(expected as f64),
                "{key} of {side:?}"
            );
        }
        let play = &report.play;
        let goals = play.goals.iter().filter(|goal| goal.spot.side == side);
        assert_eq!(
            goals.map(|goal| goal.cycle).collect::<Vec<_>>(),
            called("goal")
        );
        let offsides = play
            .losses
            .iter()
            .filter(|loss| loss.spot.side == side && loss.cause == LossCause::Offside);
        assert_eq!(
            offsides.map(|loss| loss.cycle).collect::<Vec<_>>(),
            called("offside")
        );
    }
    for card in &report.play.cards {
        let call = (
            card.cycle,
            format!(
                "{}_card_{}_{}",
                card.colour.name(),
                card.side.letter(),
                card.player
            ),
        );
        assert!(calls.contains(&call), "{call:?}");
    }
}

#[test]
fn a_shoot_out_is_not_counted_as_goals() {
    let path = recorded("shoot-out");
    let report = Report::read(&path).unwrap();
    let headline = report.headline();
    assert!(
        headline.starts_with("Elftal 0 - 0 Elftal_2 (") && headline.contains("penalties"),
        "{headline}"
    );
    assert_eq!((report.play.shots.len(), report.warnings.len()), (0, 0));
}

#[test]
fn a_json_log_is_read_whole() {
    let path = recorded("json-log");
    let log = GameLog::read(&path).unwrap();
    let last = log.frames.last().unwrap();
    assert_eq!(
        (last.time.cycle, last.mode, last.players.len()),
        (20, PlayMode::TimeOver, 6)
    );
    assert_eq!(
        (
            log.params.types.len(),
            log.params.server.synch_mode,
            log.warnings.len()
        ),
        (18, true, 0)
    );
}
