//! Steps a stadium from each logged state with the logged commands.

use std::path::Path;

use elftal_common::geometry::Side;
use elftal_common::protocol::{BodyCommand, Command, GameTime, PlayMode, RefereeCall};
use elftal_review::log::{CommandReader, Frame, GameLog, Source};
use rand::SeedableRng;

use super::senses::Traffic;
use super::state::{self, Drift};
use super::tally::Tally;
use crate::config::Config;
use crate::player::mark;
use crate::stadium::{Gate, Seat, Stadium, player_index};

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

/// A stadium with the logged rules and types, in which nothing moves by chance.
fn noiseless(log: &GameLog) -> Stadium {
    let mut stadium = Stadium::new(&Config::default());
    stadium.params = log.params.clone();
    let params = &mut stadium.params;
    (params.server.player_rand, params.server.ball_rand) = (0.0, 0.0);
    params
        .types
        .iter_mut()
        .for_each(|kind| kind.kick_rand = 0.0);
    stadium
}

fn obey(stadium: &mut Stadium, source: Source, command: &Command) {
    let (gate, seat) = match source {
        Source::Player(team, shirt) => {
            let index = stadium
                .side_named(team)
                .map(|side| player_index(side, shirt));
            (Gate::Player, index.map(Seat::Player))
        }
        Source::Coach(team) => (Gate::Coach, stadium.side_named(team).map(Seat::Coach)),
        _ => (Gate::Trainer, Some(Seat::Trainer)),
    };
    match command {
        Command::Init { .. } | Command::Reconnect(..) => drop(stadium.join(gate, command).unwrap()),
        _ => stadium.command(seat.unwrap(), command),
    }
}

/// Whom the referee may hold to have touched the ball last, if the noise of two kicks decides it.
fn contenders(before: &Stadium, turn: &Turn, log: &GameLog) -> Vec<Touch> {
    let strikes = |(_, command): &&(Source, Command)| {
        matches!(
            command,
            Command::Body(BodyCommand::Kick { .. } | BodyCommand::Tackle { .. })
        )
    };
    let contested = turn.commands.iter().filter(strikes).count() > 1;
    let last_touch = |seed| {
        let mut stadium = before.clone();
        (stadium.params, stadium.random) = (log.params.clone(), SeedableRng::seed_from_u64(seed));
        turn.commands
            .iter()
            .for_each(|(source, command)| obey(&mut stadium, *source, command));
        let all_hit = stadium
            .players
            .iter()
            .all(|player| !player.orders.acted || player.marks & mark::TACKLE_FAULT == 0);
        stadium.referee.last_touch.filter(|_| all_hit)
    };
    (0..if contested { 200 } else { 0 })
        .filter_map(last_touch)
        .collect()
}

struct Attempt {
    stadium: Stadium,
    drifts: Vec<Drift>,
    calls: Vec<RefereeCall>,
}

fn attempt(
    mut stadium: Stadium,
    turn: &Turn,
    next: Option<&Frame>,
    log: &GameLog,
    rivals: &[Touch],
    seed: u64,
) -> Attempt {
    stadium.random = SeedableRng::seed_from_u64(seed);
    // The log does not show who blew the whistle for a half, only when.
    let whistle = turn.calls.iter().find(|(_, call)| {
        stadium.mode == PlayMode::BeforeKickOff
            && matches!(call, RefereeCall::Mode(PlayMode::KickOff(_)))
    });
    let whistle = whistle.map(|(time, _)| *time == turn.time);
    turn.commands
        .iter()
        .for_each(|(source, command)| obey(&mut stadium, *source, command));
    let rival = rivals.get((seed as usize).wrapping_sub(1));
    if let Some((touch, rival)) = stadium.referee.last_touch.as_mut().zip(rival)
        && rival.1 == touch.1
    {
        *touch = *rival;
    }
    if whistle == Some(true) {
        stadium.kick_off();
    }
    let drifts = state::move_as_logged(&mut stadium, next, &log.params, seed > 0);
    stadium.settle();
    if whistle == Some(false) {
        stadium.kick_off();
    }
    let remarks = std::mem::take(&mut stadium.remarks);
    let calls = remarks.iter().filter_map(|(_, remark)| {
        remark
            .strip_prefix("(referee ")?
            .strip_suffix(')')?
            .parse()
            .ok()
    });
    Attempt {
        calls: calls.collect(),
        stadium,
        drifts,
    }
}

pub fn replay(game_log: &Path, command_log: &Path, traffic: Vec<Traffic>) -> Tally {
    let (log, turns) = (GameLog::read(game_log).unwrap(), turns(command_log));
    let frame = |time| log.index_of(time).map(|index| &log.frames[index]);
    let (mut stadium, mut tally) = (noiseless(&log), Tally::default());
    let mut rivals: Vec<Touch> = Vec::new();
    for (index, turn) in turns.iter().enumerate() {
        if stadium.mode == PlayMode::TimeOver {
            break;
        }
        let end = log.frames.last().unwrap().time;
        let later = turns.get(index + 1).map_or(end, |next| next.time);
        let calls: Vec<RefereeCall> = turn.calls.iter().map(|(_, call)| *call).collect();
        // No state is logged before a kick-off, so the step after one has nothing to start from.
        let (next, known) = (frame(later), frame(turn.time).is_some());
        (stadium.time, tally.time) = (turn.time, turn.time);
        let contest = contenders(&stadium, turn, &log);
        rivals = if contest.is_empty() { rivals } else { contest };
        let run = |seed| {
            attempt(
                stadium.clone(),
                turn,
                next.filter(|_| known),
                &log,
                &rivals,
                seed,
            )
        };
        let fits = |tried: &Attempt| {
            tried.calls == calls && next.is_none_or(|next| state::same_luck(&tried.stadium, next))
        };
        let best = (0..ATTEMPTS).map(run).find(fits).unwrap_or_else(|| run(0));
        for rank in 0..calls.len().max(best.calls.len()) {
            tally.equal("referee calls", calls.get(rank), best.calls.get(rank));
        }
        stadium = best.stadium;
        if let Some(next) = next {
            if known {
                tally.equal(
                    "clock and score",
                    (later, next.score.goals),
                    (stadium.time, stadium.score.goals),
                );
                state::compare(&stadium, next, &best.drifts, &mut tally);
            }
            state::load(&mut stadium, next);
        }
        stadium.finish_step();
        stadium.random = SeedableRng::seed_from_u64(index as u64);
        stadium.outbox.clear();
        stadium.sense();
        if next.is_some_and(|next| next.mode != PlayMode::TimeOver) {
            tally.time = later;
            traffic
                .iter()
                .for_each(|client| client.compare(&stadium, &mut tally));
        }
    }
    let names = Side::BOTH.map(|side| stadium.name_for(side, None).to_string());
    assert_eq!((names, stadium.mode), (log.teams, PlayMode::TimeOver));
    tally
}
