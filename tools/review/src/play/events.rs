//! What happened in a match, as it is reported.

use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::{Card, Shirt};
use serde::{Serialize, Serializer};

use super::substitutions::Substitution;

/// The events of one match, each list in order of time.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Play {
    /// Goals, without the shoot-out.
    pub goals: Vec<Goal>,
    /// Shots, the goals among them.
    pub shots: Vec<Shot>,
    /// Passes, completed or not.
    pub passes: Vec<Pass>,
    /// Possessions that went to the other team.
    pub losses: Vec<Loss>,
    /// Yellow and red cards.
    pub cards: Vec<Booking>,
    /// Substitutions.
    pub substitutions: Vec<Substitution>,
}

/// When, where and by whom the ball was played.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Spot<Who = Shirt> {
    /// The team whose event it is.
    pub side: Side,
    /// The cycle in which he sent the command.
    pub played: u32,
    /// His number. For an own goal he is of the other team.
    pub player: Who,
    /// Where the ball was, in the frame of `side`.
    pub from: Point,
}

impl From<Spot> for Spot<Option<Shirt>> {
    fn from(spot: Spot) -> Self {
        Self {
            side: spot.side,
            played: spot.played,
            player: Some(spot.player),
            from: spot.from,
        }
    }
}

/// A goal.
#[derive(Clone, Debug, Serialize)]
pub struct Goal {
    /// The cycle in which the referee gave it.
    pub cycle: u32,
    /// The scorer's touch. A ball that was put into the goal has no player.
    #[serde(flatten)]
    pub spot: Spot<Option<Shirt>>,
    /// The teammate who passed to the scorer.
    pub assist: Option<Shirt>,
    /// How it came about.
    pub cause: GoalCause,
}

/// An attempt at goal.
#[derive(Clone, Debug, Serialize)]
pub struct Shot {
    /// The cycle in which its outcome was settled.
    pub cycle: u32,
    /// The kick.
    #[serde(flatten)]
    pub spot: Spot,
    /// What came of it.
    pub outcome: ShotOutcome,
}

/// A ball played to a teammate, or meant for one.
#[derive(Clone, Debug, Serialize)]
pub struct Pass {
    /// The cycle in which it was next touched or went dead.
    #[serde(skip)]
    pub cycle: u32,
    /// The kick.
    #[serde(flatten)]
    pub spot: Spot,
    /// Where it was next touched or went dead, in the passer's frame.
    pub to: Point,
    /// The teammate who got it, if one did.
    pub receiver: Option<Shirt>,
}

/// A possession that went to the other team.
#[derive(Clone, Debug, Serialize)]
pub struct Loss {
    /// The cycle of the opponent's touch or the referee's call.
    pub cycle: u32,
    /// The losing team's last touch.
    #[serde(flatten)]
    pub spot: Spot,
    /// Where the ball was lost, in the losing team's frame.
    pub place: Point,
    /// Why.
    pub cause: LossCause,
}

/// A card.
#[derive(Clone, Debug, Serialize)]
pub struct Booking {
    /// When it was shown.
    pub cycle: u32,
    /// The player's team.
    pub side: Side,
    /// His number.
    pub player: Shirt,
    /// Which card.
    #[serde(serialize_with = "by_name")]
    pub colour: Card,
}

fn by_name<S: Serializer>(card: &Card, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(card.name())
}

/// Declares the classes of an event, with the names that reports give them.
macro_rules! classes {
    ($(#[$doc:meta])* $name:ident { $($class:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
        pub enum $name {
            $(#[doc = concat!("`", $text, "` in reports.")] #[serde(rename = $text)] $class,)*
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                out.pad(match self { $(Self::$class => $text,)* })
            }
        }
    };
}

classes! {
    /// How a goal came about; the first that fits is chosen.
    GoalCause {
        Placed = "placed",
        OwnGoal = "own_goal",
        SetPlay = "set_play",
        Rebound = "rebound",
        Cross = "cross",
        ThroughBall = "through_ball",
        LongShot = "long_shot",
        Solo = "solo",
        WonHigh = "won_high",
        Combination = "combination",
    }
}

classes! {
    /// Why a possession was lost.
    LossCause {
        PassIntercepted = "pass_intercepted",
        PassBlocked = "pass_blocked",
        PassNotControlled = "pass_not_controlled",
        ThroughBallCutOut = "through_ball_cut_out",
        CrossCutOut = "cross_cut_out",
        ClearanceLost = "clearance_lost",
        Tackled = "tackled",
        DribbleLost = "dribble_lost",
        KickedOut = "kicked_out",
        ShotSaved = "shot_saved",
        ShotBlocked = "shot_blocked",
        ShotMissed = "shot_missed",
        Offside = "offside",
        Foul = "foul",
        BackPass = "back_pass",
        Fault = "fault",
    }
}

classes! {
    /// What came of a shot.
    ShotOutcome {
        Goal = "goal",
        Saved = "saved",
        Blocked = "blocked",
        Missed = "missed",
    }
}
