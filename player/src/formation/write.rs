//! A formation as the text of a file of ours.

use elftal_common::geometry::Point;

use super::Formation;
use super::shape::Shape;

impl Formation {
    /// The text of a file that gives this formation, in the oldest version that can hold it.
    pub fn to_toml(&self) -> String {
        let shapes = [("defend", &self.defend), ("attack", &self.attack)];
        let is_imported = (shapes.iter()).any(|(_, shape)| matches!(shape, Shape::Fedit2(_)));
        let roles = self.roles.iter().map(|role| {
            format!(
                "name = {}, line = \"{}\", mirror = {}, need = {}, kick_off = {}",
                quoted(&role.name),
                role.line.name(),
                role.mirror,
                role.need,
                pair(role.kick_off)
            )
        });
        let mut text = format!(
            "version = {}\nname = {}\n\n{}",
            if is_imported { 2 } else { 1 },
            quoted(&self.name),
            list("roles", roles)
        );
        for (phase, shape) in shapes {
            text += &format!("\n[{phase}]\n{}", written(shape));
        }
        text
    }
}

fn written(shape: &Shape) -> String {
    let sample = |ball: Point, places: &[Point]| {
        let places: Vec<_> = places.iter().copied().map(pair).collect();
        format!("ball = {}, places = [{}]", pair(ball), places.join(", "))
    };
    match shape {
        Shape::Homes(homes) => list(
            "homes",
            homes.iter().map(|home| {
                format!(
                    "home = {}, attraction = {}, x_range = {}",
                    pair(home.home),
                    pair(home.attraction),
                    pair(home.x_range)
                )
            }),
        ),
        Shape::Samples(samples) => list(
            "samples",
            (samples.list.iter()).map(|each| sample(each.ball, &each.places)),
        ),
        Shape::Fedit2(mesh) => list(
            "fedit2",
            mesh.samples.iter().map(|each| {
                let field = sample(each.ball, &each.places);
                format!("{field}, keeper = {}", pair(each.keeper))
            }),
        ),
    }
}

fn list(key: &str, rows: impl Iterator<Item = String>) -> String {
    let rows: String = rows.map(|row| format!("    {{ {row} }},\n")).collect();
    format!("{key} = [\n{rows}]\n")
}

fn pair(numbers: impl Into<[f32; 2]>) -> String {
    // Adding zero turns -0 into 0.
    let [x, y] = numbers.into().map(|number| number + 0.0);
    format!("[{x}, {y}]")
}

/// TOML's strings are JSON's, except that DEL needs an escape too.
fn quoted(text: &str) -> String {
    let json = serde_json::Value::from(text).to_string();
    json.replace('\u{7f}', "\\u007f")
}
