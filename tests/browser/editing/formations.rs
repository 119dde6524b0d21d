use elftal_common::geometry::Point;
use elftal_player::formation::Formation;
use elftal_review::formation::{drawable, open};
use serde_json::json;

use super::{Page, assert_near, pair};
use crate::browser::Browser;
use crate::sandbox::{Sandbox, succeed};

#[test]
#[ignore = "needs Chromium"]
fn samples_are_changed_added_moved_deleted_and_mirrored() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "4-3-3");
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
        original.places(Point::new(-36.0, -32.0), 1.0)[9].into(),
    );
    assert_near(saved.roles()[7].kick_off, [-4.0, -28.0]);
}

#[test]
#[ignore = "needs Chromium"]
fn homes_and_a_file_of_fedit2_are_edited_on_both_wings() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("formation 4-3-3 --out theirs.conf --old-text"));
    for (name, file, ball, role) in [
        ("4-4-2", "4-4-2.toml", [18.0, 32.0], 6),
        ("theirs.conf", "theirs.conf", [18.0, 32.0], 7),
    ] {
        let before = open(if name == file { "4-3-3" } else { name }).unwrap();
        let mut page = Page::edit(&sandbox, name);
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
#[ignore = "needs Chromium"]
fn a_set_plays_spot_is_dragged_on_either_wing() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "set-plays");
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
#[ignore = "needs Chromium"]
fn the_formation_page_puts_players_where_they_put_themselves() {
    let sandbox = Sandbox::new();
    let mut browser = Browser::start(&sandbox.path("profile"));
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
            (step / 15) as f32 * 7.2 - 31.2,
        )
    });
    let balls: Vec<_> = balls.collect();
    // Wings that differ in the middle, a sliver on the rim, and a left wing of its own.
    let odd = own
        .to_toml()
        .replace("[-9, 0]", "[-9, 7]")
        .replace("ball = [36, 32]", "ball = [44, 34]");
    let parted = odd.replace("ball = [-18, 32]", "ball = [-18, -32]");
    let [odd, parted] = [odd, parted].map(|text| Formation::parse("odd", &text).unwrap());
    for formation in [own, imported, odd, parted, open("5-3-2").unwrap()] {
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

#[test]
#[ignore = "needs Chromium"]
fn a_sideways_nudge_of_a_home_changes_only_y() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "4-4-2");
    let before = page.source();
    page.drag([0.0, 0.0], [40.0, 0.0]);
    page.click("#roles :first-child");
    page.browser.press("ArrowUp");
    page.settle();
    assert_eq!(
        page.source(),
        before
            .replace("[-12, -7]", "[-12, -7.1]")
            .replace("[-12, 7]", "[-12, 7.1]")
    );
    assert!(
        page.browser
            .text("#messages")
            .contains("twin on the other wing")
    );
}

#[test]
#[ignore = "needs Chromium"]
fn without_symmetry_the_other_wing_stays_and_delete_spares_a_chosen_players_sample() {
    let sandbox = Sandbox::new();
    let mut page = Page::edit(&sandbox, "4-3-3");
    page.click("#symmetry");
    page.tap([18.0, 32.0]);
    let winger = open("4-3-3").unwrap().places(Point::new(18.0, 32.0), 1.0)[8];
    page.drag(winger.into(), [30.0, 28.0]);
    assert_eq!(
        page.browser.text(".effect"),
        "The left wing gets 9 samples of its own."
    );
    let text = page.source();
    let (before, after) = (
        open("4-3-3").unwrap(),
        Formation::parse("after", &text).unwrap(),
    );
    assert_near(after.places(Point::new(18.0, 32.0), 1.0)[8], [30.0, 28.0]);
    for ball in [Point::new(18.0, -32.0), Point::new(9.0, -16.0)] {
        assert_eq!(
            before.places(ball, 1.0).map(|it| it.x.round()),
            after.places(ball, 1.0).map(|it| it.x.round())
        );
    }
    page.browser.press("Delete");
    page.settle();
    assert_eq!(page.source(), text);
    for key in ["Escape", "Delete"] {
        page.browser.press(key);
    }
    page.settle();
    assert_eq!(page.browser.text(".effect"), "1 sample deleted.");
}

#[test]
#[ignore = "needs Chromium"]
fn a_file_whose_wings_differ_opens_without_symmetry_and_mirroring_is_told() {
    let sandbox = Sandbox::new();
    let own = open("4-3-3")
        .unwrap()
        .to_toml()
        .replace("samples =", "fedit2 =");
    sandbox.write(
        "lopsided.toml",
        &own.replace("ball = [18, 32]", "ball = [18, -30]"),
    );
    succeed(&mut sandbox.elftal("formation lopsided.toml --phase attack --out theirs.conf"));
    let mut page = Page::edit(&sandbox, "theirs.conf");
    assert_eq!(page.browser.eval("symmetry.ariaPressed"), "false");
    page.browser.press("m");
    page.settle();
    assert_eq!(
        page.browser.text(".effect"),
        "8 samples added. 1 sample deleted."
    );
}
