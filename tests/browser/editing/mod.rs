//! `elftal edit`, and the page of `elftal formation`.

mod formations;
mod keeping;
mod scenarios;

use elftal_common::geometry::Point;
use serde_json::Value;

use crate::browser::Browser;
use crate::sandbox::Sandbox;
use crate::served::Served;

/// The fields are dropped in this order.
struct Page {
    browser: Browser,
    served: Served,
}

impl Page {
    fn edit(sandbox: &Sandbox, arguments: &str) -> Self {
        let mut browser = Browser::start(&sandbox.path("profile"));
        let served = Served::start(sandbox, &format!("edit {arguments}"));
        browser.visit(&served.url);
        let mut page = Self { browser, served };
        page.settle();
        page
    }

    fn settle(&mut self) {
        self.browser
            .wait_for("document.body.dataset.busy === 'false'");
    }

    fn click(&mut self, selector: &str) {
        self.browser.click(selector);
        self.settle();
    }

    fn tap(&mut self, at: [f32; 2]) {
        self.browser.click_on_pitch("#pitch", at);
        self.settle();
    }

    fn drag(&mut self, from: [f32; 2], to: [f32; 2]) {
        self.browser.drag_on_pitch("#pitch", from, to);
        self.settle();
    }

    fn source(&mut self) -> String {
        self.browser
            .eval("document.getElementById('source').value")
            .as_str()
            .unwrap()
            .to_owned()
    }

    fn keys(&mut self) -> Value {
        elftal_common::settings::parse_toml("page", &self.source()).unwrap()
    }

    fn success_rate(&mut self) -> String {
        self.click("[aria-controls=run]");
        self.browser.fill("#episodes", "4");
        self.click("#start");
        self.browser.wait_for(
            "/\\d of 4/.test(run.textContent) && !/has changed/.test(run.textContent) && !start.disabled",
        );
        self.browser.text("#rate")
    }
}

/// A mouse is exact to a pixel, which is a decimetre or so.
#[track_caller]
fn assert_near(found: impl Into<[f32; 2]>, wanted: [f32; 2]) {
    let found = Point::from(found.into());
    assert!(
        found.distance(wanted.into()) < 0.35,
        "{found:?} is not {wanted:?}"
    );
}

fn pair(value: &Value) -> [f32; 2] {
    serde_json::from_value(value.clone()).unwrap()
}
