//! `elftal watch`, on a server that someone else runs.

use std::process::{Child, Stdio};

use elftal_matches::server::Ports;

use crate::browser::Browser;
use crate::live::{expose, submit, visit, wait_for_text};
use crate::sandbox::{Sandbox, rcssserver};

const PRACTICE: [&str; 2] = [env!("CARGO_BIN_EXE_elftal"), "server"];

/// A server that waits for its kick-off, with one player on the pitch.
struct Ground([Child; 2]);

impl Ground {
    fn start(sandbox: &Sandbox, words: &[&str], ports: &Ports, team: &str) -> Self {
        let options = [
            ("port", ports.player()),
            ("coach_port", ports.trainer()),
            ("olcoach_port", ports.coach()),
        ];
        let mut server = sandbox.command(words[0]);
        server
            .args(&words[1..])
            .args(options.map(|(name, port)| format!("server::{name}={port}")));
        let mut player = sandbox.command(env!("CARGO_BIN_EXE_elftal-player"));
        let invitation = sandbox.read("stderr");
        let mut words = invitation.split_whitespace();
        let (name, show_port) = words.find_map(|word| word.split_once("_PORT=")).unwrap();
        player
            .args(["--port", &ports.player().to_string(), "--team", team])
            .env(format!("{name}_PORT"), show_port);
        Self([server, player].map(|mut command| {
            let command = command.env("RCSS_CONF_DIR", sandbox.path(""));
            command
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap()
        }))
    }
}

impl Drop for Ground {
    fn drop(&mut self) {
        for process in &mut self.0 {
            process.kill().ok();
            process.wait().ok();
        }
    }
}

fn kicks_off(browser: &mut Browser) {
    wait_for_text(browser, "#name-left", "First");
    browser.wait_for("document.querySelector('#kick-off') && view.live.minds.includes('l1')");
    browser.screenshots("watch");
    browser.click("#kick-off");
    browser.wait_for("parseInt(cycle.textContent) > 5");
    browser.click("#drop-ball");
    wait_for_text(browser, "#mode", "play on");
    browser.press(" ");
}

/// The page loads itself anew for another match, which ends any script that waits in it.
fn shows_the_next_server(browser: &mut Browser, start: impl FnOnce() -> Ground) {
    let _ground = browser.until_it_navigates(|_| start());
    expose(browser);
    wait_for_text(browser, "#name-left", "Second");
    assert!(browser.text("#cycle").starts_with('0'));
}

#[test]
#[ignore = "needs Chromium"]
fn watch_joins_the_practice_server_and_the_next_one_after_a_pause() {
    let (sandbox, ports) = (Sandbox::new(), Ports::free().unwrap());
    let (_served, mut browser) = visit(&sandbox, &format!("watch --port {}", ports.player()));
    wait_for_text(&mut browser, "#badge", "No server");
    let ground = Ground::start(&sandbox, &PRACTICE, &ports, "First");
    kicks_off(&mut browser);
    browser.wait_for("view.live.standing");
    browser.click("[aria-controls=player]");
    browser.click(".squad.left button");
    submit(&mut browser, "command", "turn 10");
    wait_for_text(&mut browser, "#notice", "At the next step");
    drop(ground);
    wait_for_text(&mut browser, "#notice", "The server is gone");
    browser.click("#drop-ball");
    wait_for_text(&mut browser, "#notice", "there is no server");
    shows_the_next_server(&mut browser, || {
        Ground::start(&sandbox, &PRACTICE, &ports, "Second")
    });
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn watch_joins_rcssserver_and_the_next_one() {
    let (sandbox, ports, server) = (Sandbox::new(), Ports::free().unwrap(), rcssserver());
    let (_served, mut browser) = visit(&sandbox, &format!("watch --port {}", ports.player()));
    let ground = Ground::start(&sandbox, &[&server], &ports, "First");
    kicks_off(&mut browser);
    wait_for_text(&mut browser, "#badge", "Back to live");
    drop(ground);
    shows_the_next_server(&mut browser, || {
        Ground::start(&sandbox, &[&server], &ports, "Second")
    });
}
