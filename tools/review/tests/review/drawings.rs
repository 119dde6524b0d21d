//! That the page unpacks exactly what was drawn.

use elftal_common::agent::Explanation;
use elftal_common::geometry::{Point, Side, Vec2, pitch};
use elftal_common::runtime::Thought;
use elftal_common::world::{Shape, Team};
use elftal_review::log::Frame;
use elftal_review::page::live;
use serde_json::{Value, json};

use crate::browser::Browser;
use crate::page::insight;

/// The whole ground, of which the first so many columns are ours.
fn ground(ours: u8) -> Vec<(&'static str, Shape)> {
    let [columns, rows] = Explanation::GROUND_GRID;
    let cell = (pitch::FIELD.max - pitch::FIELD.min) / Vec2::new(columns.into(), rows.into());
    let node = |column: u8, row: u8| pitch::FIELD.min + cell * Vec2::new(column.into(), row.into());
    let row = |row| {
        let runs = [(0, ours, Team::Ours), (ours, columns, Team::Theirs)];
        runs.map(|(from, to, team)| Shape::Ground(node(from, row), node(to, row + 1), team))
    };
    let shapes = (0..rows).flat_map(row);
    shapes.map(|shape| ("ground", shape)).collect()
}

/// Any replay page must be open.
pub fn are_unpacked_as_they_were_drawn(browser: &mut Browser, frame: &Frame) {
    let (at, far) = (Point::new(1.25, -2.0), Point::new(-900.0, 30.0));
    let own = vec![
        ("per", Shape::Text(far, "alone \"".into())),
        ("per", Shape::Line(far, at)),
        ("drawn", Shape::Ground(at, Point::CENTRE, Team::Theirs)),
        ("per", Shape::Text(at, "label".into())),
        ("per", Shape::Circle(at, 0.05)),
    ];
    let dot = vec![("per", Shape::Point(at)), ("ground", Shape::Point(at))];
    let drawn = [vec![], own, ground(1), [ground(3), dot].concat(), vec![]];
    let thoughts = drawn.map(|shapes| {
        let mut explanation = Explanation::new(frame.time, Side::Right, "", String::new());
        explanation.shapes = Vec::from_iter(shapes.into_iter().map(|(on, it)| (on.into(), it)));
        let mut thought = Thought::from(insight(frame));
        thought.explanation = Some(explanation);
        Some(thought)
    });
    let mind = serde_json::to_string(&live::mind(&thoughts)).unwrap();
    let frames: Value = browser.eval(&format!(
        "import('match.js').then((it) => it.expandSeries({mind}).drawing.map((text) => text && JSON.parse(text)))"
    ));
    let own = json!({
        "per": [["text", 90000, -3000, "alone \""], ["line", 90000, -3000, -125, 200], ["text", -125, 200, "label"], ["circle", -125, 200, 5]],
        "drawn": [["left", -125, 200, 125, -200]],
    });
    assert_eq!(
        [&frames[0], &frames[1], &frames[4]],
        [&json!(""), &own, &json!("")]
    );
    for (frame, width, shapes) in [(2, 500, 28), (3, 1500, 29)] {
        let ground = frames[frame]["ground"].as_array().unwrap();
        assert_eq!(ground.len(), shapes);
        assert_eq!(ground[0], json!(["left", -5250, -3400, 10500 - width, 486]));
        assert_eq!(ground[27], json!(["right", 5250 - width, 2914, width, 486]));
    }
    assert_eq!(frames[3]["per"], json!([["point", -125, 200]]));
}
