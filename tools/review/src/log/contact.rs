//! Who touched the ball, read from the state bits.

use super::{Frame, PlayerState, Status};

/// How a player touched the ball.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    /// A kick that reached it.
    Kick,
    /// A tackle that reached it.
    Tackle,
    /// A catch that held it.
    Catch,
    /// A catch that reached it, but let it go.
    Fumble,
    /// It bounced off his body, and he did not play it.
    Collision,
}

impl Contact {
    /// Whether he played the ball, rather than being hit by it.
    pub(crate) fn is_played(self) -> bool {
        matches!(self, Self::Kick | Self::Tackle | Self::Catch)
    }
}

impl PlayerState {
    /// How he touched the ball in the step from `before` to his own frame, if he did.
    pub fn contact(&self, before: &Frame) -> Option<Contact> {
        let succeeded = |tried, fault| self.status.has(tried) && !self.status.has(fault);
        if succeeded(Status::CATCH, Status::CATCH_FAULT) {
            Some(Contact::Catch)
        } else if succeeded(Status::KICK, Status::KICK_FAULT) {
            Some(Contact::Kick)
        } else if self.tackle_outcome(before) == Some(true) {
            Some(Contact::Tackle)
        } else if self.catch_reached_ball(before) {
            Some(Contact::Fumble)
        } else {
            self.status
                .has(Status::BALL_COLLISION)
                .then_some(Contact::Collision)
        }
    }

    /// The fault bit is the same for a miss and a fumble, but the server does not count a miss.
    fn catch_reached_ball(&self, before: &Frame) -> bool {
        let earlier = before.player(self.side, self.shirt);
        earlier.is_some_and(|earlier| self.counters.catch > earlier.counters.catch)
    }

    /// Whether a tackle made since `before` reached the ball; `None` if there was none.
    pub(crate) fn tackle_outcome(&self, before: &Frame) -> Option<bool> {
        if !self.status.has(Status::TACKLE | Status::TACKLE_FAULT) {
            return None;
        }
        // The bits stay set while he lies on the ground; only the counter marks a new tackle.
        let earlier = before.player(self.side, self.shirt)?;
        (self.counters.tackle > earlier.counters.tackle)
            .then_some(!self.status.has(Status::TACKLE_FAULT))
    }
}
