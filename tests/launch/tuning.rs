use std::fs;
use std::process::Stdio;

use elftal_common::settings::Settings;

use crate::sandbox::{Sandbox, json};

const QUICK: &str =
    "tune planner.loss_weight formation.attack.11 --cycles 20 --population 4 --confirm 2";

#[test]
fn a_drill_mends_a_bad_setting_and_confirms_it() {
    let sandbox = Sandbox::new();
    // With so short a range he passes up most shots.
    sandbox.write("shy.toml", "skills.shooting.range = 10");
    let result = sandbox.json(
        "tune skills.shooting.range -c shy.toml --drill shoot --episodes 10 -g 5 --population 6 --confirm 2 --out t",
    );
    assert_eq!(result["confirmed"], true, "{result}");
    let tuned = Settings::load(sandbox.path("t/tuned.toml")).unwrap();
    assert!(tuned.section::<f64>("skills.shooting.range").unwrap() > 15.0);
    assert!(
        sandbox
            .read("t/tuned.toml")
            .starts_with("# Made by: elftal tune")
    );
    assert!(sandbox.read("t/progress.html").contains("Confirmed"));
}

#[test]
fn shards_and_resumed_runs_find_what_one_run_finds() {
    let sandbox = Sandbox::new();
    let whole = sandbox.json(&format!("{QUICK} -g 2 --out whole"));
    let shards = ["1/2", "2/2"].map(|shard| {
        let mut command = sandbox.elftal(&format!(
            "{QUICK} -g 1 -j 1 --shard {shard} --out parts --json"
        ));
        command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    });
    for shard in shards {
        let part = json(&shard.wait_with_output().unwrap());
        assert_eq!(part["generations"][0], whole["generations"][0]);
    }
    fs::remove_file(sandbox.path("parts/trials/1-2-1.json")).unwrap();
    let resumed = sandbox.json(&format!("{QUICK} -g 2 --out parts"));
    assert_eq!(resumed["generations"], whole["generations"]);
    Settings::load(sandbox.path("parts/tuned.toml")).unwrap();

    // A score that no replay would give.
    sandbox.write("parts/trials/1-0-0.json", r#"{"version": 1, "score": 800}"#);
    let kept = sandbox.json(&format!("{QUICK} -g 1 --out parts"));
    assert!(kept["generations"][0]["gains"][0].as_f64().unwrap() > 90.0);
    let refusal = sandbox.refusal(&format!("{QUICK} --seed 2 --out parts"));
    assert!(refusal.contains("another tuning"), "{refusal}");
}

#[test]
fn few_episodes_give_a_wide_interval() {
    // The setting has no effect on the drill, so all episodes end alike for both: 6 against each of 8 teams.
    let result = Sandbox::new().json(
        "tune runtime.join_timeout --drill finish -g 1 --population 4 --episodes 3 --confirm 2",
    );
    let bounds = [0, 1].map(|end| result["gain"]["interval"][end].as_f64().unwrap());
    let margin = 300.0 / 48.0;
    assert!(
        (bounds[0] + margin).abs() < 1e-6 && (bounds[1] - margin).abs() < 1e-6,
        "{result}"
    );
}
