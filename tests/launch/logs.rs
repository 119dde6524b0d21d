//! Logs that are old, bad or of another match, given to the commands that read them.

use std::fs;

use crate::export::{pick, table};
use crate::sandbox::{Sandbox, succeed};

const SHORT: &str = "--cycles 100 --no-left-coach --no-right-coach";

fn warnings(sandbox: &Sandbox, arguments: &str) -> String {
    String::from_utf8(succeed(&mut sandbox.elftal(arguments)).stderr).unwrap()
}

#[test]
fn a_command_log_of_another_match_is_not_counted() {
    let sandbox = Sandbox::new();
    for seed in [1, 2] {
        sandbox.json(&format!(
            "match --in-process {SHORT} --seed {seed} --out {seed}"
        ));
    }
    let holes = || sandbox.json("review 1/match.rcg")["teams"][0]["figures"]["holes"].clone();
    assert_eq!(
        (holes(), warnings(&sandbox, "review 1")),
        (0.0.into(), String::new())
    );
    let same_teams = sandbox.read("2/match.rcl");
    let other_teams = sandbox.read("1/match.rcl").replace("Elftal_2_", "Others_");
    for commands in [same_teams, other_teams] {
        sandbox.write("1/match.rcl", &commands);
        assert!(holes().is_null());
        for command in ["review 1", "learn 1"] {
            let warned = warnings(&sandbox, command);
            assert!(
                warned.contains("match.rcl belongs to another match"),
                "{warned}"
            );
        }
    }
}

#[test]
fn a_bad_log_in_a_folder_is_skipped_with_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.json("match --in-process --cycles 1000 --seed 1 --out games");
    sandbox.write("games/a junk.rcg", "hello\n");
    sandbox.write("games/empty.rcg.gz", "");
    for command in [
        "review games",
        "learn games --model pass",
        "learn games --formation Elftal",
    ] {
        let warned = warnings(&sandbox, command);
        assert!(
            warned.contains("a junk.rcg") && warned.contains("empty.rcg.gz"),
            "{warned}"
        );
    }
    fs::remove_file(sandbox.path("games/match.rcg")).unwrap();
    for command in ["review games", "learn games"] {
        assert!(sandbox.refusal(command).contains("no log could be read"));
    }
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn the_binary_logs_of_rcssserver_are_read() {
    let server = crate::sandbox::rcssserver();
    let sandbox = Sandbox::new();
    for version in 1..=3 {
        let option = format!("server::game_log_version={version}");
        let result = sandbox.json(&format!(
            "match --server {server} {SHORT} --out old {option}"
        ));
        succeed(&mut sandbox.elftal(&format!("export old --format csv --out {version}")));
        let tracking = table(&sandbox, &format!("{version}/tracking"));
        let keeper = ["l1,,", "l1,1,"][usize::from(version == 3)];
        assert_eq!(pick(&tracking, "object effort capacity")[1], keeper);
        let report = sandbox.json("review old/match.rcg");
        let left = &report["teams"][0];
        assert_eq!(
            (&report["cycles"], &left["name"]),
            (&result["cycles"], &result["teams"][0])
        );
        assert!(
            left["figures"]["passes"].as_f64() > Some(0.0) && left["figures"]["holes"].is_number(),
            "{report}"
        );
    }
}
