//! A result belongs to the teams, the server and the run that made it.

use std::collections::BTreeSet;
use std::process::Stdio;

use crate::sandbox::{Sandbox, succeed};

const QUICK: &str = "series --in-process --cycles 20";

#[test]
fn any_file_of_a_team_makes_another_series_but_its_own_logs_do_not() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("pack packed"));
    let start = sandbox.path("packed/start").display().to_string();
    let packed = start.trim_end_matches("start");
    sandbox.team(
        "them",
        &format!("echo $$ >>seen.txt\nexec \"{start}\" \"$1\" \"{packed}\" \"$3\""),
    );
    sandbox.write("them/data/weights", "old");
    let series = |more: &str| format!("series -b them --cycles 20 -j 1 {more}");
    sandbox.json(&series("-n 1 --out s"));
    sandbox.write("them/debug.log", "a log");
    assert_eq!(sandbox.json(&series("-n 2 --out s"))["counted"], 2);
    sandbox.write("them/data/weights", "new");
    let refusal = sandbox.refusal(&series("-n 3 --out s"));
    assert!(refusal.contains("them/data/weights"), "{refusal}");
}

#[test]
fn another_server_makes_another_series() {
    let sandbox = Sandbox::new();
    let series = "series --server ./server --cycles 20 -n 1 --out s";
    for (version, is_another) in [(1, false), (1, false), (2, true)] {
        sandbox.script("server", &format!("exit {version}"));
        let refusal = sandbox.refusal(series);
        assert_eq!(refusal.contains("another rcssserver"), is_another);
    }
}

#[test]
fn of_two_series_that_start_in_one_folder_one_is_refused() {
    let sandbox = Sandbox::new();
    for folder in 0..10 {
        let start = |seed| {
            let mut series = sandbox.elftal(&format!("{QUICK} -n 1 --seed {seed} --out {folder}"));
            series.stdout(Stdio::null()).stderr(Stdio::null());
            series.spawn().unwrap()
        };
        let mut ended = [1, 2].map(start).map(|mut run| run.wait().unwrap().code());
        ended.sort();
        assert_eq!(ended, [Some(0), Some(1)]);
    }
}

#[test]
fn the_two_matches_of_a_pair_differ() {
    let sandbox = Sandbox::new();
    sandbox.json("series --in-process --cycles 60 -n 4 --logs --out s");
    let course = |index| {
        let moment = format!("scenario s/logs/{index}/match.rcg 55 --ours left");
        succeed(&mut sandbox.elftal(&moment)).stdout
    };
    assert_eq!(BTreeSet::from_iter((0..4).map(course)).len(), 4);
}

#[test]
fn teams_from_files_of_one_name_are_reviewed_apart_and_can_be_named() {
    let sandbox = Sandbox::new();
    sandbox.write("a/tuned.toml", "keeper.guard.closing_range = 1");
    sandbox.write("b/tuned.toml", "keeper.guard.closing_range = 2");
    for (team, out) in [("a", 1), ("b", 2), ("Mine=b", 3)] {
        sandbox.json(&format!(
            "{QUICK} -n 1 --logs -a {team}/tuned.toml --out {out}"
        ));
    }
    let review = sandbox.json("review 1 2 3");
    let teams = review["teams"].as_array().unwrap().iter();
    let names = BTreeSet::from_iter(teams.map(|team| team["name"].as_str().unwrap()));
    let wanted = [
        "Elftal",
        "Mine",
        "tuned (a/tuned.toml)",
        "tuned (b/tuned.toml)",
    ];
    assert_eq!(names, wanted.into());
}
