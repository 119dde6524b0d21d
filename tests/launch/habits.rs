//! Other people's files, and what they are used to typing.

use std::fs::File;
use std::io::Read;

use flate2::read::GzDecoder;
use serde_json::Value;

use crate::sandbox::{Sandbox, succeed};

/// A review without the names of its files.
fn figures(sandbox: &Sandbox, log: &str) -> Value {
    sandbox.json(&format!("review {log}"))["teams"].take()
}

#[test]
fn a_json_log_reads_the_same_however_it_is_laid_out() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("recorded/json-log/match.rcg.gz", "first.rcg.gz");
    let mut text = String::new();
    GzDecoder::new(File::open(sandbox.path("first.rcg.gz")).unwrap())
        .read_to_string(&mut text)
        .unwrap();
    let log: Value = serde_json::from_str(&text).unwrap();
    let indented = format!("{log:#}");
    for copy in [
        format!("\u{feff}{}", indented.replace('\n', "\r\n")),
        indented,
        log.to_string(),
    ] {
        sandbox.write("copy.rcg", &copy);
        assert_eq!(
            figures(&sandbox, "copy.rcg"),
            figures(&sandbox, "first.rcg.gz")
        );
    }
}

#[test]
fn logs_are_read_from_an_archive_with_their_commands() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("recorded/match", "one");
    sandbox.copy_in("recorded/shoot-out", "two");
    succeed(sandbox.command("tar").args(["czf", "one.tar.gz", "./one"]));
    succeed(
        sandbox
            .command("tar")
            .args(["czf", "both.tgz", "one", "two"]),
    );
    for log in [
        "one.tar.gz",
        "both.tgz/one/match.rcg.gz",
        "one/match.rcl.gz",
    ] {
        assert_eq!(
            figures(&sandbox, log),
            figures(&sandbox, "one/match.rcg.gz"),
            "{log}"
        );
    }
    for twice in ["both.tgz", "."] {
        assert_eq!(figures(&sandbox, twice), figures(&sandbox, "one two"));
    }
    sandbox.text("scenario one.tar.gz 30");
    sandbox.text("export one.tar.gz --out tables");
    assert!(
        sandbox
            .refusal("scenario both.tgz 30")
            .contains("archive of 2 matches")
    );
}

#[test]
fn a_file_of_another_kind_is_told_what_it_is() {
    let sandbox = Sandbox::new();
    for (command, text, told) in [
        ("review", "T \"A\" \"B\"\nS 1 play_on 0 0\n", "web player"),
        ("review", "1,0\tRecv A_9: (dash 100)\n", "a command log"),
        (
            "formation",
            "# places\n1 -50 0\n2 -30 5 # a back\n",
            "one place for each player",
        ),
        ("check", "1,-50,0\r\n", "one place for each player"),
    ] {
        sandbox.write("file", text);
        let said = sandbox.refusal(&format!("{command} file"));
        assert!(said.contains(told), "{said}");
    }
}

#[test]
fn a_logo_may_be_an_xpm_of_any_size_up_to_the_limit() {
    let sandbox = Sandbox::new();
    let xpm = "/* XPM */\nstatic char *a[] = {\n\"9 1 2 1\",\n\" \tc None\",\n\"o\tc #2050C0\",\n\"o       o\"};\n";
    sandbox.write("badge.xpm", xpm);
    sandbox.write(
        "mine.toml",
        "coach.logo_file = 'badge.xpm'\ntactics.formation_file = '4-4-2'",
    );
    assert!(sandbox.text("check badge.xpm").contains("a logo"));
    sandbox.text("match --cycles 20 --left mine.toml --right deep --out m --server::coach=false");
    let log = sandbox.read("m/match.rcg");
    assert!(
        log.contains("(team_graphic_l (1 0 \"8 8 2 1\" \"a c #2050C0\" \"b c None\" \"abbbbbbb\"")
    );
}

#[test]
fn the_server_takes_dashes_and_a_home_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("home/logs/.keep", "");
    sandbox.write(
        "logs.conf",
        "server::game_log_dir = '~/logs'\nserver::text_logging = false\n",
    );
    let mut server = sandbox.elftal("server --include=logs.conf -server::port=0 --server::coach_port=0 --server::olcoach_port=0");
    let mut server = server.env("HOME", sandbox.path("home")).spawn().unwrap();
    let has_log = || sandbox.path("home/logs").read_dir().unwrap().count() > 1;
    crate::sandbox::wait_until("a log in the home folder", has_log);
    server.kill().unwrap();
    server.wait().unwrap();
    assert!(!sandbox.path("~").exists());
}
