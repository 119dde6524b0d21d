//! Counting what each team did, frame by frame.

use elftal_common::geometry::pitch::HALF_LENGTH;
use elftal_common::geometry::{Metres, Side};
use elftal_common::protocol::{Card, PlayMode, Shirt};

use super::Mean;
use super::discipline::Discipline;
use crate::log::{Frame, GameLog, PlayerState, Status};
use crate::play::{self, Booking, Play};

/// A longer step is the referee's or a `move`, not a run.
pub(crate) const LONGEST_STEP: Metres = 1.5;

/// The raw counts behind one team's figures.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub goals: u32,
    /// Cycles of play_on: all, those in possession, and those with the ball in each third from our goal.
    pub in_play: u32,
    pub in_possession: u32,
    pub in_third: [u32; 3],
    pub tackles: u32,
    pub tackles_won: u32,
    pub catches: u32,
    pub fouls: u32,
    pub back_passes: u32,
    pub faults: u32,
    pub offsides: u32,
    pub restarts: u32,
    pub kick_ins: u32,
    pub corners: u32,
    pub goal_kicks: u32,
    pub free_kicks: u32,
    pub timed_out: u32,
    pub metres_run: f64,
    /// Field players' stamina over all cycles of play_on.
    pub stamina: Mean,
    pub tired: u32,
    pub final_stamina: Mean,
    pub final_capacity: Mean,
    /// For each normal half, the first cycle in which somebody had no capacity left.
    pub capacity_out: [Option<u32>; 2],
    pub exhausted: Vec<Shirt>,
    pub discipline: Discipline,
}

/// Both teams' counts, and the events of the match.
pub(super) fn count(log: &GameLog) -> ([Tally; 2], Play) {
    let (mut play, holders) = play::follow(log);
    let tallies = Side::BOTH.map(|side| {
        let mut tally = Tally::default();
        for (index, pair) in log.frames.windows(2).enumerate() {
            let (before, frame) = (&pair[0], &pair[1]);
            tally.timed_out += u32::from(
                play::restart_taker(before.mode) == Some(side) && play::timed_out(log, index),
            );
            if frame.mode == PlayMode::PlayOn {
                tally.play_on(log, frame, side);
                tally.in_possession += u32::from(holders[index + 1] == Some(side));
            }
            for player in frame.players.iter().filter(|player| player.side == side) {
                tally.step(log, before, player);
                play.cards.extend(card(before, frame, player));
            }
        }
        tally.calls(&log.frames, side);
        tally.finish(&log.frames, side);
        tally
    });
    play.cards.sort_by_key(|card| card.cycle);
    (tallies, play)
}

fn field_players(frame: &Frame, side: Side) -> impl Iterator<Item = &PlayerState> {
    frame
        .team(side)
        .filter(|player| !player.status.has(Status::GOALIE))
}

fn card(before: &Frame, frame: &Frame, player: &PlayerState) -> Option<Booking> {
    let cards = [
        (Status::RED_CARD, Card::Red),
        (Status::YELLOW_CARD, Card::Yellow),
    ];
    let (bit, colour) = cards.into_iter().find(|&(bit, _)| player.status.has(bit))?;
    let is_new = !before.player(player.side, player.shirt)?.status.has(bit);
    is_new.then_some(Booking {
        cycle: frame.time.cycle,
        side: player.side,
        player: player.shirt,
        colour,
    })
}

impl Tally {
    fn play_on(&mut self, log: &GameLog, frame: &Frame, side: Side) {
        let server = &log.params.server;
        let x = frame.ball.position.for_side(side).x;
        self.in_play += 1;
        self.in_third[usize::from(x > -HALF_LENGTH / 3.0) + usize::from(x >= HALF_LENGTH / 3.0)] +=
            1;
        for stamina in field_players(frame, side).filter_map(PlayerState::known_stamina) {
            self.stamina.add(stamina);
            self.tired += u32::from(stamina <= server.effort_dec_thr * server.stamina_max);
        }
    }

    fn step(&mut self, log: &GameLog, before: &Frame, player: &PlayerState) {
        let Some(earlier) = before.player(player.side, player.shirt) else {
            return;
        };
        let place = |player: &PlayerState| player.motion.position.for_side(Side::Left);
        let step = place(earlier).distance(place(player));
        if step <= LONGEST_STEP {
            self.metres_run += f64::from(step);
        }
        if !play::is_live(before.mode) {
            return;
        }
        if let Some(won) = player.tackle_outcome(before) {
            self.tackles += 1;
            self.tackles_won += u32::from(won);
        }
        if earlier.capacity == Some(0.0) {
            self.run_dry(log, before.time.cycle, player.shirt);
        }
    }

    fn run_dry(&mut self, log: &GameLog, cycle: u32, shirt: Shirt) {
        // After a last-moment goal, the first half's capacity still shows in the cycle of the break.
        let half = log
            .params
            .server
            .half_length()
            .and_then(|length| cycle.saturating_sub(1).checked_div(length))
            .unwrap_or(0);
        if let Some(first) = self.capacity_out.get_mut(half as usize) {
            first.get_or_insert(cycle);
        }
        if !self.exhausted.contains(&shirt) {
            self.exhausted.push(shirt);
        }
    }

    fn calls(&mut self, frames: &[Frame], side: Side) {
        use PlayMode::*;
        for spell in frames.chunk_by(|a, b| a.mode == b.mode) {
            let frame = &spell[0];
            let caught = || {
                frame.team(side).any(|player| {
                    player.status.has(Status::CATCH) && !player.status.has(Status::CATCH_FAULT)
                })
            };
            self.restarts += u32::from(play::restart_taker(frame.mode) == Some(side));
            let counter = match frame.mode {
                FreeKick(by) if by == side && caught() => &mut self.catches,
                FreeKick(by) | IndirectFreeKick(by) if by == side => &mut self.free_kicks,
                KickIn(by) if by == side => &mut self.kick_ins,
                CornerKick(by) if by == side => &mut self.corners,
                GoalKick(by) if by == side => &mut self.goal_kicks,
                Offside(by) if by == side => &mut self.offsides,
                FoulCharge(by) | FoulPush(by) if by == side => &mut self.fouls,
                BackPass(by) if by == side => &mut self.back_passes,
                FreeKickFault(by) | CatchFault(by) | IllegalDefense(by) if by == side => {
                    &mut self.faults
                }
                _ => continue,
            };
            *counter += 1;
        }
    }

    fn finish(&mut self, frames: &[Frame], side: Side) {
        self.goals = frames
            .last()
            .map_or(0, |frame| frame.score.goals[side.index()]);
        let last_played = frames.iter().rfind(|frame| play::is_live(frame.mode));
        for player in last_played
            .into_iter()
            .flat_map(|frame| field_players(frame, side))
        {
            if let Some(stamina) = player.known_stamina() {
                self.final_stamina.add(stamina);
            }
            if let Some(capacity) = player.capacity.filter(|&capacity| capacity >= 0.0) {
                self.final_capacity.add(capacity);
            }
        }
    }
}
