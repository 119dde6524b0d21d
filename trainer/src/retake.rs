//! Noticing that a lost datagram has spoilt an episode, so that it is played again.

use elftal_common::protocol::{Command, Message};

/// How often one episode is started again. On a slow network every answer is late.
const MAX_RETAKES: u32 = 3;

#[derive(Clone, Default)]
pub(crate) struct Retakes {
    /// The answers that the server still owes for commands that are sent only once.
    awaited: usize,
    made: u32,
    warned: bool,
}

impl Retakes {
    /// The server answers each of these commands before the next step.
    pub(crate) fn expect_answers(&mut self, commands: &[Command]) {
        self.awaited = commands.len();
    }

    pub(crate) fn receive(&mut self, message: &Message) {
        if matches!(
            message,
            Message::Ok(_) | Message::Warning(_) | Message::Error(_)
        ) {
            self.awaited = self.awaited.saturating_sub(1);
        }
    }

    /// Whether to start again in this step, given whether the one before it went unseen.
    pub(crate) fn is_due(&mut self, missed_step: bool) -> bool {
        let is_spoilt = std::mem::take(&mut self.awaited) > 0 || missed_step;
        let is_due = is_spoilt && self.made < MAX_RETAKES;
        self.made += u32::from(is_due);
        if is_spoilt && !is_due && !std::mem::replace(&mut self.warned, true) {
            log::warn!(target: "wire", "datagrams keep getting lost or late, so episodes may not be as their scenario says");
        }
        is_due
    }

    pub(crate) fn next_episode(&mut self) {
        self.made = 0;
    }
}
