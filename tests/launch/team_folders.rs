//! Other people's ways of starting a team.

use crate::sandbox::{Sandbox, json, succeed};

const KEEPER: &str = env!("CARGO_BIN_EXE_elftal-goalie");
const PLAYER: &str = env!("CARGO_BIN_EXE_elftal-player");
const AGAINST: &str =
    "match --cycles 20 --left-players 1 --no-left-coach --right-players 2 --no-right-coach --out m";

/// Shell lines that start two players.
fn two_players(flags: &str) -> String {
    format!("'{KEEPER}' {flags} &\n'{PLAYER}' {flags} &")
}

#[test]
fn a_script_gets_only_the_flags_that_it_knows() {
    let sandbox = Sandbox::new();
    let options = "while getopts s:p: o; do case $o in s) server=$OPTARG;; p) p=$OPTARG;; *) exit 1;; esac; done";
    let start = two_players("-h \"${server:?}\" -p \"${p:?}\" -t OwnName");
    sandbox.script("them/start.sh", &format!("{options}\n{start}"));
    let result = sandbox.json(&format!("{AGAINST} --right them"));
    assert_eq!(
        (&result["cycles"], &result["teams"][1]),
        (&20.into(), &"OwnName".into())
    );
}

#[test]
fn a_script_that_hands_its_flags_on_gets_those_of_the_next() {
    let sandbox = Sandbox::new();
    sandbox.script(
        "them/start.sh",
        "echo \"got $*\"; exit 1\npython3 main.py \"$@\"",
    );
    sandbox.write(
        "them/main.py",
        "add_argument('-H', '--host')\nadd_argument('--player-port')",
    );
    let refusal = sandbox.refusal(&format!("{AGAINST} --right them"));
    assert!(
        refusal.contains("got -H 127.0.0.1 --player-port "),
        "{refusal}"
    );
}

#[test]
fn a_team_that_has_ended_is_shown_with_its_command_and_last_output() {
    let sandbox = Sandbox::new();
    sandbox.script(
        "them/start.sh",
        "echo 'usage: start.sh -p PORT'; echo 'no licence'",
    );
    let refusal = sandbox.refusal(&format!("{AGAINST} --right them"));
    for part in [
        "ended before any agent joined",
        "command: ./start.sh -p ",
        "no licence",
        "--right-start",
    ] {
        assert!(refusal.contains(part), "{refusal}");
    }
}

#[test]
fn any_command_starts_a_team_from_a_flag_or_a_file() {
    let sandbox = Sandbox::new();
    let start = two_players("-h {host} -p {port} -t {name} -c mine.toml");
    sandbox.write("them/mine.toml", "");
    let mut by_flag = sandbox.elftal(&format!("{AGAINST} --right them --json --right-start"));
    assert_eq!(json(&succeed(by_flag.arg(&start)))["teams"][1], "them");
    sandbox.write(
        "them/start-command",
        &format!("\u{feff}{}", start.replace('\n', "\r\n")),
    );
    assert_eq!(
        sandbox.json(&format!("{AGAINST} --right them"))["cycles"],
        20
    );
    assert_eq!(sandbox.processes(), []);
}
