//! The numbers in a TOML file that a search may turn, and writing them back with the comments kept.

use anyhow::{Context, Result, ensure};
use elftal_humanoid::body::Joint;
use toml_edit::{DocumentMut, Item, Value};

/// These say what the task is, so a search that turned them would only make it easier.
const FIXED: [&str; 7] = [
    "foremost",
    "hindmost",
    "from_ahead",
    "from_aside",
    "lying_gravity_trust",
    "stop_share",
    "stagger",
];

pub(super) struct Knobs {
    document: DocumentMut,
    tables: &'static [&'static str],
}

/// A number, and the least and the most that it may be.
type Knob<'a> = (&'a mut Value, f64, f64);

impl Knobs {
    pub(super) fn new(text: &str, tables: &'static [&'static str]) -> Result<Self> {
        let document = text.parse().context("the file is not TOML")?;
        let mut knobs = Self { document, tables };
        ensure!(
            !knobs.shares().is_empty(),
            "it has no number with a range under {tables:?}; start from a whole copy of the built-in file"
        );
        Ok(knobs)
    }

    /// Each number as a share of its range.
    pub(super) fn shares(&mut self) -> Vec<f64> {
        let share = |(value, low, high): Knob| {
            let number = value
                .as_float()
                .or(value.as_integer().map(|whole| whole as f64));
            (number.unwrap_or(low) - low) / (high - low)
        };
        self.each().into_iter().map(share).collect()
    }

    /// The file with these shares, rounded to about a thousandth of each range.
    pub(crate) fn text_with(&mut self, shares: &[f64]) -> String {
        for ((value, low, high), share) in self.each().into_iter().zip(shares) {
            let scale = 10f64.powi((3.0 - (high - low).log10()).round().max(0.0) as i32);
            let number = ((low + share * (high - low)) * scale).round() / scale;
            let decor = value.decor().clone();
            *value = Value::from(number.clamp(low, high) + 0.0);
            *value.decor_mut() = decor;
        }
        self.document.to_string()
    }

    fn each(&mut self) -> Vec<Knob<'_>> {
        let mut knobs = Vec::new();
        for (name, item) in self.document.iter_mut() {
            let tables = match item {
                Item::Table(table) => vec![table],
                Item::ArrayOfTables(frames) => frames.iter_mut().collect(),
                _ => continue,
            };
            for (key, item) in tables.into_iter().flat_map(|table| table.iter_mut()) {
                let is_named = |path: &&str| {
                    *path == name.get() || path.split_once('.') == Some((name.get(), key.get()))
                };
                let turns = self.tables.iter().any(is_named) && !FIXED.contains(&key.get());
                let Some(value) = item.as_value_mut().filter(|_| turns) else {
                    continue;
                };
                if let Some((low, high)) = commented_range(value).or_else(|| keyframe_range(&key)) {
                    knobs.push((value, low, high));
                }
            }
        }
        knobs
    }
}

fn commented_range(value: &Value) -> Option<(f64, f64)> {
    let comment = value.decor().suffix()?.as_str()?;
    let inside = comment
        .trim_start_matches([' ', '#'])
        .strip_prefix('[')?
        .split(']')
        .next()?;
    let ends: Vec<f64> = inside
        .split(',')
        .filter_map(|end| end.trim().parse().ok())
        .collect();
    match ends[..] {
        [low, high] if low < high => Some((low, high)),
        _ => None,
    }
}

fn keyframe_range(key: &str) -> Option<(f64, f64)> {
    if key == "seconds" {
        return Some((0.2, 1.0));
    }
    let is_meant =
        |joint: &Joint| joint.name() == key || joint.name().strip_prefix("left_") == Some(key);
    let (low, high) = Joint::ALL.into_iter().find(is_meant)?.range().into_inner();
    let degrees = |radians: f32| f64::from(radians.to_degrees() * 10.0).trunc() / 10.0;
    Some((degrees(low), degrees(high)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_numbers_with_a_range_in_the_named_tables_turn() {
        let text = "[walk]\nlift = 1 # [0, 4] metres\nfree = 2.0\n[other]\nlift = 1.0 # [0, 4]\n";
        let mut knobs = Knobs::new(text, &["walk"]).unwrap();
        assert_eq!(knobs.shares(), [0.25]);
        assert_eq!(
            knobs.text_with(&[0.612345]),
            text.replace("= 1 #", "= 2.45 #")
        );
        assert_eq!(knobs.text_with(&[7.0]), text.replace("= 1 #", "= 4.0 #"));
        assert_eq!(Knobs::new(text, &["other.lift"]).unwrap().shares(), [0.25]);
        assert!(Knobs::new(text, &["kick"]).is_err());
    }

    #[test]
    fn a_keyframe_turns_within_the_reach_of_its_joints() {
        let mut knobs = Knobs::new("[[frame]]\nseconds = 0.5\nknee = 0\n", &["frame"]).unwrap();
        assert_eq!(
            knobs.text_with(&[0.0, 1.0]),
            "[[frame]]\nseconds = 0.2\nknee = 134.0\n"
        );
    }
}
