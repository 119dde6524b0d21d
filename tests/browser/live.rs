//! Watching and steering a match from its page.

use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::Shirt;
use elftal_review::log::GameLog;

use crate::browser::Browser;
use crate::sandbox::{Sandbox, succeed};
use crate::served::Served;

/// Opens a live page, with its modules `match.js` and `state.js` as the globals `data` and `view`.
pub fn visit(sandbox: &Sandbox, arguments: &str) -> (Served, Browser) {
    let mut browser = Browser::start(&sandbox.path("profile"));
    let served = Served::start(sandbox, arguments);
    browser.visit(&served.url);
    expose(&mut browser);
    (served, browser)
}

pub fn expose(browser: &mut Browser) {
    browser.eval("(async () => { window.data = await import('match.js'); window.view = (await import('state.js')).state })()");
}

pub fn wait_for_text(browser: &mut Browser, selector: &str, text: &str) {
    browser.wait_for(&format!(
        "document.querySelector('{selector}')?.textContent.includes({text:?})"
    ));
}

pub fn submit(browser: &mut Browser, form: &str, text: &str) {
    browser.fill(&format!("#{form}"), text);
    browser.click(&format!("#{form}-submit"));
}

pub fn cycle(browser: &mut Browser) -> u64 {
    browser
        .eval("parseInt(cycle.textContent)")
        .as_u64()
        .unwrap()
}

pub fn place(browser: &mut Browser, track: &str) -> [f32; 2] {
    let place = browser.eval(&format!("data.place({track}, view.frame)"));
    ["x", "y"].map(|axis| place[axis].as_f64().unwrap() as f32)
}

pub fn step(browser: &mut Browser) {
    let frame = browser.eval("view.frame");
    browser.click("#forward");
    browser.wait_for(&format!("view.frame > {frame} && view.live.standing"));
    assert_eq!(browser.eval("view.frame - 1"), frame);
}

fn scrubs_back_while_play_goes_on(browser: &mut Browser) {
    browser.wait_for(
        "badge.textContent === 'Live' && view.frame > 15 && mode.textContent === 'play on'",
    );
    browser.fill("#scrubber", "5");
    let (shown, newest) = (cycle(browser), browser.eval("data.lastFrame"));
    browser.wait_for(&format!("data.lastFrame > {newest} + 5"));
    assert_eq!(cycle(browser), shown);
    assert!(browser.text("#badge").starts_with("Back to live"));
    browser.screenshots("live-behind");
    browser.click("#badge");
    wait_for_text(browser, "#badge", "Live");
    assert!(cycle(browser) > shown + 10);
}

/// Gives the cycle after the changes.
fn pauses_steps_drags_and_commands(browser: &mut Browser) -> u32 {
    browser.press(" ");
    browser.wait_for("view.live.standing && badge.textContent === 'Paused'");
    step(browser);
    for (track, to) in [
        ("data.ball", [10.0, -30.0]),
        ("data.players[0]", [-30.0, 30.0]),
    ] {
        let from = place(browser, track);
        // The server's answer, in which it stands still, replaces this velocity.
        browser.eval(&format!("{track}.vx[view.frame] = 9"));
        browser.drag_on_pitch("#pitch", from, to);
        browser.wait_for(&format!("{track}.vx[view.frame] === 0"));
    }
    browser.click_on_pitch("#pitch", [-30.0, 30.0]);
    wait_for_text(browser, "#player h2", "Elftal 1");
    browser.wait_for("document.querySelector('#behaviours .won')");
    submit(browser, "command", "bye");
    wait_for_text(browser, "#notice", "(bye) is no command for left #1");
    submit(browser, "command", "turn 77");
    wait_for_text(browser, "#notice", "At the next step");
    browser.screenshots("live-paused");
    step(browser);
    wait_for_text(
        browser,
        "#notice",
        "The server carried out (turn 77) for left #1.",
    );
    let changed = cycle(browser) as u32;
    browser.press("ArrowLeft");
    assert_eq!(browser.text("#commands code"), "turn 77");
    assert!(browser.text("#reason").ends_with("commanded by hand"));
    browser.press("End");
    changed
}

fn is_told_of_commands_that_fail(browser: &mut Browser) {
    for (button, command, why) in [
        (":nth-child(2)", "catch 0", "only the keeper may catch"),
        (
            ":last-child",
            "change_player_type 2 5",
            "cannot_sub_while_playon",
        ),
    ] {
        browser.click("[aria-controls=player]");
        browser.click(&format!(".squad.left {button}"));
        submit(browser, "command", command);
        wait_for_text(browser, "#notice", "At the next step");
        step(browser);
        wait_for_text(browser, "#notice", why);
    }
    browser.click_on_pitch("#pitch", [-30.0, 30.0]);
}

fn is_refused_breakpoints_that_never_come(browser: &mut Browser) {
    browser.fill("#break-kind", "behaviour");
    submit(browser, "break", "playball");
    wait_for_text(browser, "#notice", "left #1 has no behaviour `playball`");
    assert!(browser.text("#notice").contains("line-up, "));
    browser.fill("#break-kind", "cycle");
    submit(browser, "break", "1201");
    wait_for_text(browser, "#notice", "the match ends at 1200");
}

fn saves_the_moment(browser: &mut Browser, sandbox: &Sandbox) {
    sandbox.write("taken.toml", "mine");
    for (name, answer) in [
        ("../up", "letters, digits"),
        ("taken", "is already there"),
        ("moment", "elftal drill moment.toml"),
    ] {
        submit(browser, "scenario", name);
        wait_for_text(browser, "#notice", answer);
    }
    assert_eq!(sandbox.read("taken.toml"), "mine");
    succeed(&mut sandbox.elftal("drill moment.toml -n 1 --in-process"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_watched_match_is_scrubbed_paused_stepped_and_changed() {
    let sandbox = Sandbox::new();
    let arguments =
        "match --watch --cycles 1200 --seed 1 --left-players 4 --right-players 3 --out logs";
    let (served, mut browser) = visit(&sandbox, arguments);
    scrubs_back_while_play_goes_on(&mut browser);
    let changed = pauses_steps_drags_and_commands(&mut browser);
    is_told_of_commands_that_fail(&mut browser);
    is_refused_breakpoints_that_never_come(&mut browser);
    saves_the_moment(&mut browser, &sandbox);

    submit(&mut browser, "break", &(changed + 30).to_string());
    wait_for_text(&mut browser, "#breakpoints", "cycle");
    browser.fill("#speed", "1000");
    browser.click("#play");
    browser.wait_for(&format!(
        "view.live.standing && parseInt(cycle.textContent) > {changed} + 2"
    ));
    assert_eq!(cycle(&mut browser), u64::from(changed) + 30);
    browser.click("#play");
    browser.wait_for("view.live.result === 'Finished' && cycle.textContent.startsWith('1200')");
    browser.wait_for("data.match.report.cycles === 1200");
    browser.click("[aria-controls=statistics]");
    browser.screenshots("live-over");
    assert!(
        browser
            .requests()
            .iter()
            .all(|url| url.starts_with(served.url.split('?').next().unwrap()))
    );
    drop(browser);
    assert!(served.finish().success(), "{}", sandbox.read("stderr"));

    let log = GameLog::read(&sandbox.path("logs/match.rcg")).unwrap();
    let after = log
        .frames
        .iter()
        .position(|frame| frame.time.cycle == changed)
        .unwrap();
    let [before, keeper] =
        [after - 1, after].map(|index| log.frames[index].player(Side::Left, Shirt::FIRST).unwrap());
    assert!(
        log.frames[after]
            .ball
            .position
            .for_side(Side::Left)
            .distance(Point::new(10.0, -30.0))
            < 0.5
    );
    assert!(
        keeper
            .motion
            .position
            .for_side(Side::Left)
            .distance(Point::new(-30.0, 30.0))
            < 0.5
    );
    let turned = (keeper.body.for_side(Side::Left) - before.body.for_side(Side::Left)).degrees();
    assert!((turned - 77.0).abs() < 8.0, "{turned}");
}

#[test]
#[ignore = "needs Chromium"]
fn a_watched_drill_lists_its_episodes() {
    let sandbox = Sandbox::new();
    let (served, mut browser) = visit(&sandbox, "drill kick -n 8 --watch");
    browser.wait_for(
        "view.live?.result && document.querySelectorAll('#episode-grid button').length === 8",
    );
    browser.click("#episode-grid :nth-child(3)");
    assert!(browser.text("#file").starts_with("3: "));
    browser.screenshots("live-drill");
    drop(browser);
    assert!(served.finish().success());
}
