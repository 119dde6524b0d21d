//! Holes and clashes: cycles in which a player sent no body command, or more than one.

use elftal_common::geometry::Side;
use elftal_common::protocol::{Command, PlayMode};

use crate::log::{CommandEntry, GameLog, Source, Status};

/// Counts of player-cycles in play_on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Discipline {
    pub cycles: u32,
    pub holes: u32,
    /// The holes of players on the ground, whose commands the server would have ignored.
    pub holes_while_down: u32,
    pub clashes: u32,
}

/// Counts over the cycles that the command log covers in full.
pub(super) fn count(log: &GameLog, entries: impl Iterator<Item = CommandEntry>) -> [Discipline; 2] {
    let mut sent = vec![[[0u8; 11]; 2]; log.frames.len()];
    let mut covered = 0;
    for entry in entries {
        let Some(index) = log.index_of(entry.time) else {
            continue;
        };
        covered = covered.max(index);
        let Source::Player(team, shirt) = entry.source else {
            continue;
        };
        if let Some(side) = log.side_of(team.as_str()) {
            let count = &mut sent[index][side.index()][shirt.index()];
            for _ in entry
                .commands
                .iter()
                .filter(|command| matches!(command, Command::Body(_)))
            {
                *count = count.saturating_add(1);
            }
        }
    }
    Side::BOTH.map(|side| {
        let mut total = Discipline::default();
        let frames = log.frames[..covered].iter().zip(&sent);
        for (frame, sent) in frames.filter(|(frame, _)| frame.mode == PlayMode::PlayOn) {
            for player in frame.team(side) {
                let commands = sent[side.index()][player.shirt.index()];
                let down = [Status::TACKLE, Status::TACKLE_FAULT, Status::FOULED]
                    .iter()
                    .any(|&bit| player.status.has(bit));
                total.cycles += 1;
                total.holes += u32::from(commands == 0);
                total.holes_while_down += u32::from(commands == 0 && down);
                total.clashes += u32::from(commands > 1);
            }
        }
        total
    })
}
