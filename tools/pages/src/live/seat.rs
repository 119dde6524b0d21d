//! An agent's place in a match.

use std::fmt;

use elftal_common::geometry::Side;
use elftal_common::protocol::Shirt;
use elftal_common::runtime::Thought;
use elftal_matches::team::COACH;
use serde::{Deserialize, Serialize};

/// A player or a coach. The page calls him `l7` or `r12`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Seat {
    /// His side.
    pub side: Side,
    /// His number; a coach has none.
    pub shirt: Option<Shirt>,
}

impl Seat {
    /// The left team's agent whom a user calls `7`, `keeper` or `coach`.
    pub fn on_the_left(who: &str) -> Result<Self, String> {
        let shirt = match who {
            "coach" => None,
            "keeper" | "goalie" => Some(Shirt::FIRST),
            _ => Some(
                who.parse()
                    .map_err(|_| "name a shirt from 1 to 11, keeper or coach")?,
            ),
        };
        Ok(Self {
            side: Side::Left,
            shirt,
        })
    }

    pub(crate) fn of(thought: &Thought) -> Self {
        let (side, shirt) = (thought.side, thought.shirt);
        Self { side, shirt }
    }

    pub(crate) fn number(self) -> u8 {
        self.shirt.map_or(COACH, Shirt::number)
    }
}

impl TryFrom<String> for Seat {
    type Error = String;

    fn try_from(id: String) -> Result<Self, String> {
        let shirts = || Shirt::all().map(Some).chain([None]);
        let mut seats = Side::BOTH
            .into_iter()
            .flat_map(|side| shirts().map(move |shirt| Self { side, shirt }));
        seats
            .find(|&seat| String::from(seat) == id)
            .ok_or_else(|| format!("there is no player `{id}`"))
    }
}

impl From<Seat> for String {
    fn from(seat: Seat) -> Self {
        format!("{}{}", seat.side.letter(), seat.number())
    }
}

pub(super) fn side_name(side: Side) -> &'static str {
    ["left", "right"][side.index()]
}

impl fmt::Display for Seat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(side_name(self.side))?;
        match self.shirt {
            Some(shirt) => write!(out, " #{shirt}"),
            None => out.write_str(" coach"),
        }
    }
}
