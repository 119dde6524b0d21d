//! `elftal check` on a packed folder.

use std::env;

use crate::sandbox::{Sandbox, succeed};

const CHECK: &str = "check team --cycles 20 include=final.conf";

fn packed() -> Sandbox {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("pack team --name Oranje-2 --country netherlands"));
    sandbox.write(
        "final.conf",
        "server::pen_nr_kicks = 1\nserver::pen_max_extra_kicks = 0\nserver::pen_taken_wait = 20\n\
         server::game_log_compression = 1\nserver::half_time = 300\n",
    );
    sandbox
}

#[test]
fn a_fresh_pack_passes() {
    let sandbox = packed();
    let mut command = sandbox.elftal(CHECK);
    if let Ok(server) = env::var("RCSSSERVER") {
        command.args(["--server", &server]);
    }
    let report = String::from_utf8(succeed(&mut command).stdout).unwrap();
    assert_eq!(
        report
            .matches("12 agents joined as Oranje-2 and played 20 cycles")
            .count(),
        2,
        "{report}"
    );
    for part in [
        "the country is netherlands",
        "kicks taken",
        "all 12 agents ended",
    ] {
        assert!(report.contains(part), "{report}");
    }
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn each_kind_of_damage_fails_its_check() {
    let sandbox = packed();
    succeed(sandbox.command("chmod").args(["o-r", "team/LICENSE"]));
    sandbox.script("team/kill", "exit 0");
    sandbox.write("team/team.yml", "---\n");
    // Too little time for anyone to reach the ball and kick.
    let mut command = sandbox.elftal(&format!(
        "{CHECK} server::pen_setup_wait=0 server::pen_ready_wait=0"
    ));
    let output = command.env("TMPDIR", sandbox.path("")).output().unwrap();
    let report = String::from_utf8(output.stdout).unwrap();
    let failed = report
        .lines()
        .filter_map(|line| line.strip_prefix("FAILED")?.split_whitespace().next());
    assert_eq!(
        failed.collect::<Vec<_>>(),
        ["files", "team.yml", "shoot-out", "kill"],
        "{report}"
    );
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn a_change_that_is_due_after_the_short_match_is_no_warning() {
    let sandbox = packed();
    let schedule = "coach.substitution.schedule = [{ player = 9, after = 500 }]";
    sandbox.write("team/etc/changes.toml", schedule);
    let report = String::from_utf8(succeed(&mut sandbox.elftal(CHECK)).stdout).unwrap();
    assert!(!report.contains("an agent printed"), "{report}");
}
