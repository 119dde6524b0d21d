//! Feeding a flight recording to an agent, with no server.

use crate::agent::Agent;
use crate::protocol::{Command, Message};

use super::recording::Entry;
use super::{feed, note_protocol};

impl Entry<'_> {
    /// Makes this call again, and gives the agent's commands as text, to compare with
    /// [`Entry::commands`]. If they differ, it is told what was really sent, since the rest of the
    /// recording follows from that.
    pub fn replay(&self, agent: &mut dyn Agent) -> String {
        let mut commands = Vec::new();
        match self.message.as_deref().map(str::parse::<Message>) {
            None => feed(agent, None, self.now, &mut commands),
            Some(Ok(message)) => {
                note_protocol(agent, &message, self.message.as_deref().unwrap_or_default());
                feed(agent, Some(&message), self.now, &mut commands);
            }
            Some(Err(error)) => log::warn!(target: "wire", "skipped a recorded message: {error}"),
        }
        let text: String = commands.iter().map(Command::to_string).collect();
        commands.clear();
        if text != self.commands && Command::parse_all(&self.commands, &mut commands).is_ok() {
            agent.overrule(&commands, self.now);
        }
        text
    }
}
