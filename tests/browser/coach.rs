//! The Coach tab of the replay page.

use crate::browser::Browser;
use crate::sandbox::{Sandbox, succeed};

#[test]
#[ignore = "needs Chromium"]
fn the_coach_tab_shows_a_change_its_reason_the_types_and_the_messages() {
    let sandbox = Sandbox::new();
    let mut browser = Browser::start(&sandbox.path("profile"));
    sandbox.write(
        "mine.toml",
        "[coach]
        substitution.schedule = [{ player = 2, after = 90, type = 7 }]
        tactics.plans = [{ formation = '4-4-2' }]",
    );
    let play = "match --in-process --seed 1 --left mine.toml --cycles 220 --left-players 3 --right-players 3 --out m";
    succeed(&mut sandbox.elftal(play));
    browser.open(&sandbox.path("m/match.html"), "");
    let count = |selector| format!("document.querySelectorAll('{selector}').length");
    assert_eq!(browser.eval(&count("#markers .substitution.left")), 1);

    browser.click("[aria-controls=coach]");
    let change = browser.text(".remark.change");
    assert!(change.contains("2 is replaced: type 7"), "{change}");
    assert!(change.contains("The settings ask for this"), "{change}");
    assert_eq!(browser.eval(&count(".stamina-charts canvas")), 3);

    browser.click("#coach-views :nth-child(2)");
    assert_eq!(browser.eval(&count(".rating")), 18 * 4);
    assert_eq!(browser.eval(&count(".rating.chosen")), 4);
    browser.click("#coach-views :nth-child(3)");
    assert_ne!(browser.eval(&count(".sheet .correct")), 0);
    browser.click("#coach-views :nth-child(4)");
    let messages = browser.text("#coach");
    assert!(messages.contains("Play 4-4-2.Plan 1 fits."), "{messages}");
}
