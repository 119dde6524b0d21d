//! Logs that are cut off, corrupt or far too large.

use std::io::{Cursor, Read, repeat};

use elftal_review::log::{CommandReader, GameReader, LogError};
use elftal_review::stats::{Report, Summary};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::formats::{COMMANDS, JSON, TEXT, gzip};
use crate::script::{Script, left, read, right, short_match};

#[test]
fn a_cut_off_log_is_read_as_far_as_it_goes() {
    let text = short_match().end();
    let whole = read(text.as_str()).unwrap();
    assert_eq!(whole.warnings, [""; 0]);
    for bytes in [gzip(&text), text.into_bytes()] {
        let cut = read(&bytes[..bytes.len() * 3 / 4]).unwrap();
        assert!(cut.frames.len() > whole.frames.len() / 2 && whole.frames.starts_with(&cut.frames));
        assert!(cut.warnings[0].contains("cut off"), "{:?}", cut.warnings);
    }
}

#[test]
fn other_files_are_refused() {
    for bytes in ["", "ULG\x07binary\n", "hello\n"] {
        assert!(matches!(read(bytes), Err(LogError::UnknownFormat { .. })));
    }
    assert!(matches!(
        read(COMMANDS),
        Err(LogError::SomethingElse { .. })
    ));
    assert!(matches!(read("ULG5\n"), Err(LogError::NoFrames { .. })));
}

#[test]
fn a_bad_line_costs_only_itself() {
    let deep = "(".repeat(4000) + &")".repeat(4000);
    let deep_json = format!("{{\"server_param\":{{\"a\":{}", "[".repeat(50_000));
    let bad_text = [
        "(show 7 ((b) nan 0 0 0))",
        "(show 7 ((b) 1e30 0 0 0))",
        "(show 2 ((b) 0 0 0 0))",
        "(show -7)",
        &deep,
    ];
    let bad_json = [
        r#"{"show":{"time":7,"ball":{"x":1e99,"y":2,"vx":0,"vy":0},"players":[]}}"#,
        &deep_json,
    ];
    let cases = bad_text
        .map(|bad| (TEXT, bad))
        .into_iter()
        .chain(bad_json.map(|bad| (JSON, bad)));
    for (good, bad) in cases {
        let log = read(format!("{good}\n{bad}\n")).unwrap();
        assert_eq!(log.frames.len(), 2);
        assert!(
            log.warnings[0].contains("skipped 1 unreadable"),
            "{:?}",
            log.warnings
        );
    }
}

#[test]
fn endless_rubbish_is_given_up() {
    let mut reader = GameReader::new("endless", Cursor::new(TEXT).chain(repeat(b'x'))).unwrap();
    assert_eq!(reader.by_ref().count(), 2);
    assert!(reader.warnings()[0].contains("longer than"));
    let log = read(TEXT.to_owned() + &"x\n".repeat(1000)).unwrap();
    assert!(log.warnings[1].contains("too many lines"));
}

const PIECES: &[&str] = &[
    "",
    "(",
    ")",
    "\"",
    "\n",
    " ",
    "{",
    "]",
    "-",
    "0",
    "4294967295",
    "999999999",
    "1e9",
    "1e-40",
    "nan",
    "é",
    "\0",
    "0xffffffff",
];

fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec((any::<Index>(), 0..4usize, select(PIECES)), 1..6)
}

fn edited(text: &str, edits: &[(Index, usize, &str)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (at, removed, piece) in edits {
        let at = at.index(bytes.len());
        bytes.splice(at..(at + removed).min(bytes.len()), piece.bytes());
    }
    bytes
}

const MODES: &[&str] = &[
    "play_on",
    "goal_l",
    "goal_r",
    "kick_in_l",
    "free_kick_r",
    "offside_l",
    "foul_charge_r",
    "drop_ball",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 500, ..ProptestConfig::default() })]

    #[test]
    fn whatever_is_read_is_ordered_and_finite(text in select(&[TEXT, JSON][..]), edits in edits(), more in edits()) {
        if let Ok(log) = read(edited(text, &edits)) {
            prop_assert!(log.frames.is_sorted_by(|a, b| a.time < b.time));
            let frames = format!("{:?}", log.frames);
            prop_assert!(!frames.contains("NaN") && !frames.contains("inf"));
            let commands = CommandReader::new("test.rcl", Cursor::new(edited(COMMANDS, &more))).unwrap();
            let mut summary = Summary::default();
            summary.add(&Report::new(&log, Some(commands)));
            prop_assert!(!summary.to_string().contains("NaN"));
        }
    }

    #[test]
    fn any_play_adds_up(steps in prop::collection::vec((0..5, any::<bool>(), 1..4u8, -3f32..3.0, select(MODES)), 0..20)) {
        let mut script = Script::ball_at(35.0, 0.0);
        for (action, is_left, shirt, speed, mode) in steps {
            let who = if is_left { left(shirt) } else { right(shirt) };
            match action {
                0 | 1 => script.kick(who, speed, 0.2),
                2 => script.tackle(who, speed, 0.0),
                3 => script.catch(who, mode),
                _ => script.call(mode),
            };
        }
        let report = script.report();
        let share = |team: usize| report.teams[team].figure("possession").unwrap_or(0.0);
        prop_assert!(share(0) + share(1) <= 1.0 + 1e-9);
        prop_assert!(report.play.losses.is_sorted_by_key(|loss| loss.cycle));
        prop_assert!(report.play.losses.iter().all(|loss| loss.spot.played <= loss.cycle));
    }
}
