//! What an agent can tell about its last decision. Places are in its team's frame.

use serde::{Deserialize, Serialize};

use crate::geometry::{Cycles, Heading, Point, Side, Velocity};
use crate::protocol::{GameTime, Shirt};

/// Where another player was believed to be.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct BelievedPlayer {
    /// His number, if it was known.
    pub shirt: Option<Shirt>,
    /// His place.
    pub position: Point,
    /// Cycles since he was seen or heard of.
    pub age: Cycles,
}

/// An option that was weighed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WeighedOption {
    /// What kind of action it was.
    pub label: String,
    /// Where it would have taken the ball or the player.
    pub target: Point,
    /// How good it looked; higher is better.
    pub score: f32,
}

/// One decision of a player, with the beliefs behind it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Insight {
    /// When it was made.
    pub time: GameTime,
    /// The player's side.
    pub side: Side,
    /// His number.
    pub shirt: Shirt,
    /// Where he believed he was.
    pub position: Point,
    /// Where he believed his body faced.
    pub body: Heading,
    /// Where he believed the ball was.
    pub ball: Point,
    /// How he believed it moved.
    pub ball_velocity: Velocity,
    /// His teammates.
    pub mates: Vec<BelievedPlayer>,
    /// His opponents.
    pub opponents: Vec<BelievedPlayer>,
    /// The best options that he weighed.
    pub options: Vec<WeighedOption>,
    /// Why he chose as he did.
    pub reason: String,
    /// The point that his choice was aimed at.
    pub target: Option<Point>,
    /// What he said, in words.
    pub said: Option<String>,
    /// What he heard in this cycle, in words.
    pub heard: Option<String>,
}
