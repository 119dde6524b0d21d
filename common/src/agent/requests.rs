//! A coach's or trainer's commands that are repeated until the server answers them.

use std::time::Duration;

use crate::protocol::{Ack, Command, Message};

const REPEAT_AFTER: Duration = Duration::from_millis(300);

/// Commands that do no harm when they come twice, such as `(eye on)`.
#[derive(Clone, Debug, Default)]
pub struct Requests {
    unanswered: Vec<Command>,
    due: Duration,
}

/// Whether `message` shows that the server has carried out `request`.
pub(super) fn answers(message: &Message, request: &Command) -> bool {
    match (request, message) {
        (Command::Eye(true), Message::SeeGlobal(_))
        | (Command::TeamNames, Message::Ok(Ack::TeamNames(_))) => true,
        (Command::ChangeMode(_), Message::Ok(Ack::Echo(echo))) => echo == "change_mode",
        (_, Message::Ok(Ack::Echo(echo))) => request.to_string() == format!("({echo})"),
        _ => false,
    }
}

impl Requests {
    /// Sends a command, and keeps it until it is answered.
    pub fn ask(&mut self, request: Command, now: Duration, out: &mut Vec<Command>) {
        if !self.unanswered.contains(&request) {
            out.push(request.clone());
            self.unanswered.push(request);
            self.due = now + REPEAT_AFTER;
        }
    }

    /// Takes in any message, and repeats what is overdue.
    pub fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        self.unanswered.retain(|request| !answers(message, request));
        self.wake(now, out);
    }

    /// When to call [`Requests::wake`]; `None` once everything is answered.
    pub fn deadline(&self) -> Option<Duration> {
        (!self.unanswered.is_empty()).then_some(self.due)
    }

    /// Repeats what is overdue.
    pub fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        if self.deadline().is_some_and(|due| due <= now) {
            out.extend_from_slice(&self.unanswered);
            self.due = now + REPEAT_AFTER;
        }
    }
}
