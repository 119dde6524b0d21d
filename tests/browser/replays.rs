//! What a replay page shows of real recordings and of a long drill.

use crate::browser::Browser;
use crate::sandbox::{Sandbox, succeed};

/// The text of the file that a button saves.
fn saved(browser: &mut Browser, button: &str) -> String {
    let script = format!(
        "new Promise((done) => {{ URL.createObjectURL = (blob) => (done(blob.text()), '');
            HTMLAnchorElement.prototype.click = () => {{}}; document.querySelector('{button}').click() }})"
    );
    browser.eval(&script).as_str().unwrap().to_owned()
}

#[test]
#[ignore = "needs Chromium"]
fn a_replay_explains_each_decision() {
    let sandbox = Sandbox::new();
    let mut browser = Browser::start(&sandbox.path("profile"));
    succeed(&mut sandbox.elftal("match --in-process --record --cycles 100 --seed 1 --out logs"));
    browser.open(&sandbox.path("logs/match.html"), "cycle=30&player=r7");
    browser.wait_for("document.querySelector('#behaviours .declined') && drawings.textContent.includes('ground')");
    assert!(!browser.text("#warnings").contains("decide otherwise"));
    let sent = browser.text("#commands code");
    let logged = format!(
        "30,0\tRecv Elftal_2_7: ({}",
        sent.split(' ').next().unwrap()
    );
    assert!(sandbox.read("logs/match.rcl").contains(&logged), "{sent}");
    // The ground that he draws as his own team's lies towards his own goal, which is on the right.
    let ground =
        "import('state.js').then(({ state }) => JSON.parse(state.mind.drawing[state.frame]).ground
        .filter(([, x, , width]) => Math.max(x, x + width) > 5200).map(([side]) => side).join())";
    assert!(!browser.eval(ground).as_str().unwrap().contains("left"));
    browser.eval("window.before = pitch.toDataURL(), 0");
    browser.press("m");
    assert_eq!(browser.eval("before === pitch.toDataURL()"), false);
    browser.screenshots("replay");

    assert!(saved(&mut browser, "#save-picture").contains("PNG\r\n"));
    let table = saved(&mut browser, "#player .csv");
    assert!(
        table.starts_with("cycle,stopped,Own position error,Ball error,"),
        "{table}"
    );
    let row = table.lines().find(|row| row.starts_with("30,0,")).unwrap();
    let error: f32 = row.split(',').nth(2).unwrap().parse().unwrap();
    assert!(
        browser
            .text("#player")
            .contains(&format!("Own positionnow {error:.2} m")),
        "{row}"
    );
    assert!(
        saved(&mut browser, "#statistics .csv").starts_with("group,figure,Elftal,Elftal_2\r\n")
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_thousand_episodes_are_browsed_by_number_and_outcome() {
    let sandbox = Sandbox::new();
    let mut browser = Browser::start(&sandbox.path("profile"));
    succeed(&mut sandbox.elftal("drill kick -n 1000 --in-process --html drill.html"));
    browser.open(&sandbox.path("drill.html"), "");
    browser.fill("#go-to-episode", "777");
    assert!(browser.text("#file").starts_with("777: "));
    assert_eq!(browser.text("#episode-grid [aria-pressed=true]"), "777");
    browser.screenshots("episodes");

    let table = saved(&mut browser, "#episodes .csv");
    let failed = table.lines().filter(|row| row.contains("failure"));
    let failed: Vec<_> = failed.map(|row| row.split(',').next().unwrap()).collect();
    assert_eq!(table.lines().count(), 1001);
    assert_eq!(
        browser.text("#outcomes .failure"),
        format!("failure {}", failed.len())
    );
    browser.click("#outcomes .failure");
    let listed = saved(&mut browser, "#episodes .csv");
    assert_eq!(listed.lines().count(), failed.len() + 1);
    browser.press("Home");
    for number in &failed[..2] {
        browser.press("PageDown");
        assert!(
            browser
                .text("#file")
                .starts_with(&format!("{number}: failure"))
        );
    }
    assert_eq!(
        browser.eval("document.querySelectorAll('#episode-grid .success').length"),
        0
    );
    browser.screenshots("episodes-failed");
}
