//! The replay page in a real browser. One test, since starting Chromium is most of the cost.

use std::path::Path;

use elftal_common::agent::{BelievedPlayer, Insight, WeighedOption};
use elftal_common::geometry::{Heading, Point, Side, Vec2};
use elftal_common::protocol::Shirt;
use elftal_review::log::{Frame, GameLog};
use elftal_review::page::{Decisions, Episode, Page};
use elftal_review::stats::Report;

use crate::browser::Browser;
use crate::drawings;
use crate::script::short_match;

const MARKUP: &str = "</script><!-- data --><b id=\"leak\" onclick='1'>&amp;é";

/// The right team's 5, who is always 0.3 m wrong about himself and 2 m about the ball.
pub fn insight(frame: &Frame) -> Insight {
    let (side, shirt) = (Side::Right, Shirt::new(5).unwrap());
    let position = frame
        .player(side, shirt)
        .unwrap()
        .motion
        .position
        .for_side(side);
    let option = |label: &str, score| WeighedOption {
        label: label.into(),
        target: Point::CENTRE,
        score,
    };
    Insight {
        time: frame.time,
        side,
        shirt,
        position: position + Vec2::new(0.3, 0.0),
        body: Heading::FORWARD,
        ball: frame.ball.position.for_side(side) + Vec2::new(0.0, 2.0),
        ball_velocity: Vec2::ZERO,
        mates: vec![BelievedPlayer {
            shirt: Shirt::new(3),
            position,
            age: 4,
        }],
        opponents: vec![BelievedPlayer {
            shirt: None,
            position: Point::new(f32::NAN, 1e30),
            age: u32::MAX,
        }],
        options: vec![option("hold", -0.25), option(MARKUP, 0.5)],
        reason: format!("reason at {}", frame.time.cycle),
        target: Some(Point::CENTRE),
        said: Some(MARKUP.into()),
        heard: None,
    }
}

fn write_page(mut log: GameLog, path: &Path) {
    log.teams[0] = MARKUP.into();
    log.warnings.push(MARKUP.into());
    let decisions = Decisions::pack(&log, log.frames.iter().map(insight).collect()).unwrap();
    let episodes = &[Episode {
        name: MARKUP.into(),
        from: 80,
        to: 100,
    }];
    let page = Page {
        log: &log,
        report: &Report::new(&log, None),
        episodes,
        decisions: decisions.as_slice(),
    };
    page.write(path).unwrap();
}

fn shows_the_decision_that_the_address_names(browser: &mut Browser) {
    browser.wait_for("document.querySelector('#reason')");
    assert_eq!(
        (browser.text("#cycle"), browser.text("#score")),
        ("110".into(), "1 – 0".into())
    );
    assert_eq!(browser.text("#reason"), "reason at 110");
    let options = browser.text("#options");
    assert!(options.starts_with(&format!("A{MARKUP} to (")), "{options}");
    assert!(
        options.contains("–0.500Bhold at (") && options.ends_with("–-0.250"),
        "{options}"
    );
    let panel = browser.text("#player");
    assert!(
        panel.contains("Own positionnow 0.30 m · mean 0.30 m") && panel.contains("Ballnow 2.00 m"),
        "{panel}"
    );
}

fn keeps_outside_text_as_text(browser: &mut Browser) {
    browser.click("[aria-controls=episodes]");
    assert!(browser.text("#episodes").contains(MARKUP));
    browser.click("[aria-controls=player]");
    for selector in ["#name-left", "#warnings", "#player", "#events", "title"] {
        assert!(browser.text(selector).contains(MARKUP), "{selector}");
    }
    assert_eq!(browser.eval("document.querySelectorAll('#leak').length"), 0);
}

fn moves_through_time(browser: &mut Browser) {
    for (key, cycle) in [
        ("ArrowRight", "111"),
        ("Home", "1"),
        ("PageDown", "32"),
        ("PageDown", "80"),
        ("ArrowLeft", "79"),
    ] {
        browser.press(key);
        assert_eq!(browser.text("#cycle"), cycle, "{key}");
    }
    browser.wait_for("location.hash === '#cycle=79&player=r5'");
    browser.click("#events .event");
    assert_eq!(browser.text("#cycle"), "32");
    browser.eval("scrubber.value = 99; scrubber.dispatchEvent(new Event('input'))");
    assert_eq!(browser.text("#cycle"), "100");
    (0..4).for_each(|_| browser.press("ArrowUp"));
    assert_eq!(browser.eval("speed.value"), "16");
    browser.press(" ");
    browser.wait_for("mode.textContent === 'time over' && play.ariaPressed === 'false'");
    assert_eq!(browser.text("#score"), "1 – 1");
}

fn draws_each_layer(browser: &mut Browser) {
    browser.eval("location.hash = 'cycle=45&player=r5'");
    browser.wait_for("cycle.textContent === '45'");
    for key in ["v", "k", "s", "o", "t", "b", "+", "-"] {
        browser.eval("window.before = pitch.toDataURL(), 0");
        browser.press(key);
        assert_eq!(browser.eval("before === pitch.toDataURL()"), false, "{key}");
    }
}

fn chooses_a_player_by_click(browser: &mut Browser) {
    // The left team's 7 stands where he passed from, at (20, 0).
    browser.click_on_pitch("#pitch", [20.0, 0.0]);
    assert_eq!(browser.text("#player h2"), format!("{MARKUP} 7"));
    assert!(browser.text("#player").contains("No flight recording"));
    browser.click("[aria-controls=maps]");
    assert_eq!(browser.text("#maps h2"), "Where player 7 was");
    browser.press("Escape");
    assert_eq!(
        browser.eval(
            "new Set([...document.querySelectorAll('.map')].map((map) => map.toDataURL())).size"
        ),
        3
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_works_in_chromium() {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("replay page {}", std::process::id()));
    let mut browser = Browser::start(&folder.join("profile"));
    let (page, single) = (folder.join("match.html"), folder.join("one frame.html"));
    let mut log = short_match().log();
    write_page(log.clone(), &page);
    browser.open(&page, "cycle=110&player=r5");
    shows_the_decision_that_the_address_names(&mut browser);
    keeps_outside_text_as_text(&mut browser);
    moves_through_time(&mut browser);
    draws_each_layer(&mut browser);
    chooses_a_player_by_click(&mut browser);
    drawings::are_unpacked_as_they_were_drawn(&mut browser, &log.frames[0]);
    assert_eq!(browser.text("#statistics .figure"), "1Goals1");
    assert_eq!(
        browser.requests().len(),
        1,
        "only the page itself is loaded"
    );

    log.frames.truncate(1);
    write_page(log, &single);
    browser.open(&single, "cycle=nonsense&player=x99");
    assert_eq!(browser.text("#cycle"), "1");
    drop(browser);
    std::fs::remove_dir_all(folder).ok();
}
