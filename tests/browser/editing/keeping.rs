//! No edit is lost, and the page tells the truth about what is saved.

use super::Page;
use crate::browser::PHONE;
use crate::live::wait_for_text;
use crate::sandbox::{Sandbox, succeed};

const MINE: &str = "version = 1\ncycles = 5\nball = {}\nours = [{ shirt = 7 }]\n";

impl Page {
    /// Types at the start of the Text tab, and stays in the box.
    fn type_text(&mut self, text: &str) {
        self.click("[aria-controls=text]");
        self.browser
            .eval("source.focus(), source.setSelectionRange(0, 0)");
        self.browser
            .call("Input.insertText", serde_json::json!({ "text": text }));
        self.settle();
    }
}

#[test]
#[ignore = "needs Chromium"]
fn typed_text_outlives_a_reload_ctrl_c_and_a_crash() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", MINE);
    let mut text = MINE.to_owned();
    for (round, end) in ["INT", "KILL", "TERM"].into_iter().enumerate() {
        let mut page = Page::edit(&sandbox, "mine.toml");
        assert_eq!(page.source(), MINE);
        if round > 0 {
            page.click("#restore");
        }
        page.type_text(&format!("# {end}\n"));
        text.insert_str(0, &format!("# {end}\n"));
        page.browser.reload();
        page.settle();
        assert_eq!(
            (page.source(), page.browser.text("#saved")),
            (text.clone(), "not saved".into())
        );
        page.served.signal(end);
        wait_for_text(&mut page.browser, "#messages", "elftal has ended");
        assert_eq!(
            sandbox.read("stderr").contains("They are kept"),
            end != "KILL"
        );
    }
    let mut page = Page::edit(&sandbox, "mine.toml");
    page.click("#restore");
    page.click("#save");
    assert_eq!(
        (sandbox.read("mine.toml"), page.browser.text("#saved")),
        (text, "saved".into())
    );
    let names = sandbox
        .path("")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    assert_eq!(
        names
            .filter(|name| name.to_string_lossy().contains("draft"))
            .count(),
        0
    );

    std::fs::remove_file(sandbox.path("mine.toml")).unwrap();
    wait_for_text(&mut page.browser, "#saved", "not saved");
}

#[test]
#[ignore = "needs Chromium"]
fn the_command_after_saving_plays_the_file() {
    let sandbox = Sandbox::new();
    for (arguments, shortly) in [
        ("mine --from kick", "-n 1"),
        ("4-4-2", "--in-process --cycles 20"),
        ("it's.conf --from 4-3-3", "--in-process --cycles 20"),
        ("set-plays", "--in-process --cycles 20"),
    ] {
        let mut page = Page::edit(&sandbox, arguments);
        page.click("#save");
        let command =
            page.browser
                .text("#play-it")
                .replacen("elftal", env!("CARGO_BIN_EXE_elftal"), 1);
        succeed(
            sandbox
                .command("sh")
                .args(["-c", &format!("{command} {shortly}")]),
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_broken_file_opens_at_its_line_and_a_phone_keeps_the_fault_in_view() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", &MINE.replace("{}", "{} oops"));
    let mut page = Page::edit(&sandbox, "mine.toml");
    assert!(page.browser.shows("#source"));
    assert_eq!(page.browser.text("#line-numbers mark"), "3\n");
    page.browser.screenshots("edit-broken");
    page.browser.fill("#source", MINE);
    page.click("[aria-controls=edit]");
    page.browser.resize(PHONE);
    page.browser.fill("#cycles", "2.5");
    page.settle();
    assert!(
        page.browser
            .text("#messages")
            .contains("expected a whole number")
    );
    page.browser.eval("scrollTo(0, 1e6)");
    assert!(
        ["#save", "#pitch", "#messages .problem"]
            .iter()
            .all(|part| page.browser.shows(part))
    );
    page.browser.screenshots("edit-scrolled");
}

#[test]
#[ignore = "needs Chromium"]
fn a_run_is_seen_and_stopped_after_a_reload() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "attack-corner");
    page.click("[aria-controls=run]");
    page.browser.fill("#episodes", "1000");
    page.click("#start");
    page.browser.wait_for("start.disabled");
    page.browser.reload();
    page.browser
        .wait_for("document.querySelector('#rate') && !document.querySelector('#stop').disabled");
    page.click("#stop");
    wait_for_text(&mut page.browser, "#run", "you stopped it");
}
