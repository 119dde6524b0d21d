//! The things that the player on the ball can do with it.

use crate::geometry::{Cycles, Point, Speed};
use crate::protocol::Shirt;

/// What kind of play it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayKind {
    /// At goal.
    Shot,
    /// To a teammate's feet.
    DirectPass,
    /// A few steps from a teammate.
    LeadingPass,
    /// Into the space behind the defence.
    ThroughPass,
    /// From the wing into the box.
    Cross,
    /// A kick ahead and a run after it.
    Dribble,
    /// Running with a ball that is already going the right way.
    RunOn,
    /// Shielding the ball for a cycle.
    Hold,
    /// Away from danger, to nobody.
    Clearance,
}

impl PlayKind {
    /// Its name in logs and on the replay page.
    pub fn label(self) -> &'static str {
        match self {
            Self::Shot => "shot",
            Self::DirectPass => "direct pass",
            Self::LeadingPass => "leading pass",
            Self::ThroughPass => "through pass",
            Self::Cross => "cross",
            Self::Dribble => "dribble",
            Self::RunOn => "run on",
            Self::Hold => "hold",
            Self::Clearance => "clearance",
        }
    }

    /// Whether the ball goes to a teammate.
    pub fn is_pass(self) -> bool {
        matches!(
            self,
            Self::DirectPass | Self::LeadingPass | Self::ThroughPass | Self::Cross
        )
    }

    /// Whether the player runs with the ball himself.
    pub(in crate::skills) fn is_carry(self) -> bool {
        matches!(self, Self::Dribble | Self::RunOn)
    }

    /// Whether one of us has the ball when it succeeds.
    pub(super) fn keeps_ball(self) -> bool {
        !matches!(self, Self::Shot | Self::Clearance)
    }
}

/// Is told each play as it is found, so that no list of them all is needed.
pub(in crate::skills) type Found<'a> = &'a mut dyn FnMut(Play);

/// How many variants of each play to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// For the choice that is about to be made.
    Fine,
    /// For looking ahead.
    Coarse,
}

/// One thing to do with the ball, and how it is likely to end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Play {
    /// What kind it is.
    pub kind: PlayKind,
    /// Where the ball is when it succeeds.
    pub target: Point,
    /// The ball's speed as it leaves.
    pub speed: Speed,
    /// Cycles until it has succeeded, touches before the kick included.
    pub cycles: Cycles,
    /// The teammate who gets a pass.
    pub receiver: Option<Shirt>,
    /// The chance that it succeeds.
    pub success: f32,
    /// Where the opponents most likely get the ball if it fails.
    pub loss_point: Point,
}
