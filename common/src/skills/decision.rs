//! What a player chooses to do in one cycle, and why.

use crate::geometry::Point;
use crate::protocol::{BodyCommand, Shirt};
use crate::world::Call;

/// What a decision needs to see next, beyond what is merely stale.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Look {
    /// Whatever is stalest and matters most, with the ball when someone can kick it.
    #[default]
    Around,
    /// The ball, every cycle.
    Ball,
    /// The players round this point, such as where the next pass may go.
    Towards(Point),
}

/// An option that was weighed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weighed {
    /// What kind of action it is.
    pub label: &'static str,
    /// Where it would take the ball or the player.
    pub target: Point,
    /// What it looked worth, in goals.
    pub score: f32,
    /// Whom the ball would go to.
    pub receiver: Option<Shirt>,
    /// The chance that it succeeds, if that was worked out.
    pub chance: Option<f32>,
}

/// One cycle's choice.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    /// The body command.
    pub command: BodyCommand,
    /// Why, in a few words.
    pub reason: &'static str,
    /// The point that it is aimed at.
    pub target: Option<Point>,
    /// Where to look.
    pub look: Look,
    /// What to tell the team.
    pub call: Option<Call>,
    /// Where to point. The server lets an arm move once in five cycles.
    pub arm: Option<Point>,
    /// The index of the formation role being played, which the team is told now and then.
    pub role: Option<u8>,
    /// The name of the behaviour that made it; the list fills this in.
    pub behaviour: Option<&'static str>,
    /// The best options that were weighed.
    pub options: Vec<Weighed>,
}

impl Decision {
    /// A choice of `command`, for `reason`.
    pub fn new(command: BodyCommand, reason: &'static str) -> Self {
        Self {
            command,
            reason,
            target: None,
            look: Look::Around,
            call: None,
            arm: None,
            role: None,
            behaviour: None,
            options: Vec::new(),
        }
    }

    /// The same choice, noting the point that it is aimed at.
    pub fn aimed_at(self, target: Point) -> Self {
        Self {
            target: Some(target),
            ..self
        }
    }

    /// The same choice, with a wish for the eyes.
    pub fn looking(self, look: Look) -> Self {
        Self { look, ..self }
    }

    /// The same choice, with his arm pointing at `place`.
    pub fn pointing_at(self, place: Point) -> Self {
        Self {
            arm: Some(place),
            ..self
        }
    }

    /// The same choice, told to the team.
    pub fn calling(self, call: Call) -> Self {
        Self {
            call: Some(call),
            ..self
        }
    }
}
