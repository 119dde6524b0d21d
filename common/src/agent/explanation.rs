//! Why an agent did what it did, for someone who is debugging it.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, Side};
use crate::protocol::clang::Note;
use crate::protocol::{GameTime, Shirt};
use crate::skills::Decision;
use crate::world::{Shape, World};

use super::ground::draw_ground;

/// One decision, with the way to it. Places are in the team's frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    /// When it was made.
    pub time: GameTime,
    /// The agent's side.
    pub side: Side,
    /// His number, if he is a player.
    pub shirt: Option<Shirt>,
    /// The behaviour that decided, if he has a list of them.
    pub behaviour: Option<String>,
    /// Those that were asked before it, in order.
    pub declined: Vec<String>,
    /// Those that come after it.
    pub unasked: Vec<String>,
    /// More about each of the options in his [`Insight`](super::Insight), whose form recordings fix.
    pub options: Vec<OptionDetail>,
    /// What a coach has just decided or declined.
    pub notes: Vec<Note>,
    /// Why, in a few words.
    pub reason: String,
    /// The point that it is aimed at.
    pub target: Option<Point>,
    /// The main command, as the server gets it.
    pub command: String,
    /// What he drew, each with the name of its layer.
    pub shapes: Vec<(Cow<'static, str>, Shape)>,
}

/// What tells one option from the next.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct OptionDetail {
    /// Whom the ball would go to.
    pub receiver: Option<Shirt>,
    /// The chance that it succeeds, if that was worked out.
    pub chance: Option<f32>,
}

impl Explanation {
    /// The columns and rows of the cells in which the layer `ground` shares out the pitch.
    pub const GROUND_GRID: [u8; 2] = [21, 14];

    /// One with no behaviour, target or drawing.
    pub fn new(time: GameTime, side: Side, reason: &str, command: String) -> Self {
        Self {
            time,
            side,
            shirt: None,
            behaviour: None,
            declined: Vec::new(),
            unasked: Vec::new(),
            options: Vec::new(),
            notes: Vec::new(),
            reason: reason.to_owned(),
            target: None,
            command,
            shapes: Vec::new(),
        }
    }

    pub(super) fn of(world: &World, decision: &Decision) -> Self {
        let notes = world.sketch.notes();
        let shapes = notes.shapes.iter().cloned();
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        let options = decision.options.iter().map(|option| OptionDetail {
            receiver: option.receiver,
            chance: option.chance,
        });
        Self {
            shirt: Some(world.me.shirt),
            behaviour: decision.behaviour.map(str::to_owned),
            declined: owned(&notes.declined),
            unasked: owned(&notes.unasked),
            options: options.collect(),
            target: decision.target,
            shapes: shapes.map(|(layer, shape)| (layer.into(), shape)).collect(),
            ..Self::new(
                world.time,
                world.side,
                decision.reason,
                decision.command.to_string(),
            )
        }
    }
}

/// One short line, without the time and the player: `block: block the carrier at (-20.5, 3.0), dash 100 0`.
impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(behaviour) = self.behaviour.as_ref().filter(|name| **name != self.reason) {
            write!(out, "{behaviour}: ")?;
        }
        out.write_str(&self.reason)?;
        if let Some(Point { x, y }) = self.target {
            write!(out, " at ({x:.1}, {y:.1})")?;
        }
        let words = self
            .command
            .split([' ', '(', ')'])
            .filter(|word| !word.is_empty());
        for (index, word) in words.enumerate() {
            out.write_str(if index == 0 { ", " } else { " " })?;
            match word.parse::<f32>() {
                // Adding zero turns -0 into 0.
                Ok(number) => write!(out, "{}", number.round() + 0.0)?,
                Err(_) => out.write_str(word)?,
            }
        }
        Ok(())
    }
}

/// Draws what follows from the beliefs alone, whichever behaviour decides.
pub(super) fn draw_beliefs(world: &World) {
    let race = &world.race;
    for (who, entry) in [
        ("me", Some(race.me)),
        ("mate", race.mate),
        ("opponent", race.opponent),
    ] {
        let Some(entry) = entry.filter(|_| !world.ball.lost) else {
            continue;
        };
        world.draw("interception", || Shape::Point(entry.point));
        world.draw("interception", || {
            Shape::Text(entry.point, format!("{who} in {}", entry.cycles))
        });
    }
    draw_ground(world);
}
