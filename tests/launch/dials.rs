//! The dials, and finding a setting.

use crate::sandbox::Sandbox;

/// Two teams that differ in one dial play each other, and the scouting report must tell them apart.
fn assert_moves(dial: &str, least: f64) {
    let sandbox = Sandbox::new();
    for (name, value) in [("up", 1), ("down", -1)] {
        sandbox.write(&format!("{name}.toml"), &format!("dials.{dial} = {value}"));
    }
    sandbox.text("series --in-process -n 4 --cycles 3000 -a up.toml -b down.toml --logs --out run");
    let [up, down] = ["up", "down"].map(|team| {
        let report = sandbox.json(&format!("review run --team {team}"));
        report["style"][dial].as_f64().unwrap()
    });
    assert!(up - down > least, "{up} against {down}");
}

#[test]
fn line_height() {
    assert_moves("line_height", 4.0);
}

#[test]
fn width() {
    assert_moves("width", 8.0);
}

#[test]
fn pressing() {
    assert_moves("pressing", 0.3);
}

#[test]
fn directness() {
    assert_moves("directness", 2.0);
}

#[test]
fn risk() {
    assert_moves("risk", 0.02);
}

#[test]
fn a_coachs_words_find_the_setting() {
    let sandbox = Sandbox::new();
    let found = sandbox.text("settings Press higher");
    assert!(
        found.starts_with("dials.pressing = 0.0 # [-1, 1] press higher"),
        "{found}"
    );
    let own = sandbox.json("settings loss_weight -c deep");
    assert_eq!(own["settings"][0]["value"], 2.0);
    assert!(sandbox.refusal("settings xylophone").contains("no setting"));
    sandbox.write("all.toml", &sandbox.text("settings"));
    assert_eq!(sandbox.text("check all.toml").trim(), "");
}
