//! `elftal league`.

use serde_json::Value;

use crate::sandbox::{Sandbox, succeed};

const LEAGUE: &str = "league --in-process --cycles 200 -n 2 --team a_1=quick --team b=quick";

fn named<'a>(result: &'a Value, name: &str) -> &'a Value {
    let mut teams = result["teams"].as_array().unwrap().iter();
    teams.find(|team| team["name"] == name).unwrap()
}

#[test]
fn it_ranks_as_series_do_and_a_new_team_plays_only_his_matches() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "idle.toml",
        "tactics.behaviours.order = []\nkeeper.behaviours.order = []",
    );
    let league = "league --in-process --cycles 600 -n 4 --team a=quick --team b=quick";
    assert_eq!(sandbox.json(league)["counted"], 4);
    let larger = format!("{league} --team idle.toml");
    let notes = String::from_utf8(succeed(&mut sandbox.elftal(&larger)).stderr).unwrap();
    assert!(notes.contains("with 8 matches to play"), "{notes}");

    let result = sandbox.json(&larger);
    let last = &result["teams"][2];
    assert_eq!(
        (&last["name"], &last["matches"]),
        (&"idle".into(), &8.into())
    );
    assert!(last["rating"]["mean"].as_f64() < Some(0.0), "{last}");
    let series = sandbox.json("series --in-process --cycles 600 -n 4 -a a=quick -b idle.toml");
    let goals = named(&result, "a")["against"]["idle"]["goals_for"].as_f64();
    assert_eq!(
        goals.map(|sum| sum / 4.0),
        series["teams"][0]["goals_for"]["mean"].as_f64()
    );
    assert!(
        sandbox
            .read("matches/league/league.html")
            .contains("<th>3. idle</th>")
    );
}

#[test]
fn slurm_runs_shards_that_together_play_each_match_once() {
    let sandbox = Sandbox::new();
    let league = format!("{LEAGUE} --team c=quick --out run");
    let each_task = r#"while [ "${1#-}" != "$1" ]; do shift; done
for task in 1 2 3; do SLURM_ARRAY_TASK_ID=$task sh "$@" 2>&1 | grep 'to play' >>tasks; done"#;
    sandbox.script("bin/sbatch", each_task);
    let path = format!(
        "{}:{}",
        sandbox.path("bin").display(),
        std::env::var("PATH").unwrap()
    );
    assert_eq!(sandbox.json(&format!("{league} --show"))["counted"], 0);
    succeed(
        sandbox
            .elftal(&format!("{league} --slurm 3"))
            .env("PATH", path),
    );
    assert_eq!(sandbox.read("tasks").matches("with 2 matches").count(), 3);
    assert_eq!(sandbox.json(&format!("{league} --show"))["counted"], 6);
}

#[test]
fn tables_come_as_markdown_and_latex() {
    let sandbox = Sandbox::new();
    assert!(
        sandbox
            .text(&format!("{LEAGUE} --format markdown"))
            .contains("| a\\_1 | - |")
    );
    let series = "series --in-process --cycles 20 -n 2 -a a_1=quick --logs --out run";
    for command in [
        LEAGUE,
        series,
        "merge run",
        "review run",
        "review run/logs/0/match.rcg",
    ] {
        let table = sandbox.text(&format!("{command} --format latex"));
        assert!(
            table.contains("\\begin{tabular}") && table.contains("a\\_1"),
            "{table}"
        );
    }
}

#[test]
fn mistakes_are_refused_before_any_match() {
    let sandbox = Sandbox::new();
    sandbox.team("rival", "");
    for (more, complaint) in [
        ("--team b=deep", "two teams are called b"),
        ("--team rival", "cannot play --in-process"),
        ("--json --format latex", "not both"),
    ] {
        let said = sandbox.refusal(&format!("{LEAGUE} {more}"));
        assert!(said.contains(complaint), "{said}");
    }
    assert!(
        sandbox
            .refusal("league --team deep")
            .contains("2 to 32 teams")
    );
    assert!(!sandbox.path("matches").exists());
}
