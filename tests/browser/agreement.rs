//! A live page says what `elftal review` says of the same cycles.

use serde_json::Value;

use crate::browser::Browser;
use crate::live::{cycle, expose, place, step, submit, visit, wait_for_text};
use crate::sandbox::{Sandbox, rcssserver, succeed};

const TOLD: &str =
    "({ title: document.title, statistics: statistics.textContent, events: events.textContent,
    markers: [...markers.children].map((marker) => marker.title),
    report: { ...data.match.report, log: 0, warnings: 0 } })";

fn told_by_review(sandbox: &Sandbox, log: &str) -> Value {
    succeed(&mut sandbox.elftal(&format!("review {log} --html review.html")));
    let mut browser = Browser::start(&sandbox.path("second profile"));
    browser.open(&sandbox.path("review.html"), "");
    expose(&mut browser);
    browser.eval(TOLD)
}

fn assert_agrees_at_the_end(sandbox: &Sandbox, browser: &mut Browser) {
    wait_for_text(browser, "#badge", "Match over");
    browser.wait_for("view.live.result && view.summed === String([data.lastFrame, view.live.coaching, view.live.result])");
    let (live, review) = (
        browser.eval(TOLD),
        told_by_review(sandbox, "logs/match.rcg"),
    );
    for part in ["title", "markers", "events", "statistics", "report"] {
        assert_eq!(live[part], review[part], "{part}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_match_with_a_dragged_goal_and_a_change_is_told_alike_live_and_in_review() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "mine.toml",
        "coach.substitution.schedule = [{ player = 2, after = 30 }, { player = 3, after = 30 }]",
    );
    let arguments = "debug coach --ours mine.toml --cycles 600 --seed 2 --speed max --break-cycle 60 --out logs";
    let (_served, mut browser) = visit(&sandbox, arguments);
    browser.wait_for("view.live?.standing && data.match.report.cycles === 60");
    let ball = place(&mut browser, "data.ball");
    browser.drag_on_pitch("#pitch", ball, [53.5, 0.0]);
    browser.wait_for("data.ball.x[view.frame] > 53 && data.ball.vx[view.frame] === 0");
    step(&mut browser);
    browser.wait_for("document.title === 'mine 1 - 0 Elftal'");
    assert!(browser.text("#events .event").contains("placed"));
    submit(&mut browser, "scenario", "goal");
    wait_for_text(&mut browser, "#notice", "the ball is out of play");
    browser.click("#play");
    assert_agrees_at_the_end(&sandbox, &mut browser);
    assert!(
        browser
            .eval("markers.querySelectorAll('.substitution.left').length")
            .as_u64()
            >= Some(2)
    );

    browser.eval("location.hash = 'cycle=100'");
    browser.reload();
    browser.wait_for("cycle.textContent === '100'");
    expose(&mut browser);
    browser.wait_for("view.live?.result");
    assert_eq!(cycle(&mut browser), 100);
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn a_coach_is_debugged_on_rcssserver() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "mine.toml",
        "coach.substitution.schedule = [{ player = 2, after = 20 }]",
    );
    let arguments = format!(
        "debug coach --server {} --ours mine.toml --cycles 120 --break-substitution --out logs",
        rcssserver()
    );
    let (_served, mut browser) = visit(&sandbox, &arguments);
    wait_for_text(&mut browser, "#notice", "the left team replaces a player");
    wait_for_text(
        &mut browser,
        ".remark.change",
        "The settings ask for this change",
    );
    assert!(
        sandbox
            .read("stdout")
            .contains("left coach Player 2 is replaced.")
    );
    assert_agrees_at_the_end(&sandbox, &mut browser);
}
