//! Small identifiers: shirts, team names and the game clock.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::geometry::Cycles;

/// A shirt number from 1 to 11.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub struct Shirt(u8);

impl Shirt {
    /// The size of a team.
    pub const COUNT: usize = 11;
    /// Number 1.
    pub const FIRST: Self = Self(1);

    /// The shirt with this number, if there is one.
    pub const fn new(number: u8) -> Option<Self> {
        if number >= 1 && number as usize <= Self::COUNT {
            Some(Self(number))
        } else {
            None
        }
    }

    /// All eleven, in order.
    #[inline]
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        (1..=Self::COUNT as u8).map(Self)
    }

    /// The number, from 1.
    pub const fn number(self) -> u8 {
        self.0
    }

    /// The place in a list of eleven, from 0.
    pub const fn index(self) -> usize {
        self.0 as usize - 1
    }
}

impl TryFrom<u8> for Shirt {
    type Error = String;
    fn try_from(number: u8) -> Result<Self, String> {
        Self::new(number).ok_or_else(|| format!("shirt numbers run from 1 to 11, not {number}"))
    }
}

impl From<Shirt> for u8 {
    fn from(shirt: Shirt) -> Self {
        shirt.0
    }
}

impl FromStr for Shirt {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let number: u8 = text
            .parse()
            .map_err(|_| format!("`{text}` is not a shirt number"))?;
        number.try_into()
    }
}

impl fmt::Display for Shirt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// A team's name as the server allows it: 1 to 15 characters, with no space, quote or bracket.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct TeamName {
    bytes: [u8; Self::MAX_LENGTH],
    length: u8,
}

impl TeamName {
    const MAX_LENGTH: usize = 15;

    /// The name as text.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl Default for TeamName {
    fn default() -> Self {
        Self {
            bytes: *b"Elftal\0\0\0\0\0\0\0\0\0",
            length: 6,
        }
    }
}

impl FromStr for TeamName {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let allowed = |byte: u8| matches!(byte, b'+'..=b'_' | b'a'..=b'z');
        if !(1..=Self::MAX_LENGTH).contains(&text.len()) || !text.bytes().all(allowed) {
            return Err(format!(
                "a team name is 1 to 15 letters, digits, `-` or `_`, not {text:?}"
            ));
        }
        let mut bytes = [0; Self::MAX_LENGTH];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Ok(Self {
            bytes,
            length: text.len() as u8,
        })
    }
}

impl TryFrom<String> for TeamName {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<TeamName> for String {
    fn from(name: TeamName) -> Self {
        name.as_str().to_owned()
    }
}

impl fmt::Display for TeamName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.as_str())
    }
}

impl fmt::Debug for TeamName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(out)
    }
}

/// The game clock, which stands still before kick-off and after goals and offences.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub struct GameTime {
    /// The cycle that the server shows.
    pub cycle: Cycles,
    /// The steps since it stopped at that cycle.
    pub stopped: Cycles,
}

impl GameTime {
    /// The time one step later, given the cycle that the server then shows.
    pub fn stepped_to(self, cycle: Cycles) -> Self {
        let stopped = if cycle == self.cycle {
            self.stopped.saturating_add(1)
        } else {
            0
        };
        Self { cycle, stopped }
    }
}

impl fmt::Display for GameTime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", self.cycle, self.stopped)
    }
}
