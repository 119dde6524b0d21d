//! A possession: the touches that tell how it began and how it went on.

use super::touches::Touch;

/// One team's unbroken time on the ball.
pub(super) struct Possession<'a> {
    pub first: Touch<'a>,
    pub last: Touch<'a>,
    /// The first touch of the player who has the ball now.
    pub received: Touch<'a>,
    /// The kick that brought him the ball.
    pub assist: Option<Touch<'a>>,
    pub passes: usize,
    /// An opponent's touch since `last` that has not won the ball yet.
    pub challenge: Option<Touch<'a>>,
}

impl<'a> Possession<'a> {
    pub(super) fn starting(touch: Touch<'a>) -> Self {
        Self {
            first: touch,
            last: touch,
            received: touch,
            assist: None,
            passes: 0,
            challenge: None,
        }
    }
}
