use std::process::Stdio;

use serde_json::Value;

use crate::sandbox::{Sandbox, json, signal, wait_until};

const QUICK: &str = "series --in-process --cycles 20";

fn stored(sandbox: &Sandbox, folder: &str, index: u32) -> Option<Value> {
    serde_json::from_str(&sandbox.read(&format!("{folder}/results/{index}.json"))).ok()
}

#[test]
fn an_interrupted_series_resumes_with_nothing_lost_or_replayed() {
    let sandbox = Sandbox::new();
    let mut endless = sandbox.elftal(&format!("{QUICK} -n 100000 -j 1 --out s"));
    let mut child = endless
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    wait_until("two matches have ended", || {
        stored(&sandbox, "s", 1).is_some()
    });
    signal("INT", child.id().into());
    assert_eq!(child.wait().unwrap().code(), Some(130));

    // A score that no replay would give.
    let mut first = stored(&sandbox, "s", 0).unwrap();
    first["outcome"]["goals"][0] = 77.into();
    sandbox.write("s/results/0.json", &first.to_string());
    let played = (0..)
        .take_while(|&index| stored(&sandbox, "s", index).is_some())
        .count();
    let summary = sandbox.json(&format!("{QUICK} -n {} --out s", played + 2));
    assert_eq!(summary["counted"], played + 2);
    assert_eq!(summary["teams"][0]["wins"], 1);
    assert_eq!(stored(&sandbox, "s", 0).unwrap(), first);
}

#[test]
fn shards_merge_into_the_whole_series() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.json(&format!("{QUICK} -n 6 --shard 1/2 --out one"))["counted"],
        4
    );
    assert_eq!(
        sandbox.json(&format!("{QUICK} -n 6 --shard 2/2 --out two"))["counted"],
        2
    );
    assert_eq!(sandbox.json("merge one two one --out all")["counted"], 6);
    assert_eq!(sandbox.json("merge all")["counted"], 6);
    let plan = |index| {
        stored(&sandbox, "all", index)
            .map(|played| format!("{} {}", played["seed"], played["sides"]))
    };
    assert_eq!(
        [2, 3, 4].map(|index| plan(index).unwrap()),
        ["2 [0,1]", "2 [1,0]", "3 [0,1]"]
    );
}

#[test]
fn different_series_never_mix() {
    let sandbox = Sandbox::new();
    sandbox.write("a.toml", "");
    sandbox.json(&format!("{QUICK} -n 1 -a a.toml --out one"));
    sandbox.json(&format!("{QUICK} -n 1 -a a.toml --seed 9 --out two"));
    assert!(
        sandbox
            .refusal("merge one two")
            .contains("the seed differs")
    );
    sandbox.write("a.toml", "runtime.join_timeout = 99");
    assert!(
        sandbox
            .refusal(&format!("{QUICK} -a a.toml --out one"))
            .contains("settings differ")
    );
    sandbox.write("one/results/0.json", r#"{"version": 2}"#);
    assert!(sandbox.refusal("merge one").contains("has version 2"));
}

#[test]
fn a_team_that_never_joins_makes_void_matches() {
    let sandbox = Sandbox::new();
    sandbox.team("broken", "echo no licence; exit 3");
    let output = sandbox
        .elftal("series -a broken -n 1 --cycles 20 --out s --json")
        .output()
        .unwrap();
    let summary = json(&output);
    assert_eq!(
        (output.status.code(), &summary["counted"]),
        (Some(1), &0.into())
    );
    let cause = summary["void"][0]["outcome"]["void"].as_str().unwrap();
    assert!(
        cause.contains("agent 1 of broken") && cause.contains("no licence"),
        "{cause}"
    );
    assert!(sandbox.read("s/logs/0/broken.log").contains("no licence"));
}

#[test]
fn the_sequential_test_stops_between_equals() {
    let sandbox = Sandbox::new();
    let summary = sandbox.json(&format!("{QUICK} -n 1000 -j 1 --sequential 1"));
    assert_eq!(summary["sequential"]["verdict"], "not_better");
    assert_eq!(summary["counted"], 20);
}
