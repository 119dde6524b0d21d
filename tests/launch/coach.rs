//! Steering the coach, checking users' files, and seeing what he did.

use crate::sandbox::{Sandbox, succeed};

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

#[test]
fn check_names_what_the_coach_cannot_do() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "typo.clang",
        "(define (definerule Go direc ((true) (do our {2} (hold)))))\n  (rule (on Og))",
    );
    let schedule = |entries: &str| format!("coach.substitution.schedule = [{entries}]");
    let plans = |entries: &str| format!("coach.tactics.plans = [{entries}]");
    let pins = "coach.line_up.pinned = [-1, 5, 5, -1, -1, -1, -1, -1, -1, -1, 18]".to_owned();
    for (settings, expected) in [
        (plans("{ formation = '3-4-3' }"), "4-3-3, 4-4-2, 5-3-2"),
        (
            plans("{ lead = [2, 1] }"),
            "plan 1 has a condition that can never hold",
        ),
        (
            plans("{ risk = 1 }, { lead = [1, 1] }"),
            "plan 2 is never played",
        ),
        (pins.clone(), "2 players are to have type 5"),
        (pins, "player 11: there is no type 18"),
        (
            "coach.advice_file = 'typo.clang'".into(),
            "typo.clang:2:13: the rule `Og`",
        ),
        ("coach.substitution.keep = [12]".into(), "no player 12"),
        (
            "coach.line_up.own_needs = [{ player = 0 }]".into(),
            "no player 0",
        ),
        (
            schedule("{ player = 9, after = 1, type = 'fastets' }"),
            "did you mean `fastest`",
        ),
        (
            schedule("{ player = 9, after = 9000 }"),
            "play ends at cycle 8000",
        ),
        (
            schedule(&"{ player = 9, after = 1 },".repeat(4)),
            "only 3 changes",
        ),
        (
            schedule(&"{ player = 9, after = 1, type = 4 },".repeat(2)),
            "uses up type 4",
        ),
        (
            schedule("{ player = 9, after = 1 }") + "\ncoach.substitution.keep = [9]",
            "he is in",
        ),
    ] {
        sandbox.write("mine.toml", &settings);
        let refusal = sandbox.refusal("check mine.toml");
        assert!(refusal.contains(expected), "{settings}: {refusal}");
    }
}

#[test]
fn check_knows_each_kind_of_file_and_finds_a_mistake_in_it() {
    let sandbox = Sandbox::new();
    let own = |name: &str| {
        std::fs::read_to_string(format!("{}/etc/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    for (kind, good, [right, wrong]) in [
        (
            "a formation",
            own("formations/4-4-2.toml"),
            ["mirror", "miror"],
        ),
        ("set plays", own("set-plays.toml"), ["kick-in", "throw-in"]),
        (
            "a scenario",
            own("scenarios/cross.toml"),
            ["mate-ball", "mates-ball"],
        ),
        ("a logo", own("logo.toml"), ["#FFFFFF", "white"]),
        (
            "advice",
            own("advice/example.clang"),
            ["(bpos \"box\")", "(bpos \"bx\")"],
        ),
        (
            "a server",
            "# Short\nserver::half_time = 10\n".into(),
            ["half_time", "halftime"],
        ),
    ] {
        sandbox.write("file", &good);
        let said = text(succeed(&mut sandbox.elftal("check file")).stdout);
        assert!(said.starts_with(&format!("file holds {kind}")), "{said}");
        sandbox.write("file", &good.replacen(right, wrong, 1));
        let refusal = sandbox.refusal("check file");
        assert!(refusal.contains("file:"), "{kind}: {refusal}");
    }
}

#[test]
fn a_match_follows_the_settings_warns_of_the_rest_and_reports_the_change() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "shape.toml",
        include_str!("../../etc/formations/5-3-2.toml"),
    );
    sandbox.write(
        "mine.toml",
        "[coach]
        line_up.pinned = [-1, 4, 30, -1, -1, -1, -1, -1, -1, -1, -1]
        substitution.schedule = [{ player = 2, after = 90, type = 7 }]
        tactics.plans = [{ cycles_left = 150, formation_file = 'shape.toml' }]",
    );
    let play = "match --in-process --left mine.toml --cycles 220 --left-players 3 --right-players 1 --out m";
    let played = succeed(&mut sandbox.elftal(play));
    let (summary, warnings) = (text(played.stdout), text(played.stderr));
    assert!(summary.contains("2: type 7 for type 4"), "{summary}");
    assert!(summary.contains("there is no type 30"), "{summary}");
    assert!(!warnings.contains("unknown formation"), "{warnings}");
    assert!(sandbox.read("m/match.rcl").contains(" plan-1 "));

    // Any team's log shows the change. Only the reason needs the command log.
    let changes = || sandbox.json("review m/match.rcg")["substitutions"].clone();
    let reason = changes()[0]["reason"].to_string();
    assert!(
        reason.contains("The settings ask for this change"),
        "{reason}"
    );
    std::fs::remove_file(sandbox.path("m/match.rcl")).unwrap();
    let (changes, cycle) = (changes(), changes()[0]["cycle"].as_u64().unwrap());
    assert!((90..=111).contains(&cycle));
    let expected = serde_json::json!([
        { "cycle": cycle, "side": "left", "player": 2, "old_type": 4, "new_type": 7, "reason": null }
    ]);
    assert_eq!(changes, expected);
}
