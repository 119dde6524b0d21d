//! `elftal debug`.

use std::io::Write;
use std::net::TcpStream;

use crate::live::{cycle, submit, visit, wait_for_text};
use crate::sandbox::{Sandbox, succeed, wait_until};
use crate::served::Served;

#[test]
#[ignore = "needs Chromium"]
fn a_player_stops_at_each_kind_of_breakpoint_with_his_mind_on_the_page() {
    let sandbox = Sandbox::new();
    // With these he marks as soon as they have the ball, after their kick-off at the latest.
    sandbox.write(
        "eager.toml",
        "tactics.defence = { mark_worth = 100, mark_range = [60, 60, 60] }",
    );
    let arguments =
        "debug 7 --ours eager.toml --cycles 400 --seed 3 --speed max --break-mode play_on";
    let (served, mut browser) = visit(&sandbox, arguments);
    wait_for_text(&mut browser, "#notice", "Breakpoint: play_on begins");
    browser.wait_for("view.live.standing && document.querySelector('#behaviours .declined')");
    let (now, behaviour) = (cycle(&mut browser), browser.text("#behaviours .won"));
    assert_eq!(browser.text("#player h2"), "eager 7");
    assert!(!browser.text("#commands code").is_empty());
    wait_until("his decision is printed", || {
        sandbox
            .read("stdout")
            .contains(&format!("\n{now},0 left #7 {behaviour}"))
    });
    browser.click("#breakpoints button");

    browser.fill("#break-kind", "behaviour");
    submit(&mut browser, "break", "mark");
    wait_for_text(&mut browser, "#breakpoints", "left 7: mark");
    browser.click("#play");
    wait_for_text(&mut browser, "#notice", "left #7 turns to mark");
    wait_for_text(&mut browser, "#behaviours .won", "mark");
    assert_ne!(browser.eval("view.mind.behaviour[view.frame - 1]"), "mark");
    browser.screenshots("debug");
    for layer in ["ground", "marking", "interception"] {
        let changed = format!(
            "(async (before) => {{ [...drawings.children].find((chip) => chip.textContent === '{layer}').click();
                await 0; return before !== pitch.toDataURL() }})(pitch.toDataURL())"
        );
        assert_eq!(browser.eval(&changed), true, "{layer}");
    }
    browser.screenshots("debug-ground");
    browser.click("#breakpoints button");
    browser.click("#play");
    browser.wait_for("!view.live.paused");
    drop(browser);
    assert!(served.finish().success(), "{}", sandbox.read("stderr"));
    let printed = sandbox.read("stdout");
    let lines: Vec<_> = printed
        .lines()
        .filter(|line| line.contains(" left #7 "))
        .collect();
    assert!(
        lines.len() > 350 && lines.iter().all(|line| line.len() < 120),
        "{printed}"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_coach_and_the_keeper_are_debugged_likewise() {
    let sandbox = Sandbox::new();
    let keeper = succeed(&mut sandbox.elftal("debug keeper --scenario save -n 2 --speed max"));
    assert!(
        String::from_utf8_lossy(&keeper.stdout).contains(" left #1 "),
        "{keeper:?}"
    );
    let arguments = "debug coach --seed 161294 --speed max --break-cycle 3 --break-substitution";
    let (_served, mut browser) = visit(&sandbox, arguments);
    wait_for_text(&mut browser, "#notice", "cycle 3 is reached");
    wait_for_text(&mut browser, ".remark.line-up", "1 (keeper) has type");
    assert_eq!(
        browser.eval("document.querySelectorAll('.remark.change').length"),
        0
    );
    browser.click("#play");
    wait_for_text(&mut browser, "#notice", "the left team replaces a player");
    wait_for_text(&mut browser, ".remark.change", "Type ");
    assert_eq!(
        browser.eval("document.querySelectorAll('.stamina-charts canvas').length"),
        11
    );
    browser.click("#breakpoints :last-child");
    submit(&mut browser, "break", "3100");
    wait_for_text(&mut browser, "#breakpoints", "3100");
    browser.click("#play");
    wait_for_text(&mut browser, "#notice", "cycle 3100 is reached");
    wait_for_text(&mut browser, ".remark.declined", "stays on");
    browser.screenshots("debug-coach");
    let printed = sandbox.read("stdout");
    for words in [
        "The line-up: ",
        "comes off after cycle",
        "May spend all",
        "is replaced. ",
        "stays on. ",
    ] {
        assert!(printed.contains(words), "{words}: {printed}");
    }
    assert!(
        !printed.contains("elftal1") && !printed.contains("..."),
        "{printed}"
    );
}

#[test]
fn what_could_never_be_debugged_is_refused() {
    let sandbox = Sandbox::new();
    for (arguments, cause) in [
        ("debug 12", "1 to 11"),
        ("debug 3 --scenario kick", "[7]"),
        ("debug 7 --break-behaviour makr", "mark"),
        (
            "debug keeper --break-behaviour play-ball",
            "His behaviours are: ",
        ),
        ("debug 7 --cycles 200 --break-cycle 201", "ends at 200"),
        ("debug 7 --break-mode corner", "not a play mode"),
        ("debug 7 --speed 0", "0.1 to 100"),
        ("match --watch --in-process", "--in-process"),
        ("drill kick --watch --in-process", "--in-process"),
    ] {
        let refusal = sandbox.refusal(arguments);
        assert!(refusal.contains(cause), "{arguments}: {refusal}");
    }
}

/// `HOLD_SECONDS` sets how long.
#[test]
#[ignore = "needs gdb"]
fn a_player_held_in_gdb_finishes_his_match() {
    let sandbox = Sandbox::new();
    let seconds = std::env::var("HOLD_SECONDS").unwrap_or("12".into());
    sandbox.write("impatient.toml", "[runtime]\nsilence_timeout = 9.0\n");
    let served = Served::start(
        &sandbox,
        "debug 7 --external --ours impatient.toml --cycles 200 --speed max --out logs",
    );
    wait_until("the seat is open", || {
        sandbox.read("stderr").contains("gdb --args")
    });
    let invitation = sandbox.read("stderr");
    let line = invitation
        .lines()
        .find(|line| line.contains("gdb --args"))
        .unwrap();
    // He sends two datagrams a cycle, and gdb stops before and after each.
    let session = format!(
        "gdb -batch -return-child-result -ex 'catch syscall sendto' -ex 'ignore 1 600' -ex run \
         -ex 'shell sleep {seconds}' -ex delete -ex continue --args"
    );
    let gdb = succeed(
        sandbox
            .command("sh")
            .args(["-c", &line.replace("gdb --args", &session)]),
    );
    let transcript = String::from_utf8_lossy(&gdb.stdout);
    assert!(
        transcript.contains("Catchpoint 1 (call to") && transcript.contains("exited normally"),
        "{gdb:?}"
    );
    assert!(served.finish().success(), "{}", sandbox.read("stderr"));
    let commands = sandbox.read("logs/match.rcl");
    for cycle in 1..200 {
        let has_acted =
            |line: &&str| line.starts_with(&format!("{cycle},")) && line.contains("impatient_7: ");
        assert!(
            commands.lines().any(|line| has_acted(&line)),
            "he missed cycle {cycle}"
        );
    }
}

#[test]
fn a_page_that_reads_nothing_holds_no_match_up() {
    let sandbox = Sandbox::new();
    let served = Served::start(&sandbox, "debug 7 --scenario run-far -n 30 --speed max");
    let (host, query) = served.url["http://".len()..].split_once('/').unwrap();
    let mut page = TcpStream::connect(host).unwrap();
    write!(
        page,
        "GET /stream{query} HTTP/1.1\r\nHost: {host}\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\
         Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n\r\n"
    )
    .unwrap();
    // This is said only while a page is still connected.
    wait_until("the drill ends", || {
        sandbox.read("stderr").contains("The page is served until")
    });
    drop(page);
    assert!(served.finish().success());
}
