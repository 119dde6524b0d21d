//! What an agent drew in one decision, as the page takes it.

use std::collections::BTreeMap;

use elftal_common::agent::Explanation;
use elftal_common::geometry::{Absolute, Metres, Point, Side};
use elftal_common::world::{Shape, Team};
use serde::Serialize;

use super::series::CENTIMETRES;

/// A kind, a place in the server's frame, and what else the kind needs. Lengths are in centimetres.
#[derive(Serialize)]
#[serde(untagged)]
enum Drawn<'a> {
    Point(&'static str, i32, i32),
    Line(&'static str, i32, i32, i32, i32),
    Circle(&'static str, i32, i32, i32),
    Text(&'static str, i32, i32, &'a str),
    /// Its kind is a side, and its corner is followed by its width and height.
    Ground(Side, i32, i32, i32, i32),
}

fn centimetres(length: Metres) -> i32 {
    (length.clamp(-1000.0, 1000.0) * CENTIMETRES).round() as i32
}

fn drawn(shape: &Shape, side: Side) -> Option<Drawn<'_>> {
    let place = |point: &Point| {
        let Point { x, y } = Absolute::from_side(side, *point).for_side(Side::Left);
        [x, y].map(centimetres)
    };
    let (Shape::Point(at)
    | Shape::Line(at, _)
    | Shape::Circle(at, _)
    | Shape::Text(at, _)
    | Shape::Ground(at, ..)) = shape
    else {
        return None;
    };
    let [x, y] = place(at);
    Some(match shape {
        Shape::Line(_, to) => Drawn::Line("line", x, y, place(to)[0], place(to)[1]),
        Shape::Circle(_, radius) => Drawn::Circle("circle", x, y, centimetres(*radius)),
        Shape::Text(_, words) => Drawn::Text("text", x, y, words),
        Shape::Ground(_, corner, team) => {
            let owner = if *team == Team::Ours {
                side
            } else {
                side.opposite()
            };
            Drawn::Ground(owner, x, y, place(corner)[0] - x, place(corner)[1] - y)
        }
        _ => Drawn::Point("point", x, y),
    })
}

/// The shapes by layer, as JSON text, which the page parses only when it shows that frame.
pub(super) fn text(explanation: &Explanation) -> String {
    let mut layers = BTreeMap::<_, Vec<_>>::new();
    for (layer, shape) in &explanation.shapes {
        layers
            .entry(layer)
            .or_default()
            .extend(drawn(shape, explanation.side));
    }
    serde_json::to_string(&layers).unwrap_or_default()
}
