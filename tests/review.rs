//! `elftal review` as a process.

use std::fs;
use std::path::Path;
use std::process::Command;

const LOG: &str = "ULG6
(playmode 1 play_on)
(team 1 Home Away 2 1)
(show 1 ((b) 0 0 0 0) ((l 1) 0 0x9 -50 0 0 0 0 0))
(playmode 2 time_over)
(show 2 ((b) 0 0 0 0))
";

/// Whether it succeeded, and what it printed on both streams.
fn review(folder: &Path, args: &[&str]) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_elftal"));
    let output = command
        .current_dir(folder)
        .arg("review")
        .args(args)
        .output()
        .unwrap();
    (
        output.status.success(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn it_reviews_logs_and_folders_and_names_what_is_wrong() {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("review {}", std::process::id()));
    fs::create_dir_all(folder.join("round 2")).unwrap();
    fs::create_dir_all(folder.join("empty")).unwrap();
    for (name, text) in [
        ("a b.rcg", LOG),
        (
            "a b.rcl",
            "1,0\tRecv Home_1: (turn 1)(turn 2)\n2,0\t(referee time_over)\n",
        ),
        ("round 2/cut.rcg", &LOG[..LOG.len() - 5]),
        ("round 2/junk.rcg", "hello\n"),
    ] {
        fs::write(folder.join(name), text).unwrap();
    }
    for (args, succeeds, says) in [
        (&["a b.rcg"][..], true, "Home 2 - 1 Away after 2 cycles"),
        (&["a b.rcg", "--json"], true, "\"clashes\":1.0"),
        (&["a b.rcg", "--html", "a b.html"], true, "Home 2 - 1 Away"),
        (
            &["round 2/cut.rcg"],
            true,
            "warning: round 2/cut.rcg: read only up to line 6",
        ),
        (
            &[".", "--json"],
            true,
            "\"goals\":{\"matches\":2,\"total\":4.0,",
        ),
        (
            &["."],
            true,
            "left out: ./round 2/junk.rcg is not a game log",
        ),
        (&[], false, "name a game log"),
        (&["missing.rcg"], false, "cannot read missing.rcg"),
        (&["empty"], false, "holds no .rcg"),
        (&[".", "--html", "all.html"], false, "shows one match"),
        (
            &["a b.rcg", "--html", "./a b.rcg"],
            false,
            "would overwrite",
        ),
        (
            &["a b.rcg", "--html", "nowhere/a.html"],
            false,
            "cannot write nowhere/a.html",
        ),
    ] {
        let (succeeded, printed) = review(&folder, args);
        assert!(
            succeeded == succeeds && printed.contains(says),
            "{args:?}: {printed}"
        );
    }
    assert!(
        fs::read_to_string(folder.join("a b.html"))
            .unwrap()
            .starts_with("<!doctype html>")
    );
    fs::remove_dir_all(folder).unwrap();
}

/// Our 9 plays the ball out over the far goal line, and the referee moves it for the goal kick.
const GOAL_KICK: &str = "ULG6
(playmode 1 play_on)
(team 1 Home Away 0 0)
(show 1 ((b) 47 28 0 0) ((l 9) 0 0x1 46.5 28 0 0 0 0) ((r 2) 0 0x1 30 0 0 0 0 0))
(show 2 ((b) 49.5 28 2.35 0) ((l 9) 0 0x3 46.5 28 0 0 0 0) ((r 2) 0 0x1 30 0 0 0 0 0))
(show 3 ((b) 51.85 28 2.2 0) ((l 9) 0 0x1 46.5 28 0 0 0 0) ((r 2) 0 0x1 30 0 0 0 0 0))
(playmode 4 goal_kick_r)
(show 4 ((b) 47 9.16 0 0) ((l 9) 0 0x1 35 28 0 0 0 0) ((r 2) 0 0x1 30 0 0 0 0 0))
(playmode 5 time_over)
(show 5 ((b) 47 9.16 0 0))
";

#[test]
fn a_ball_is_lost_where_it_left_the_pitch() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out.rcg"), GOAL_KICK).unwrap();
    let (_, report) = review(folder.path(), &["out.rcg", "--json"]);
    assert!(report.contains("\"place\":[52.5,28.0]"), "{report}");
}

#[test]
fn a_moment_ends_as_fits_the_side_that_attacks() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out.rcg"), GOAL_KICK).unwrap();
    let holding_out_succeeds = |side| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_elftal"));
        let command = command.args(["scenario", "out.rcg", "3", "--ours", side]);
        let text = command.current_dir(&folder).output().unwrap().stdout;
        String::from_utf8(text).unwrap().contains("time-up")
    };
    assert_eq!(["left", "right"].map(holding_out_succeeds), [false, true]);
}
