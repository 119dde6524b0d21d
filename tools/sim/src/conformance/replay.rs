//! Steps a simulation from each logged state with the logged commands.

use std::path::Path;

use elftal_common::geometry::Side;
use elftal_common::protocol::{
    BodyCommand, Command, GameTime, PlayMode, PlayerStatus, RefereeCall,
};
use elftal_review::log::{CommandReader, Frame, GameLog, Source};
use rand::SeedableRng;

use super::senses::Traffic;
use super::state::{self, Drift};
use super::tally::Tally;
use crate::config::Config;
use crate::simulation::{ClientId, ClientKind, Simulation, player_index};

/// Seeds tried for a step in which chance decides: a tackle, a catch, a foul, a ball near a line.
const ATTEMPTS: u64 = 2000;

/// The commands of one cycle, and the referee's calls up to the next cycle's commands.
#[derive(Default)]
struct Turn {
    time: GameTime,
    commands: Vec<(Source, Command)>,
    calls: Vec<(GameTime, RefereeCall)>,
}

type Touch = (usize, GameTime, f32);

fn turns(command_log: &Path) -> Vec<Turn> {
    let mut turns = vec![Turn::default()];
    for entry in CommandReader::open(command_log).unwrap() {
        let (time, source) = (entry.time, entry.source);
        if !matches!(source, Source::Referee(_)) && turns.last().unwrap().time != time {
            turns.push(Turn {
                time,
                ..Turn::default()
            });
        }
        let turn = turns.last_mut().unwrap();
        if let Source::Referee(call) = source {
            turn.calls.push((time, call));
        }
        turn.commands
            .extend(entry.commands.into_iter().map(|command| (source, command)));
    }
    turns
}

/// A simulation with the logged rules and types, in which nothing moves by chance.
fn noiseless(log: &GameLog) -> Simulation {
    let mut simulation = Simulation::new(&Config::default());
    simulation.set_params(log.params.clone());
    let params = &mut simulation.params;
    (params.server.player_rand, params.server.ball_rand) = (0.0, 0.0);
    params
        .types
        .iter_mut()
        .for_each(|kind| kind.kick_rand = 0.0);
    simulation
}

fn obey(simulation: &mut Simulation, source: Source, command: &Command) {
    let (client_kind, client_id) = match source {
        Source::Player(team, shirt) => {
            let index = simulation
                .side_named(team)
                .map(|side| player_index(side, shirt));
            (ClientKind::Player, index.map(ClientId::Player))
        }
        Source::Coach(team) => (
            ClientKind::Coach,
            simulation.side_named(team).map(ClientId::Coach),
        ),
        _ => (ClientKind::Trainer, Some(ClientId::Trainer)),
    };
    match command {
        Command::Init { .. } | Command::Reconnect(..) => {
            simulation.join(client_kind, command).unwrap();
        }
        _ => simulation.command(client_id.unwrap(), command),
    }
}

/// Whom the referee may hold to have touched the ball last, if the noise of two kicks decides it.
fn contenders(before: &Simulation, turn: &Turn, log: &GameLog) -> Vec<Touch> {
    let strikes = |(_, command): &&(Source, Command)| {
        matches!(
            command,
            Command::Body(BodyCommand::Kick { .. } | BodyCommand::Tackle { .. })
        )
    };
    let contested = turn.commands.iter().filter(strikes).count() > 1;
    let last_touch = |seed| {
        let mut simulation = before.clone();
        (simulation.params, simulation.random) =
            (log.params.clone(), SeedableRng::seed_from_u64(seed));
        turn.commands
            .iter()
            .for_each(|(source, command)| obey(&mut simulation, *source, command));
        let all_hit = simulation
            .players
            .iter()
            .all(|player| !player.orders.acted || !player.marks.has(PlayerStatus::TACKLE_FAULT));
        simulation.referee.last_touch.filter(|_| all_hit)
    };
    (0..if contested { 200 } else { 0 })
        .filter_map(last_touch)
        .collect()
}

struct Attempt {
    simulation: Simulation,
    drifts: Vec<Drift>,
    calls: Vec<RefereeCall>,
}

fn attempt(
    mut simulation: Simulation,
    turn: &Turn,
    next: Option<&Frame>,
    log: &GameLog,
    rivals: &[Touch],
    seed: u64,
) -> Attempt {
    simulation.random = SeedableRng::seed_from_u64(seed);
    // The log does not show who blew the whistle for a half, only when.
    let whistle = turn.calls.iter().find(|(_, call)| {
        simulation.mode == PlayMode::BeforeKickOff
            && matches!(call, RefereeCall::Mode(PlayMode::KickOff(_)))
    });
    let whistle = whistle.map(|(time, _)| *time == turn.time);
    turn.commands
        .iter()
        .for_each(|(source, command)| obey(&mut simulation, *source, command));
    let rival = rivals.get((seed as usize).wrapping_sub(1));
    if let Some((touch, rival)) = simulation.referee.last_touch.as_mut().zip(rival)
        && rival.1 == touch.1
    {
        *touch = *rival;
    }
    if whistle == Some(true) {
        simulation.kick_off();
    }
    let drifts = state::move_as_logged(&mut simulation, next, &log.params, seed > 0);
    simulation.settle();
    if whistle == Some(false) {
        simulation.kick_off();
    }
    let remarks = std::mem::take(&mut simulation.remarks);
    let calls = remarks.iter().filter_map(|(_, remark)| {
        remark
            .strip_prefix("(referee ")?
            .strip_suffix(')')?
            .parse()
            .ok()
    });
    Attempt {
        calls: calls.collect(),
        simulation,
        drifts,
    }
}

pub(super) fn replay(game_log: &Path, command_log: &Path, traffic: Vec<Traffic>) -> Tally {
    let (log, turns) = (GameLog::read(game_log).unwrap(), turns(command_log));
    let frame = |time| log.index_of(time).map(|index| &log.frames[index]);
    let (mut simulation, mut tally) = (noiseless(&log), Tally::default());
    let mut rivals: Vec<Touch> = Vec::new();
    for (index, turn) in turns.iter().enumerate() {
        if simulation.mode == PlayMode::TimeOver {
            break;
        }
        let end = log.frames.last().unwrap().time;
        let later = turns.get(index + 1).map_or(end, |next| next.time);
        let calls: Vec<RefereeCall> = turn.calls.iter().map(|(_, call)| *call).collect();
        // No state is logged before a kick-off, so the step after one has nothing to start from.
        let (next, known) = (frame(later), frame(turn.time).is_some());
        (simulation.time, tally.time) = (turn.time, turn.time);
        let contest = contenders(&simulation, turn, &log);
        rivals = if contest.is_empty() { rivals } else { contest };
        let run = |seed| {
            attempt(
                simulation.clone(),
                turn,
                next.filter(|_| known),
                &log,
                &rivals,
                seed,
            )
        };
        let fits = |tried: &Attempt| {
            tried.calls == calls
                && next.is_none_or(|next| state::same_luck(&tried.simulation, next))
        };
        let best = (0..ATTEMPTS).map(run).find(fits).unwrap_or_else(|| run(0));
        for rank in 0..calls.len().max(best.calls.len()) {
            tally.equal("referee calls", calls.get(rank), best.calls.get(rank));
        }
        simulation = best.simulation;
        if let Some(next) = next {
            if known {
                tally.equal(
                    "clock and score",
                    (later, next.score.goals),
                    (simulation.time, simulation.score.goals),
                );
                state::compare(&simulation, next, &best.drifts, &mut tally);
            }
            state::load(&mut simulation, next);
        }
        simulation.finish_step();
        simulation.random = SeedableRng::seed_from_u64(index as u64);
        simulation.outbox.clear();
        simulation.sense();
        if next.is_some_and(|next| next.mode != PlayMode::TimeOver) {
            tally.time = later;
            traffic
                .iter()
                .for_each(|client| client.compare(&simulation, &mut tally));
        }
    }
    let names = Side::BOTH.map(|side| simulation.name_for(side, None).to_string());
    assert_eq!((names, simulation.mode), (log.teams, PlayMode::TimeOver));
    tally
}
