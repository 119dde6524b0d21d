//! A game log, with the command log beside it.

use std::path::Path;

use crate::log::{CommandReader, GameLog, PlayerState, Source, Status};
use crate::stats::Report;
use anyhow::Result;
use elftal_common::geometry::Side;
use elftal_common::protocol::{GameTime, RefereeCall, TeamName};

use super::datagram;
use super::events::{self, when, who};
use super::results::{self, Stored};
use crate::tables::batches::Batches;
use crate::tables::rows::{Sent, Tracking, When, Who};
use crate::tables::table::Name;

pub(super) fn add(
    path: &Path,
    log: &GameLog,
    stored: Option<&Stored>,
    batches: &mut Batches,
) -> Result<()> {
    let report = Report::with_commands_beside(log, path);
    for warning in &report.warnings {
        batches.output.warn(warning.clone());
    }
    if batches.wants(Name::Tracking) {
        (0..log.frames.len()).try_for_each(|frame| track(log, frame, batches))?;
    }
    let wants_commands = batches.wants(Name::Commands) || batches.wants(Name::Events);
    // The report has already said what is wrong with the command log.
    let commands = wants_commands.then(|| log.commands_beside(path, &mut Vec::new()));
    let calls = match commands.flatten() {
        Some(commands) => add_commands(log, commands, batches)?,
        None => Vec::new(),
    };
    events::add(log, &report.play, &calls, batches)?;
    results::add(Some(&report), stored, batches)
}

fn track(log: &GameLog, index: usize, batches: &mut Batches) -> Result<()> {
    let frame = &log.frames[index];
    let mode = frame.mode.to_string();
    let moment = Tracking {
        when: when(log, index),
        mode: Some(&mode),
        object: "ball",
        goals: frame.score.goals.map(Some),
        ..Tracking::default()
    };
    batches.add(moment.at(frame.ball.position).moving(frame.ball.velocity))?;
    for player in &frame.players {
        let who = who(log, player.side, Some(player.shirt));
        batches.add(Tracking {
            object: &who.object(),
            who,
            ..player_row(player, moment)
        })?;
    }
    Ok(())
}

fn player_row<'a>(player: &PlayerState, moment: Tracking<'a>) -> Tracking<'a> {
    // Versions 1 and 2 hold none of these. No real effort is zero.
    let is_detailed = player.effort > 0.0;
    let detail = |value: f32| is_detailed.then_some(value);
    let on_the_ground = Status::TACKLE | Status::TACKLE_FAULT | Status::FOULED;
    Tracking {
        body: Some(player.body.for_side(Side::Left).degrees()),
        neck: detail(player.neck.degrees()),
        view_width: detail(player.view_width.degrees()),
        stamina: detail(player.stamina),
        effort: detail(player.effort),
        recovery: detail(player.recovery),
        capacity: player.capacity,
        player_type: is_detailed.then_some(player.player_type),
        goalie: Some(player.status.has(Status::GOALIE)),
        on_pitch: Some(player.status.has(Status::ON_PITCH)),
        down: Some(player.status.has(on_the_ground)),
        ..moment
            .at(player.motion.position)
            .moving(player.motion.velocity)
    }
}

/// Gives the referee's calls, which the command log holds too.
fn add_commands(
    log: &GameLog,
    mut commands: CommandReader,
    batches: &mut Batches,
) -> Result<Vec<(GameTime, RefereeCall)>> {
    let mut calls = Vec::new();
    while let Some((entry, text)) = commands.next_with_text() {
        let (sender, team, player) = match &entry.source {
            Source::Referee(call) => {
                calls.push((entry.time, *call));
                continue;
            }
            Source::Player(team, shirt) => ("player", Some(team), Some(*shirt)),
            Source::Coach(team) => ("coach", Some(team), None),
            Source::Trainer => ("trainer", None, None),
        };
        let team = team.map(TeamName::as_str);
        let side = team.and_then(|team| log.side_of(team));
        let sender = Sent {
            when: When::new(&log.name, log.index_of(entry.time), entry.time),
            sender,
            who: Who { side, team, player },
            ..Sent::default()
        };
        datagram::add(sender, &text, batches)?;
    }
    Ok(calls)
}
