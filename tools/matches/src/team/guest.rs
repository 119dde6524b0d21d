//! A player of another program, such as a Python script, in one of our shirts.

use std::str::FromStr;

use anyhow::{Result, ensure};
use elftal_common::protocol::Shirt;

use super::Team;

/// A shirt, and the shell command that plays it.
#[derive(Clone, Debug)]
pub struct Guest {
    pub(crate) shirt: Shirt,
    pub(crate) command: String,
}

impl FromStr for Guest {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let read = text.split_once('=').and_then(|(shirt, command)| {
            let (shirt, command) = (shirt.trim().parse().ok()?, command.trim().to_owned());
            (!command.is_empty()).then_some(Self { shirt, command })
        });
        read.ok_or("give a shirt from 1 to 11 and a command, as in \"11=python3 striker.py\"")
    }
}

impl Team {
    /// The same team with these guests in it.
    pub fn hosting(self, guests: Vec<Guest>) -> Result<Self> {
        for (index, Guest { shirt, .. }) in guests.iter().enumerate() {
            ensure!(
                !self.is_folder(),
                "--seat needs a team of ours, and {} is a tournament folder",
                self.name
            );
            ensure!(
                shirt.number() <= self.players,
                "--seat: the team has no number {shirt}"
            );
            ensure!(
                guests[..index].iter().all(|it| it.shirt != *shirt),
                "--seat names number {shirt} twice"
            );
        }
        Ok(Self { guests, ..self })
    }

    pub(crate) fn guest(&self, number: u8) -> Option<&Guest> {
        self.guests
            .iter()
            .find(|guest| guest.shirt.number() == number)
    }
}
