//! `elftal edit`, and the page of `elftal formation`.

use elftal_common::geometry::Point;
use elftal_common::settings::{Settings, built_in_files};
use elftal_player::formation::Formation;
use elftal_review::formation::{drawable, open};
use serde_json::{Value, json};

use crate::browser::Browser;
use crate::sandbox::{Sandbox, succeed};
use crate::served::Served;

/// In 12 cycles he reaches a target that is 4 m away, but not this one.
const TOO_FAR: &str = "\
# Mine
version = 1
cycles = 12
success = [\"player-at-target\"]
exercise = { skill = \"run\" }

ball = { at = [[10, 20], [-20, -10]] } # out of the way
ours = [{ shirt = 7, at = [-10, 10] }]
target = { at = [30, 10] } # too far
";

/// The fields are dropped in this order.
struct Page {
    browser: Browser,
    _served: Served,
}

impl Page {
    fn edit(sandbox: &Sandbox, arguments: &str) -> Option<Self> {
        let mut browser = Browser::start(&sandbox.path("profile"))?;
        let served = Served::start(sandbox, &format!("edit {arguments}"));
        browser.visit(&served.url);
        let mut page = Self {
            browser,
            _served: served,
        };
        page.settle();
        Some(page)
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

#[test]
fn a_scenario_is_dragged_undone_run_saved_and_then_drilled() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", TOO_FAR);
    let Some(mut page) = Page::edit(&sandbox, "mine.toml") else {
        return;
    };
    page.click("#fit");
    assert_eq!(page.success_rate(), "0.0%");

    page.drag([-10.0, 10.0], [-30.0, 0.0]);
    assert_near(pair(&page.keys()["ours"][0]["at"]), [-30.0, 0.0]);
    page.click("#undo");
    assert_eq!(page.source(), TOO_FAR);
    page.drag([30.0, 10.0], [-6.0, 10.0]);
    page.tap([15.0, -15.0]);
    page.drag([20.0, -10.0], [28.0, -5.0]);
    page.click("#mirror");
    let keys = page.keys();
    assert_near(pair(&keys["ball"]["at"][0]), [10.0, 28.0]);
    assert_near(pair(&keys["ball"]["at"][1]), [5.0, 20.0]);
    assert_near(pair(&keys["target"]["at"]), [-6.0, -10.0]);

    assert_eq!(page.success_rate(), "100.0%");
    page.click(".episodes button");
    page.browser
        .wait_for("hint.textContent.startsWith('Episode 1: success, player-at-target')");
    assert_eq!(sandbox.read("mine.toml"), TOO_FAR);
    page.click("#save");
    let saved = sandbox.read("mine.toml");
    assert!(
        saved.starts_with("# Mine\n") && saved.ends_with("} # too far\n"),
        "{saved}"
    );
    assert_eq!(
        sandbox.json("drill mine.toml --in-process -n 4")["successes"],
        4
    );
}

#[test]
fn an_invalid_scenario_and_a_changed_file_are_explained_on_the_page() {
    let sandbox = Sandbox::new();
    let Some(mut page) = Page::edit(&sandbox, "finish") else {
        return;
    };
    page.click("[data-thing=ball]");
    page.browser.screenshots("edit-scenario");
    page.success_rate();
    page.browser.screenshots("edit-run");
    page.click(".episodes button");
    page.browser
        .wait_for("document.querySelector('.replay button')?.textContent === 'Play'");
    page.browser.screenshots("edit-episode");
    page.click("[aria-controls=edit]");
    page.click("#add-theirs");
    page.browser.fill("[aria-label=Shirt]", "1");
    page.click("#save");
    assert!(
        page.browser
            .text("#messages")
            .contains("the same shirt twice")
    );
    assert!(!sandbox.path("finish.toml").exists());

    page.browser.fill("#source", "ball = {");
    page.settle();
    assert!(page.browser.text("#edit").contains("cannot be drawn"));
    page.click("#undo");
    page.click("#delete");
    sandbox.write("finish.toml", "precious");
    page.click("#save");
    assert_eq!(sandbox.read("finish.toml"), "precious");
    page.browser.screenshots("edit-conflict");
    page.click("#overwrite");
    assert_eq!(
        sandbox.read("finish.toml"),
        Settings::default()
            .document("scenarios/finish.toml")
            .unwrap()
    );
}

#[test]
fn every_built_in_scenario_is_drawn_and_mirrored() {
    let sandbox = Sandbox::new();
    let Some(mut page) = Page::edit(&sandbox, "run") else {
        return;
    };
    for (name, text) in built_in_files().filter(|(name, _)| name.starts_with("scenarios/")) {
        page.browser.fill("#source", text);
        page.settle();
        page.click("[data-thing=\"ours 0\"]");
        page.browser.click("#mirror");
        page.click("#mirror");
        assert_eq!(page.browser.text("#messages"), "", "{name}");
        assert_eq!(page.source(), text);
    }
}

#[test]
fn keys_move_and_delete_what_is_chosen_and_regions_change_their_shape() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", TOO_FAR);
    let Some(mut page) = Page::edit(&sandbox, "mine.toml") else {
        return;
    };
    page.click("#fit");
    page.tap([30.0, 10.0]);
    page.browser.press("ArrowLeft");
    page.settle();
    page.click("#circle");
    let knob = 3.0 * std::f32::consts::FRAC_1_SQRT_2;
    page.drag([29.9 + knob, 10.0 - knob], [29.9, 2.0]);
    let target = &page.keys()["target"];
    assert_eq!(target["at"], json!([29.9, 10]));
    assert_near(pair(&target["radius"]), [0.0, 8.0]);
    page.browser.press("Delete");
    page.settle();
    assert!(page.source().ends_with("# too far\n"));
    assert!(page.browser.text("#messages").contains("needs a `target`"));
}

#[test]
fn samples_are_changed_added_moved_deleted_and_mirrored() {
    let sandbox = Sandbox::new();
    let Some(mut page) = Page::edit(&sandbox, "4-3-3") else {
        return;
    };
    let count = |page: &mut Page| page.keys()["attack"]["samples"].as_array().unwrap().len();
    let original = open("4-3-3").unwrap();
    // On the left, which only mirrors the right, and between the samples.
    page.drag([0.0, 0.0], [-9.0, -24.0]);
    let ball = Point::new(-9.0, -24.0);
    page.drag(original.places(ball, 1.0)[7].into(), [30.0, -20.0]);
    assert_eq!(count(&mut page), 17);
    page.browser.screenshots("edit-formation");
    page.drag([-36.0, 32.0], [-30.0, 26.0]);
    page.tap([50.0, 14.0]);
    page.click("#delete");
    page.click("#mirror");
    assert_eq!(count(&mut page), 16 + 9);
    page.click("#kick-off");
    page.drag([-1.0, 21.0], [-4.0, 28.0]);
    page.click("#save");

    let saved = Formation::parse("saved", &sandbox.read("4-3-3.toml")).unwrap();
    assert!(sandbox.read("4-3-3.toml").starts_with("# Four backs"));
    assert!(saved.places(ball, 1.0)[7].distance(Point::new(30.0, -20.0)) < 1.0);
    assert_near(
        saved.places(Point::new(-30.0, -26.0), 1.0)[9],
        [-2.0, -11.0],
    );
    assert_near(saved.roles()[7].kick_off, [-4.0, -28.0]);
}

#[test]
fn homes_and_a_file_of_fedit2_are_edited_on_both_wings() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("formation 4-3-3 --out theirs.conf --old-text"));
    for (name, file, ball, role) in [
        ("4-4-2", "4-4-2.toml", [18.0, 32.0], 6),
        ("theirs.conf", "theirs.conf", [18.0, 32.0], 7),
    ] {
        let before = open(if name == file { "4-3-3" } else { name }).unwrap();
        let Some(mut page) = Page::edit(&sandbox, name) else {
            return;
        };
        page.drag([0.0, 0.0], ball);
        page.drag(before.places(ball.into(), 1.0)[role].into(), [30.0, -24.0]);
        page.browser.screenshots(&format!("edit-{name}"));
        page.click("#save");
        let saved = Formation::parse(file, &sandbox.read(file)).unwrap();
        assert_near(saved.places(ball.into(), 1.0)[role], [30.0, -24.0]);
        assert_near(
            saved.places(Point::new(ball[0], -ball[1]), 1.0)[role + 1],
            [30.0, 24.0],
        );
    }
    assert!(
        sandbox
            .read("theirs.conf")
            .starts_with("Formation DelaunayTriangulation 2\n")
    );
}

#[test]
fn a_set_plays_spot_is_dragged_on_either_wing() {
    let sandbox = Sandbox::new();
    let Some(mut page) = Page::edit(&sandbox, "set-plays") else {
        return;
    };
    page.drag([46.0, 6.0], [48.0, 10.0]);
    page.browser.screenshots("edit-set-plays");
    page.click("#mirror");
    page.drag([41.5, -30.0], [36.5, -28.0]);
    page.click("#add-towards_goal");
    page.click("#save");
    let spots = &page.keys()["plays"][2]["spots"];
    assert_near(pair(&spots[2]["at"]), [48.0, 10.0]);
    assert_near(pair(&spots[1]["from_ball"]), [-15.0, -5.0]);
    assert!(spots[5]["towards_goal"].is_number());
    sandbox.write("mine.toml", "tactics.set_plays_file = 'set-plays.toml'");
    assert_eq!(sandbox.read("set-plays.toml"), page.source());
    succeed(&mut sandbox.elftal("check mine.toml"));
}

#[test]
fn the_formation_page_puts_players_where_they_put_themselves() {
    let sandbox = Sandbox::new();
    let Some(mut browser) = Browser::start(&sandbox.path("profile")) else {
        return;
    };
    succeed(&mut sandbox.elftal("formation 4-3-3"));
    browser.open(&sandbox.path("formation.html"), "");
    browser.drag_on_pitch("#pitch", [0.0, 0.0], [20.0, -10.0]);
    let shown = browser.eval(
        "[...roles.lastChild.querySelectorAll('small')].map((cell) => Number(cell.textContent))",
    );
    assert_near(
        open("4-3-3").unwrap().places(Point::new(20.0, -10.0), 1.0)[9],
        pair(&shown),
    );
    browser.screenshots("formation");

    let own = open("4-3-3").unwrap();
    let imported =
        Formation::parse("imported", &own.to_toml().replace("samples =", "fedit2 =")).unwrap();
    let balls = (0..150).map(|step| {
        Point::new(
            (step % 15) as f32 * 7.4 - 52.1,
            (step / 15) as f32 * 7.5 - 33.9,
        )
    });
    let balls: Vec<_> = balls.collect();
    for formation in [own, imported, open("5-3-2").unwrap()] {
        let drawn = browser.eval(&format!(
            "import('shape.js').then(({{ placeOf, placesAt, teamOf }}) => {}.map((ball) =>
                placesAt(teamOf({}, 'defend'), placeOf(ball)).map(({{ x, y }}) => [x, y])))",
            json!(balls),
            drawable(&formation)
        ));
        let drawn: Vec<Vec<Point>> = serde_json::from_value(drawn).unwrap();
        assert_eq!(drawn.len(), balls.len());
        for (&ball, drawn) in balls.iter().zip(drawn) {
            let mut pairs = formation.places(ball, 0.0).into_iter().zip(drawn);
            assert!(
                pairs.all(|(real, drawn)| real.distance(drawn) < 0.01),
                "{ball:?}"
            );
        }
    }
}
