use elftal_common::settings::{Settings, built_in_files};
use serde_json::json;

use super::{Page, assert_near, pair};
use crate::sandbox::Sandbox;

/// In 12 cycles he reaches a target that is 4 m away, but not this one.
const TOO_FAR: &str = "\
# Mine
version = 1
cycles = 12
success = [\"player-at-target\"]
exercise = { skill = \"run\" }

ball = { at = [[10, 20], [-20, -10]] } # out of the way
ours = [{ shirt = 7, at = [-10, 10] }]
target = { at = [30, 10] } # too far
";

#[test]
#[ignore = "needs Chromium"]
fn a_scenario_is_dragged_undone_run_saved_and_then_drilled() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", TOO_FAR);
    let mut page = Page::edit(&sandbox, "mine.toml");
    page.click("#fit");
    assert_eq!(page.success_rate(), "0.0%");

    page.drag([-10.0, 10.0], [-30.0, 0.0]);
    assert_near(pair(&page.keys()["ours"][0]["at"]), [-30.0, 0.0]);
    page.click("#undo");
    assert_eq!(page.source(), TOO_FAR);
    page.drag([30.0, 10.0], [-6.0, 10.0]);
    page.tap([15.0, -15.0]);
    page.drag([20.0, -10.0], [28.0, -5.0]);
    page.click("#mirror");
    let keys = page.keys();
    assert_near(pair(&keys["ball"]["at"][0]), [10.0, 28.0]);
    assert_near(pair(&keys["ball"]["at"][1]), [5.0, 20.0]);
    assert_near(pair(&keys["target"]["at"]), [-6.0, -10.0]);

    assert_eq!(page.success_rate(), "100.0%");
    page.click(".episodes button");
    page.browser
        .wait_for("hint.textContent.startsWith('Episode 1: success, player-at-target')");
    assert_eq!(sandbox.read("mine.toml"), TOO_FAR);
    page.click("#save");
    let saved = sandbox.read("mine.toml");
    assert!(
        saved.starts_with("# Mine\n") && saved.ends_with("} # too far\n"),
        "{saved}"
    );
    assert_eq!(
        sandbox.json("drill mine.toml --in-process -n 4")["successes"],
        4
    );
}

#[test]
#[ignore = "needs Chromium"]
fn an_invalid_scenario_and_a_changed_file_are_explained_on_the_page() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "finish");
    page.click("[data-thing=ball]");
    page.browser.screenshots("edit-scenario");
    page.success_rate();
    page.browser.screenshots("edit-run");
    page.click(".episodes button");
    page.browser
        .wait_for("document.querySelector('.replay button')?.textContent === 'Play'");
    page.browser.screenshots("edit-episode");
    page.click("[aria-controls=edit]");
    page.click("#add-theirs");
    page.browser.fill("[aria-label=Shirt]", "1");
    page.click("#save");
    assert!(
        page.browser
            .text("#messages")
            .contains("the same shirt twice")
    );
    assert!(!sandbox.path("finish.toml").exists());

    page.browser.fill("#source", "ball = {");
    page.settle();
    assert!(page.browser.text("#edit").contains("cannot be drawn"));
    page.click("#undo");
    page.click("#delete");
    sandbox.write("finish.toml", "precious");
    page.click("#save");
    assert_eq!(sandbox.read("finish.toml"), "precious");
    page.browser.screenshots("edit-conflict");
    page.click("#overwrite");
    assert_eq!(
        sandbox.read("finish.toml"),
        Settings::default()
            .document("scenarios/finish.toml")
            .unwrap()
    );
}

#[test]
#[ignore = "needs Chromium"]
fn every_built_in_scenario_is_drawn_and_mirrored() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "run");
    for (name, text) in built_in_files().filter(|(name, _)| name.starts_with("scenarios/")) {
        page.browser.fill("#source", text);
        page.settle();
        page.click("[data-thing=\"ours 0\"]");
        page.browser.click("#mirror");
        page.click("#mirror");
        // A scramble may begin with a player behind the goal line.
        let messages = page.browser.text("#messages");
        let is_foreseen = |message: &str| message.contains("is off the pitch");
        assert!(
            messages.split_terminator('.').all(is_foreseen),
            "{name}: {messages}"
        );
        assert_eq!(page.source(), text);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn keys_move_and_delete_what_is_chosen_and_regions_change_their_shape() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", TOO_FAR);
    let mut page = Page::edit(&sandbox, "mine.toml");
    page.click("#fit");
    page.tap([30.0, 10.0]);
    page.browser.press("ArrowLeft");
    page.settle();
    page.click("#circle");
    let knob = 3.0 * std::f32::consts::FRAC_1_SQRT_2;
    page.drag([29.9 + knob, 10.0 - knob], [29.9, 2.0]);
    let target = &page.keys()["target"];
    assert_eq!(target["at"], json!([29.9, 10]));
    assert_near(pair(&target["radius"]), [0.0, 8.0]);
    page.browser.press("Delete");
    page.settle();
    assert!(page.source().ends_with("# too far\n"));
    assert!(page.browser.text("#messages").contains("needs a `target`"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_new_anchor_moves_nobody_and_a_player_off_the_pitch_is_flagged() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "cross");
    page.click("[data-thing=\"ours 1\"]");
    page.browser.fill("[aria-label=From]", "ball");
    page.settle();
    assert_eq!(page.keys()["ours"][1]["at"], json!([[-7, -3], [-22, -14]]));
    assert_eq!(page.browser.text("#messages"), "");
    page.browser.fill("[aria-label=\"x, m\"]", "40");
    page.settle();
    assert!(
        page.browser
            .text("#messages")
            .contains("Our 11 is off the pitch")
    );
}
