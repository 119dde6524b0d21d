//! Carrying out a director's command, and finding out what became of it.

use elftal_common::protocol::{BodyCommand, Command, Message, PlayMode, PlayerStatus};

use crate::simulation::{ClientId, Simulation};

/// Gives the command in a client's name, and says why it had no effect, if it had none.
pub(super) fn carry_out(
    simulation: &mut Simulation,
    client_id: ClientId,
    command: &Command,
) -> Result<(), String> {
    if !simulation.is_connected(client_id) {
        return Err("he is not in the match".to_owned());
    }
    let player = match client_id {
        ClientId::Player(index) => Some(index),
        ClientId::Coach(_) | ClientId::Trainer => None,
    };
    let counted = |simulation: &Simulation| player.map(|index| simulation.players[index].counters);
    let (sent, before) = (simulation.outbox.len(), counted(simulation));
    simulation.command(client_id, command);
    let complaint = simulation.outbox[sent..]
        .iter()
        .find_map(|sent| match sent {
            (to, Message::Error(why) | Message::Warning(why)) if *to == client_id => Some(why),
            _ => None,
        });
    match (complaint, player) {
        (Some(why), _) => Err(format!("the server answered {why}")),
        (None, Some(index)) if counted(simulation) == before => {
            Err(why_not(simulation, index, command).to_owned())
        }
        (None, Some(index)) => {
            miss(simulation, index, command).map_or(Ok(()), |why| Err(why.to_owned()))
        }
        (None, None) => Ok(()),
    }
}

/// Of a command that the server has not counted.
fn why_not(simulation: &Simulation, index: usize, command: &Command) -> &'static str {
    let player = &simulation.players[index];
    match command {
        Command::Body(_) if player.tackle_cycles + player.fouled_cycles > 0 => {
            "he is on the ground"
        }
        Command::Body(BodyCommand::Kick { .. }) if simulation.can_kick(index) => "play is stopped",
        Command::Body(BodyCommand::Catch(_)) if !player.goalie => "only the keeper may catch",
        Command::Body(BodyCommand::Kick { .. }) => "the ball is out of his reach",
        Command::Body(BodyCommand::Catch(_)) if simulation.mode != PlayMode::PlayOn => {
            "play is stopped"
        }
        Command::Body(BodyCommand::Catch(_)) => {
            "the ball is out of his reach, or he has just tried"
        }
        _ => "the rules do not allow it now",
    }
}

/// Of a command that it has.
fn miss(simulation: &Simulation, index: usize, command: &Command) -> Option<&'static str> {
    let fault = match command {
        Command::Body(BodyCommand::Tackle { .. }) => PlayerStatus::TACKLE_FAULT,
        Command::Body(BodyCommand::Catch(_)) => PlayerStatus::CATCH_FAULT,
        _ => return None,
    };
    simulation.players[index]
        .marks
        .has(fault)
        .then_some("he missed the ball")
}
