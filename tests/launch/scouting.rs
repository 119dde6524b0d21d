//! From a rival's logs to a report, a sparring style and a drill.

use serde_json::Value;

use crate::sandbox::Sandbox;

fn sum(list: &Value, key: &str) -> f64 {
    let items = list.as_array().unwrap().iter();
    items.map(|item| item[key].as_f64().unwrap()).sum()
}

#[test]
fn the_report_agrees_with_the_review_and_its_style_stands_as_the_rival_does() {
    let sandbox = Sandbox::new();
    sandbox
        .text("series --in-process -n 2 --cycles 3000 -a Us=quick -b Rival=wings --logs --out run");
    let report = sandbox.json("review run --team rival --style like.toml --html rival.html");
    let sums = sandbox.json("review run");
    let rival = &sums["teams"][1];
    assert_eq!(rival["name"], "Rival");
    let total = |key: &str| rival["figures"][key]["total"].as_f64().unwrap();
    for (own, key) in [
        ("passes", "passes"),
        ("shots", "shots"),
        ("losses", "possessions_lost"),
    ] {
        assert_eq!(sum(&report["players"], own), total(key), "{key}");
    }
    assert!((sum(&report["players"], "metres_run") - total("metres_run")).abs() < 1.0);
    assert_eq!(
        report["goals"].as_array().unwrap().len() as f64,
        total("goals")
    );
    assert_eq!(sandbox.read("rival.html").matches("<svg").count(), 5);

    sandbox.text(
        "series --in-process -n 2 --cycles 3000 -a Us=quick -b Copy=like.toml --logs --out again",
    );
    let width = |logs: &str, team: &str| {
        let report = sandbox.json(&format!("review {logs} --team {team}"));
        report["attacking"]["width"].as_f64().unwrap()
    };
    let [real, copy, other] = [
        width("run", "Rival"),
        width("again", "Copy"),
        width("run", "Us"),
    ];
    assert!(
        (copy - real).abs() < (other - real).abs(),
        "{real} {copy} {other}"
    );
    assert!(
        sandbox
            .refusal("review run --team Rival --style like.toml")
            .contains("exists")
    );
}

#[test]
fn too_little_play_is_told_with_what_is_needed() {
    let sandbox = Sandbox::new();
    sandbox.text("match --in-process --cycles 100 --out short");
    assert!(
        sandbox
            .refusal("review short --team Elftal")
            .contains("needs at least 200")
    );
    assert!(
        sandbox
            .refusal("review short --team Nobody")
            .contains("\"Elftal_2\"")
    );
    sandbox.text("match --in-process --cycles 400 --out longer");
    assert!(
        sandbox
            .refusal("review longer --team Elftal --style s.toml")
            .contains("needs 200 of each")
    );
}

#[test]
fn every_goal_conceded_becomes_a_start_of_one_drill() {
    let sandbox = Sandbox::new();
    let idle = "tactics.behaviours.order = ['line-up', 'take-restart']\nkeeper.behaviours.order = ['line-up']";
    sandbox.write("idle.toml", idle);
    sandbox.text(
        "series --in-process -n 2 --cycles 1200 -a quick -b Rival=idle.toml --logs --out run",
    );
    let conceded = sandbox.json("review run --team Rival")["conceded"]
        .as_array()
        .unwrap()
        .len();
    let text = sandbox.text("scenario run --conceded --ours Rival --spread 1");
    assert!(
        conceded > 1 && text.matches("\nball = ").count() == conceded,
        "{text}"
    );
    let scenario = elftal_trainer::Scenario::parse("goals", &text).unwrap();
    let ball = |episode: usize| scenario.places(1, episode as u32)[0];
    assert!(ball(0) != ball(1));
    assert!((0.001..=2.0).contains(&ball(0).distance(ball(conceded))));
    sandbox.write("goals.toml", &text);
    assert_eq!(
        sandbox.json("drill goals.toml --in-process -n 4")["episodes"],
        4
    );
}
