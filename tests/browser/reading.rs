//! What is on a page can be read and clicked, also where it is crowded.

use crate::browser::{Browser, DESKTOP, PHONE};
use crate::live::{expose, visit, wait_for_text};
use crate::sandbox::{Sandbox, succeed};

/// How many of these boxes, each with its middle and size, cover another.
fn overlaps(browser: &mut Browser, boxes: &str) -> u64 {
    let script = format!(
        "(async (boxes) => (await boxes).filter((a, index, all) => all.slice(0, index).some((b) =>
            2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height)).length)({boxes})"
    );
    browser.eval(&script).as_u64().unwrap()
}

const CAPTIONS: &str = "import('captions.js').then(({ placed }) => placed)";

#[test]
#[ignore = "needs Chromium"]
fn a_decision_in_a_crowded_penalty_area_can_be_read() {
    let sandbox = Sandbox::new();
    let arguments =
        "debug 11 --scenario attack-corner -n 30 --speed max --break-behaviour play-ball";
    let (_served, mut browser) = visit(&sandbox, arguments);
    wait_for_text(&mut browser, "#notice", "turns to play-ball");
    browser.wait_for("view.live.standing && document.querySelectorAll('#options .row').length > 2");
    browser.screenshots("crowded");
    let rows = browser.eval(
        "[...options.children].map((row) => [...row.children].map((cell) => cell.textContent))",
    );
    let rows: Vec<[String; 4]> = serde_json::from_value(rows).unwrap();
    for (index, [_, words, chance, worth]) in rows.iter().enumerate() {
        assert!(
            words.ends_with(')') && chance.ends_with('%') && worth.parse::<f32>().is_ok(),
            "{rows:?}"
        );
        assert!(
            rows[..index].iter().all(|other| other[1] != *words),
            "{rows:?}"
        );
    }
    browser.eval("options.children[1].dispatchEvent(new Event('pointerenter'))");
    for size in [DESKTOP, PHONE] {
        browser.resize(size);
        assert_eq!(overlaps(&mut browser, CAPTIONS), 0);
        let texts = browser.eval(&format!(
            "{CAPTIONS}.then((all) => all.map(({{ text }}) => text).join('|'))"
        ));
        assert!(
            texts
                .as_str()
                .unwrap()
                .contains(&format!("B: {}", rows[1][1])),
            "{texts}"
        );
    }
    browser.eval("options.scrollIntoView({ block: 'center' }), scrollBy(0, -150)");
    assert!(browser.shows("#pitch") && browser.shows("#notice") && browser.shows("#options .row"));
    browser.screenshots("crowded-pointed");
}

#[test]
#[ignore = "needs Chromium"]
fn a_right_player_has_his_whole_panel_in_his_own_frame() {
    let sandbox = Sandbox::new();
    let mut browser = Browser::start(&sandbox.path("profile"));
    succeed(&mut sandbox.elftal("match --in-process --cycles 20 --seed 1 --out logs"));
    browser.open(&sandbox.path("logs/match.html"), "cycle=1&player=r1");
    expose(&mut browser);
    assert!(browser.eval("view.player.x[view.frame]").as_f64() > Some(30.0));
    assert!(browser.text("#player dd").starts_with('-'));
}

#[test]
#[ignore = "needs Chromium"]
fn no_marker_hides_another() {
    let sandbox = Sandbox::new();
    let mut browser = Browser::start(&sandbox.path("profile"));
    let changes = [2, 3, 4].map(|shirt| format!("{{ player = {shirt}, after = 100 }}"));
    sandbox.write(
        "mine.toml",
        &format!("coach.substitution.schedule = [{}]", changes.join(", ")),
    );
    succeed(
        &mut sandbox.elftal("match --in-process --cycles 200 --seed 1 --left mine.toml --out logs"),
    );
    succeed(&mut sandbox.elftal("drill finish -n 30 --in-process --html drill.html"));
    for (page, count) in [("logs/match.html", 3), ("drill.html", 30)] {
        browser.open(&sandbox.path(page), "");
        browser.screenshots(&format!("markers-{count}"));
        for size in [DESKTOP, PHONE] {
            browser.resize(size);
            assert!(browser.eval("markers.children.length").as_u64() >= Some(count));
            for marker in 1..=count {
                assert!(
                    browser.shows(&format!("#markers :nth-child({marker})")),
                    "{page} {marker}"
                );
            }
        }
    }
}
