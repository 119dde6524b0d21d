//! What can end an episode.

use std::fmt;

use elftal_common::protocol::PlayMode;
use elftal_common::settings::did_you_mean;
use serde::{Deserialize, Deserializer, Serialize};

/// Something that happens in an episode. "The player" is the first of ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Event {
    /// We score.
    OurGoal,
    /// They score.
    TheirGoal,
    /// Only we can kick the ball, or our keeper catches it.
    OurBall,
    /// Only they can kick the ball, or their keeper catches it.
    TheirBall,
    /// A teammate of the player can kick the ball, and no opponent can.
    MateBall,
    /// The player is within the tolerance of the target.
    PlayerAtTarget,
    /// The ball is within the tolerance of the target.
    BallAtTarget,
    /// The ball moves within the tolerances of speed, and of direction if there is a target.
    BallSpeed,
    /// The referee announces this mode; we count as the left team.
    Mode(PlayMode),
    /// The referee stops play for anything but a goal.
    Stoppage,
    /// The cycles have run out.
    TimeUp,
    /// The ball is outside the scenario's area.
    BallOut,
}

const NAMES: [(&str, Event); 11] = [
    ("our-goal", Event::OurGoal),
    ("their-goal", Event::TheirGoal),
    ("our-ball", Event::OurBall),
    ("their-ball", Event::TheirBall),
    ("mate-ball", Event::MateBall),
    ("player-at-target", Event::PlayerAtTarget),
    ("ball-at-target", Event::BallAtTarget),
    ("ball-speed", Event::BallSpeed),
    ("ball-out", Event::BallOut),
    ("stoppage", Event::Stoppage),
    ("time-up", Event::TimeUp),
];

impl Event {
    pub(crate) fn needs_target(self) -> bool {
        matches!(self, Self::PlayerAtTarget | Self::BallAtTarget)
    }

    /// Whether play cannot go on after it, whatever the scenario lists.
    pub(crate) fn is_final(self) -> bool {
        matches!(
            self,
            Self::OurGoal | Self::TheirGoal | Self::Stoppage | Self::TimeUp
        )
    }
}

impl TryFrom<String> for Event {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        let named = NAMES.iter().find(|(name, _)| *name == text);
        let event = named.map(|&(_, event)| event);
        event.or(text.parse().ok().map(Self::Mode)).ok_or_else(|| {
            let hint = did_you_mean(&text, NAMES.map(|(name, _)| name));
            format!("`{text}` is neither an ending nor a play mode{hint}")
        })
    }
}

impl From<Event> for String {
    fn from(event: Event) -> Self {
        event.to_string()
    }
}

impl fmt::Display for Event {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Mode(mode) = self {
            return mode.fmt(out);
        }
        let named = NAMES.iter().find(|(_, event)| event == self);
        out.write_str(named.map_or("", |(name, _)| name))
    }
}

pub(super) fn play_mode<'de, D: Deserializer<'de>>(from: D) -> Result<PlayMode, D::Error> {
    let name = String::deserialize(from)?;
    name.parse().map_err(serde::de::Error::custom)
}
