//! An agent's place in a match, and starting the one who is debugged.

use std::ffi::OsStr;
use std::fmt;
use std::process::Command;

use anyhow::{Context, bail, ensure};
use elftal_common::geometry::Side;
use elftal_common::protocol::Shirt;
use elftal_common::runtime::Thought;
use elftal_common::world;
use elftal_matches::Agents;
use elftal_matches::team::{COACH, Source, Team};
use elftal_trainer::Scenario;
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

impl fmt::Display for Seat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(["left", "right"][self.side.index()])?;
        match self.shirt {
            Some(shirt) => write!(out, " #{shirt}"),
            None => out.write_str(" coach"),
        }
    }
}

/// The agent in the foreground, who is of the left team.
#[derive(Clone, Debug)]
pub struct Debugged {
    /// Who he is.
    pub seat: Seat,
    /// Whether the user starts him.
    pub external: bool,
}

impl Debugged {
    /// Refuses an agent who would not take part, and behaviours that he does not know.
    pub fn check(
        &self,
        team: &Team,
        agents: Agents,
        scenario: Option<&str>,
        behaviours: &[String],
    ) -> anyhow::Result<()> {
        let Source::Ours(mut settings) = team.source.clone() else {
            bail!(
                "only Elftal's own agents can be debugged, and {} is a tournament folder",
                team.name
            );
        };
        if let Some(name) = scenario {
            Scenario::select(name, &mut settings)?;
            let shirts = Scenario::selected(&settings)?.shirts(world::Team::Ours);
            let listed: Vec<_> = shirts.iter().map(Shirt::to_string).collect();
            let takes_part = self.seat.shirt.is_some_and(|shirt| shirts.contains(&shirt));
            ensure!(
                takes_part,
                "{} is not in {name}, which has the shirts [{}]",
                self.seat,
                listed.join(", ")
            );
        }
        // Another build, which the user starts himself, may know other behaviours.
        if let Some(shirt) = self
            .seat
            .shirt
            .filter(|_| !self.external && !behaviours.is_empty())
        {
            // Switching them off has the player look their names up.
            let table = if shirt == Shirt::FIRST {
                "keeper"
            } else {
                "tactics"
            };
            settings.set(&format!("{table}.behaviours.off"), behaviours.to_vec())?;
            agents
                .check(&settings)
                .context("cannot break on that behaviour")?;
        }
        Ok(())
    }
}

/// A command as a shell takes it, with `wrapper` before the program.
pub(crate) fn shell_line(command: &Command, wrapper: &str) -> String {
    let variables = command
        .get_envs()
        .filter_map(|(name, value)| Some(format!("{}={} ", name.display(), quoted(value?))));
    let arguments: String = command
        .get_args()
        .map(|word| format!(" {}", quoted(word)))
        .collect();
    format!(
        "{}{wrapper}{}{arguments}",
        variables.collect::<String>(),
        quoted(command.get_program())
    )
}

fn quoted(word: &OsStr) -> String {
    let word = word.to_string_lossy();
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_./:".contains(letter);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into_owned(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}
