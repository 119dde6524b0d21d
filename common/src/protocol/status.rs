//! The state number that game logs and monitors get for each player.

use std::ops::{BitOr, BitOrAssign};

/// The server's state bits for a player.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PlayerStatus(pub u32);

impl PlayerStatus {
    /// Connected and not sent off.
    pub const ON_PITCH: Self = Self(0x1);
    /// He kicked, or tried to.
    pub const KICK: Self = Self(0x2);
    /// The kick missed the ball.
    pub const KICK_FAULT: Self = Self(0x4);
    /// He is the keeper.
    pub const GOALIE: Self = Self(0x8);
    /// He caught the ball, or tried to.
    pub const CATCH: Self = Self(0x10);
    /// The catch missed the ball.
    pub const CATCH_FAULT: Self = Self(0x20);
    /// He collided with the ball.
    pub const BALL_COLLISION: Self = Self(0x400);
    /// He collided with a player.
    pub const PLAYER_COLLISION: Self = Self(0x800);
    /// He tackled, and is still on the ground.
    pub const TACKLE: Self = Self(0x1000);
    /// The tackle missed the ball.
    pub const TACKLE_FAULT: Self = Self(0x2000);
    /// He collided with a goal post.
    pub const POST_COLLISION: Self = Self(0x1_0000);
    /// He was fouled, and is still on the ground.
    pub const FOULED: Self = Self(0x2_0000);
    /// He has been booked.
    pub const YELLOW_CARD: Self = Self(0x4_0000);
    /// He has been sent off.
    pub const RED_CARD: Self = Self(0x8_0000);

    /// Whether `bit` is set, or any of several.
    pub const fn has(self, bit: Self) -> bool {
        self.0 & bit.0 != 0
    }

    /// These bits if `holds`, and otherwise none.
    #[must_use]
    pub const fn when(self, holds: bool) -> Self {
        if holds { self } else { Self(0) }
    }
}

impl BitOr for PlayerStatus {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for PlayerStatus {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
