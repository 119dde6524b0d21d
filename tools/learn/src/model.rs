//! The models that can be fitted, and what each predicts.

use std::fmt;
use std::str::FromStr;

/// A part of the planner with numbers that logs can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// The chance that a pass gets past the opponents.
    Pass,
    /// The chance that a dribbler gets to his next touch.
    Dribble,
    /// The chance that a shot gets past keeper and defenders.
    Shot,
    /// The chance that a shot is on target.
    Aim,
    /// The chance of scoring next less that of conceding next, by where the ball is held.
    Value,
}

impl Model {
    /// All of them.
    pub const ALL: [Self; 5] = [
        Self::Pass,
        Self::Dribble,
        Self::Shot,
        Self::Aim,
        Self::Value,
    ];

    /// The settings table that holds its numbers; every number in it is fitted.
    pub(crate) fn table(self) -> &'static str {
        match self {
            Self::Pass => "skills.risk.pass",
            Self::Dribble => "skills.risk.dribble",
            Self::Shot => "skills.risk.shot",
            Self::Aim => "skills.shooting.scatter",
            Self::Value => "planner.values",
        }
    }

    /// Log loss for a chance, squared error for a value.
    pub(crate) fn loss(self, predicted: f32, outcome: f32) -> f32 {
        // The floor keeps one freak, such as a player who never moved, from outweighing a hundred cases.
        const FLOOR: f32 = 0.005;
        match self {
            Self::Value => (predicted - outcome).powi(2),
            _ => -(FLOOR + (1.0 - 2.0 * FLOOR) * (1.0 - (predicted - outcome).abs())).ln(),
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(["pass", "dribble", "shot", "aim", "value"][*self as usize])
    }
}

impl FromStr for Model {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::ALL
            .into_iter()
            .find(|model| model.to_string() == text);
        found.ok_or_else(|| format!("`{text}` is not one of pass, dribble, shot, aim and value"))
    }
}
