//! What a team makes of its restarts.

use std::collections::BTreeMap;

use elftal_common::geometry::{Cycles, Point, Side};
use elftal_common::protocol::PlayMode;
use serde::Serialize;

use crate::log::GameLog;
use crate::play::{Play, restart_taker};
use crate::stats::Mean;

/// A shot or goal within so many cycles, with the ball not lost since, comes of the restart.
const AFTERMATH: Cycles = 50;

/// The restarts of one kind.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Restarts {
    /// How many were taken.
    pub count: u32,
    /// The cycles from the referee's call to the kick.
    pub wait: Mean,
    /// The metres of the first pass.
    pub length: Mean,
    /// The share of those that reached a teammate.
    pub kept: Mean,
    /// The shots that came of them.
    pub shots: usize,
    /// Likewise the goals.
    pub goals: usize,
    /// Where each first pass started and ended.
    pub passes: Vec<[Point; 2]>,
}

fn kind(mode: PlayMode) -> &'static str {
    match mode {
        PlayMode::KickOff(_) => "kick_off",
        PlayMode::KickIn(_) => "kick_in",
        PlayMode::CornerKick(_) => "corner",
        PlayMode::GoalKick(_) => "goal_kick",
        _ => "free_kick",
    }
}

pub(super) fn add(
    all: &mut BTreeMap<&'static str, Restarts>,
    log: &GameLog,
    play: &Play,
    side: Side,
) {
    let spells: Vec<_> = log.frames.chunk_by(|a, b| a.mode == b.mode).collect();
    for (index, pair) in spells.windows(2).enumerate() {
        let (called, resumed) = (&pair[0][0], &pair[1][0]);
        if restart_taker(called.mode) != Some(side) || resumed.mode != PlayMode::PlayOn {
            continue;
        }
        let (start, taken) = (called.time.cycle, resumed.time.cycle);
        let stopped = spells
            .get(index + 2)
            .map_or(Cycles::MAX, |next| next[0].time.cycle);
        let losses = play.losses.iter().filter(|loss| loss.spot.side == side);
        let lost = losses
            .map(|loss| loss.cycle)
            .find(|&cycle| cycle >= taken)
            .unwrap_or(Cycles::MAX);
        let during = start..stopped.min(lost).min(taken.saturating_add(AFTERMATH));
        let record = all.entry(kind(called.mode)).or_default();
        record.count += 1;
        record.wait.add(taken - start);
        let mut passes = play.passes.iter().filter(|pass| pass.spot.side == side);
        if let Some(pass) = passes.find(|pass| (start..=taken).contains(&pass.spot.played)) {
            record.length.add(pass.spot.from.distance(pass.to));
            record.kept.add(pass.receiver.is_some());
            record.passes.push([pass.spot.from, pass.to]);
        }
        let follows = |by: Side, played: Cycles| by == side && during.contains(&played);
        record.shots += play
            .shots
            .iter()
            .filter(|it| follows(it.spot.side, it.spot.played))
            .count();
        record.goals += play
            .goals
            .iter()
            .filter(|it| follows(it.spot.side, it.spot.played))
            .count();
    }
}
