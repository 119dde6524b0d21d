//! Each message as rcssserver words it for one client's version of the protocol.
//!
//! A [`Message`] holds and prints all that protocol 19 knows. Here it loses what came after the client's version.

mod early;
pub(crate) mod lists;
mod rules;
mod senses;

use std::fmt::Write;

use elftal_common::protocol::{Ack, Heard, Message};

use crate::simulation::{ClientId, Simulation};

/// The text of `message` for this client; nothing is written if his version has no such message.
pub(super) fn write(
    text: &mut String,
    mut message: Message,
    client_id: ClientId,
    version: u8,
    simulation: &Simulation,
) {
    let is_early = version < 7;
    if is_early && !early::is_known(&mut message, version) {
        return;
    }
    let low_quality =
        matches!(client_id, ClientId::Player(index) if simulation.players[index].low_quality);
    let reworded = match &mut message {
        Message::ServerParams(params) => Some(rules::server(params, version)),
        Message::PlayerParams(params) => Some(rules::player(params, version)),
        Message::PlayerType(kind) => Some(rules::player_type(kind, version)),
        Message::See(see) => senses::see(see, version, low_quality),
        Message::SenseBody(body) => senses::body(body, version, low_quality),
        Message::FullState(state) => {
            let held = simulation.catcher.is_some();
            Some(senses::full_state(state, version, low_quality, held))
        }
        Message::SeeGlobal(view) => {
            senses::trim_global(view, version);
            None
        }
        Message::Ok(Ack::Look(view)) => {
            // The answer to `look` lags behind: it is the `see_global` of an earlier version.
            senses::trim_global(view, if version < 13 { 7 } else { 8 });
            None
        }
        Message::Hear(cycle, heard) => hear(*cycle, heard, client_id, version),
        Message::ClangVersion { .. } if version < 8 => return,
        Message::KeeperNamed(..) if version < 16 => return,
        _ => None,
    };
    match reworded {
        _ if is_early => {
            let later = reworded.unwrap_or_else(|| message.to_string());
            text.push_str(&early::reworded(later, version));
        }
        Some(reworded) => text.push_str(&reworded),
        None => drop(write!(text, "{message}")),
    }
}

fn hear(cycle: u32, heard: &Heard, listener: ClientId, version: u8) -> Option<String> {
    Some(match (heard, listener) {
        (Heard::Mate(_, Some((bearing, text))) | Heard::Opponent(Some((bearing, text))), _)
            if version < 8 =>
        {
            format!("(hear {cycle} {} \"{text}\")", bearing.degrees() as i32)
        }
        (Heard::Referee(call), ClientId::Trainer) => format!("(hear referee {cycle} {call})"),
        (Heard::Trainer(text), ClientId::Trainer) => format!("(hear {cycle} referee \"{text}\")"),
        (Heard::Trainer(text), ClientId::Coach(_)) => format!("(hear {cycle} referee {text})"),
        (Heard::Coach(side, advice), ClientId::Trainer) => {
            let quoted = Heard::Coach(*side, format!("\"{advice}\""));
            Message::Hear(cycle, quoted).to_string()
        }
        _ => return None,
    })
}
