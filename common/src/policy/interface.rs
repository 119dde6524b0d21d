//! What a policy sees and may do.

use serde::{Deserialize, Serialize};

use crate::protocol::Shirt;

use super::commands::{COMMAND_NUMBERS, Numbers};
use super::skill::Skill;

/// One choice of a policy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    /// A raw command, as [`COMMAND_NUMBERS`] lays it out.
    Command(Numbers),
    /// A place in the interface's list of skills.
    Skill(usize),
}

/// What a policy sees and may do. Its file holds this as JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Interface {
    /// Empty if the actions are raw commands.
    pub(super) skills: Vec<Skill>,
    pub(super) mates: usize,
    pub(super) opponents: usize,
    pub(super) restarts: bool,
}

impl Interface {
    /// With no `skills`, the actions are raw commands. The observation holds so many of the nearest
    /// `mates`, and of the nearest `opponents` besides their keeper. Without `restarts`, the policy
    /// is asked only in open play.
    pub fn new(
        skills: &[String],
        mates: usize,
        opponents: usize,
        restarts: bool,
    ) -> Result<Self, String> {
        let skills = skills.iter().cloned().map(Skill::try_from);
        Self {
            skills: skills.collect::<Result<_, _>>()?,
            mates,
            opponents,
            restarts,
        }
        .checked()
    }

    pub(super) fn checked(self) -> Result<Self, String> {
        let most = Shirt::COUNT - 1;
        if self.mates.max(self.opponents) > most {
            return Err(format!("`mates` and `opponents` can be at most {most}"));
        }
        let mut skills = self.skills.iter().enumerate();
        match skills.find(|&(place, skill)| self.skills[..place].contains(skill)) {
            Some((_, skill)) => Err(format!("the skill `{skill}` is named twice")),
            None => Ok(self),
        }
    }

    /// Whether the actions are skills, and not raw commands.
    pub fn has_skills(&self) -> bool {
        !self.skills.is_empty()
    }

    /// The names of the skills, or of a raw command's numbers.
    pub fn action_names(&self) -> Vec<String> {
        match self.has_skills() {
            true => self.skills.iter().map(Skill::to_string).collect(),
            false => COMMAND_NUMBERS.map(String::from).to_vec(),
        }
    }
}
