//! A plan for each opponent, and tuning against one.

use elftal_review::log::GameLog;

use crate::sandbox::{Sandbox, succeed};

const PLAN: &str =
    "dials.width = -1\ncoach.line_up.pinned = [-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 0]\n";

fn frames(sandbox: &Sandbox, flags: &str) -> Vec<elftal_review::log::Frame> {
    sandbox.text(&format!("match --cycles 100 --seed 1 --out played {flags}"));
    let log = GameLog::read(&sandbox.path("played/match.rcg")).unwrap();
    std::fs::remove_dir_all(sandbox.path("played")).unwrap();
    log.frames
}

#[test]
fn a_plan_is_played_only_against_its_team_and_not_if_his_name_is_hidden() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", &format!("[against.Rival]\n{PLAN}"));
    let play = |ours: &str, rest: &str| {
        frames(
            &sandbox,
            &format!("--in-process --left Us={ours} --right {rest}"),
        )
    };
    assert!(play("mine.toml", "Rival=") != play("", "Rival="));
    for other in [
        "Other=",
        "Rival= server::fixed_teamname_l=L server::fixed_teamname_r=R",
    ] {
        assert!(play("mine.toml", other) == play("", other), "{other}");
    }
}

#[test]
fn a_packed_team_holds_plans_that_the_rehearsal_checks_and_it_can_record() {
    let sandbox = Sandbox::new();
    sandbox.write("plan.toml", PLAN);
    sandbox.text("formation 4-4-2 --out shape.toml");
    sandbox.text("pack team --plan Rival=plan.toml --plan Other=shape.toml --record kept");
    // The coach has lined his team up before the rival joins.
    let played = frames(&sandbox, "--left team --right Rival=");
    assert_eq!(played[0].players[10].player_type.0, 0);
    assert_eq!(sandbox.path("team/kept").read_dir().unwrap().count(), 12);
    let checklist = sandbox.text("check team --cycles 20");
    for name in ["Rival", "Other"] {
        assert!(
            checklist.contains(&format!("passed   plan        against {name}")),
            "{checklist}"
        );
    }
    sandbox.write(
        "team/etc/changes.toml",
        "against.Rival.tactics.behaviours.off = ['typo']",
    );
    assert!(sandbox.refusal("check team/etc").contains("changes.toml:1"));
}

#[test]
fn a_tuning_plays_against_a_tournament_folder() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("pack rival -c quick"));
    let tune =
        "tune dials --against rival --only-against -g 1 --population 4 --confirm 2 --cycles 20";
    assert_eq!(sandbox.json(tune)["pool"], serde_json::json!(["rival"]));
    assert!(
        sandbox
            .refusal(&format!("{tune} -c deep"))
            .contains("another tuning")
    );
}
