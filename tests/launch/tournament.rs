//! What a referee, or a rival who reads the public logs, would see.

use std::collections::HashMap;

use crate::sandbox::{Sandbox, succeed};

/// The most commands, `done` aside, that the command log has from one player in one cycle.
fn most_commands(log: &str) -> usize {
    let mut counts: HashMap<_, usize> = HashMap::new();
    let sent = log.lines().filter_map(|line| line.split_once(": "));
    for (when_and_who, commands) in sent.filter(|(head, _)| !head.ends_with("Coach")) {
        // What a player says stands in quotes, and may hold brackets.
        let unquoted: String = commands.split('"').step_by(2).collect();
        let mut depth = 0;
        let starts = unquoted.chars().filter(|&letter| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            letter == '(' && depth == 1
        });
        let uncounted = unquoted.matches("(done)").count() + unquoted.matches("(init ").count();
        *counts.entry(when_and_who).or_default() += starts.count() - uncounted;
    }
    counts.into_values().max().unwrap()
}

#[test]
fn no_player_sends_more_than_four_commands_in_a_cycle() {
    let sandbox = Sandbox::new();
    sandbox.write("free.toml", "commands.most = 8");
    let most = |more: &str| {
        sandbox.json(&format!("match --seed 1 --out m {more}"));
        most_commands(&sandbox.read("m/match.rcl"))
    };
    assert_eq!(most("--in-process --cycles 1000"), 4);
    assert!(most("--in-process --cycles 100 --left free.toml") > 4);
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn nor_in_a_whole_match_on_rcssserver() {
    let (sandbox, server) = (Sandbox::new(), crate::sandbox::rcssserver());
    sandbox.json(&format!("match --server {server} --out m"));
    assert_eq!(most_commands(&sandbox.read("m/match.rcl")), 4);
}

#[test]
fn a_packed_coach_says_his_notes_only_when_asked_and_shows_no_foreign_logo() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("pack team"));
    let commands = |name: &str, environment: &str| {
        let start = format!("{environment} ./start.sh -p {{port}} -P {{coach_port}} -t {name}");
        let mut play = sandbox.elftal("match --left team --no-right-coach --cycles 20 --out m");
        succeed(play.args(["--right-players", "1", "--left-start", &start]));
        let log = sandbox.read("m/match.rcl");
        [log.contains("(team_graphic"), log.contains("elftal-note1")]
    };
    assert_eq!(commands("Oranje", "ELFTAL_NOTES="), [false, false]);
    assert_eq!(commands("Elftal_A", ""), [true, true]);
}
