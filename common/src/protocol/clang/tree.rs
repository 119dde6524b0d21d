//! The syntax tree. Places are in the frame of the coach's own team.
#![allow(missing_docs, reason = "the language names these itself")]

use crate::geometry::{Angle, Metres, Point};

/// An enum of the language's keywords.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($variant),* }

        impl $name {
            /// The value that a word stands for.
            pub fn named(word: &str) -> Option<Self> {
                match word {
                    $($word => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str(match self { $(Self::$variant => $word),* })
            }
        }
    };
}

keywords! { Whose { Our = "our", Opp = "opp" } }
keywords! {
    /// Whether a rule describes what is done or says what to do.
    Purpose { Model = "model", Directive = "direc" }
}
keywords! { BallMove { Pass = "p", Dribble = "d", Clear = "c", Score = "s" } }
keywords! { Operator { Add = "+", Subtract = "-", Multiply = "*", Divide = "/" } }
keywords! {
    Quantity {
        Time = "time", OurGoals = "our_goals", TheirGoals = "opp_goals", Lead = "goal_diff",
    }
}
keywords! {
    Comparison {
        Less = "<", AtMost = "<=", Equal = "==", Unequal = "!=", AtLeast = ">=", Greater = ">",
    }
}
keywords! {
    Mode {
        BeforeKickOff = "bko", TimeOver = "time_over", PlayOn = "play_on",
        OurKickOff = "ko_our", TheirKickOff = "ko_opp",
        OurKickIn = "ki_our", TheirKickIn = "ki_opp",
        OurFreeKick = "fk_our", TheirFreeKick = "fk_opp",
        OurCorner = "ck_our", TheirCorner = "ck_opp",
        OurGoalKick = "gk_our", TheirGoalKick = "gk_opp",
        OurCatch = "gc_our", TheirCatch = "gc_opp",
        AfterOurGoal = "ag_our", AfterTheirGoal = "ag_opp",
    }
}

/// One thing that a coach says.
#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    Define(Vec<Definition>),
    /// Turns rules on (`true`) or off.
    Rule(Vec<(bool, Ids)>),
    Delete(Ids),
    Info(Vec<Timed>),
    Advice(Vec<Timed>),
    /// The versions in use.
    Meta(Vec<f32>),
    Freeform(String),
    /// What the server gives a player in place of a version that he does not know.
    Unsupported,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Definition {
    Condition(String, Condition),
    Directive(String, Directive),
    Region(String, Region),
    Action(String, Action),
    Rule(String, Purpose, Rule),
}

/// A part of an `info` or `advice` message.
#[derive(Clone, Debug, PartialEq)]
pub enum Timed {
    /// Holds for so many cycles.
    Rule(i32, Condition, Vec<Directive>),
    /// Drops the earlier ones.
    Clear,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    Simple(Condition, Vec<Directive>),
    Nested(Condition, Vec<Rule>),
    Ids(Ids),
}

/// Rules by name.
#[derive(Clone, Debug, PartialEq)]
pub enum Ids {
    All,
    Named(Vec<String>),
}

/// A shirt number, 0 for everyone, or a variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Unum {
    Number(u8),
    Variable(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Constant(bool),
    /// From the first to the second count of these players are in the region.
    Players(Whose, Vec<Unum>, [i32; 2], Region),
    Ball(Region),
    Owner(Whose, Vec<Unum>),
    Mode(Mode),
    Compare(Quantity, Comparison, i32),
    /// The variable is one of these numbers.
    Unum(String, Vec<Unum>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
    Not(Box<Condition>),
    Named(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Directive {
    Command {
        /// `do` rather than `dont`.
        wanted: bool,
        team: Whose,
        players: Vec<Unum>,
        actions: Vec<Action>,
    },
    Named(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Position(Region),
    Home(Region),
    BallInto(Region, Vec<BallMove>),
    BallTo(Vec<Unum>),
    Mark(Vec<Unum>),
    MarkLineTo(Vec<Unum>),
    MarkLineInto(Region),
    OffsideLine(Region),
    /// The player type; -1 for unknown.
    Type(i32),
    PassInto(Region),
    PassTo(Vec<Unum>),
    Dribble(Region),
    Clear(Region),
    Shoot,
    Hold,
    Intercept,
    Tackle(Vec<Unum>),
    Named(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Region {
    Null,
    Point(Place),
    Rectangle([Place; 2]),
    Triangle([Place; 3]),
    Quadrangle([Place; 4]),
    Arc {
        centre: Place,
        radii: [Metres; 2],
        start: Angle,
        span: Angle,
    },
    Union(Vec<Region>),
    Named(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Fixed(Point),
    /// An offset from another place.
    Relative(Point, Box<Place>),
    Ball,
    Player(Whose, Unum),
    /// Worked out coordinate by coordinate.
    Arithmetic(Box<Place>, Operator, Box<Place>),
}

impl Comparison {
    /// The same comparison with its two sides exchanged.
    pub(super) fn swapped(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
            Self::Equal | Self::Unequal => self,
        }
    }

    pub fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Equal => left == right,
            Self::Unequal => left != right,
            Self::AtLeast => left >= right,
            Self::Greater => left > right,
        }
    }
}
