//! The events of a game log, in order of time.

use crate::log::{Contact, Frame, GameLog, Status};
use crate::play::{Booking, GoalCause, Play, Spot, Substitution, is_live};
use anyhow::Result;
use elftal_common::geometry::{Absolute, Cycles, Point, Side};
use elftal_common::protocol::{Card, GameTime, PlayMode, RefereeCall, Shirt};

use super::results::named;
use crate::tables::batches::Batches;
use crate::tables::rows::{Event, When, Who};

/// An event, and the text of its `outcome` and its `detail`.
struct Found<'a>(Event<'a>, Option<String>, Option<String>);

pub(super) fn add(
    log: &GameLog,
    play: &Play,
    calls: &[(GameTime, RefereeCall)],
    batches: &mut Batches,
) -> Result<()> {
    let mut found: Vec<Found> = modes(log).collect();
    found.extend(calls.iter().map(|&(time, call)| called(log, time, call)));
    found.extend(play.cards.iter().map(|card| booked(log, card)));
    found.extend(play.substitutions.iter().map(|new| substituted(log, new)));
    found.extend((1..log.frames.len()).flat_map(|next| contacts(log, next - 1)));
    found.extend(plays(log, play));
    found.sort_by_key(|Found(event, ..)| (event.when.cycle, event.when.stopped));
    found.iter().try_for_each(|Found(event, outcome, detail)| {
        batches.add(Event {
            outcome: outcome.as_deref(),
            detail: detail.as_deref(),
            ..*event
        })
    })
}

/// The side that a play mode or a call names, as in `kick_in_l` and `goal_r_2`.
pub(super) fn side_in(call: &str) -> Option<Side> {
    call.split('_').find_map(|word| match word {
        "l" => Some(Side::Left),
        "r" => Some(Side::Right),
        _ => None,
    })
}

fn announced<'a>(log: &'a GameLog, when: When<'a>, kind: &'a str, words: String) -> Found<'a> {
    let who = side_in(&words).map_or(Who::default(), |side| who(log, side, None));
    let event = Event::new(when, kind, who);
    let ball = when.frame.map(|frame| log.frames[frame as usize].ball);
    let event = ball.map_or(event, |ball| event.at(ball.position));
    Found(event, None, Some(words))
}

fn modes(log: &GameLog) -> impl Iterator<Item = Found<'_>> {
    let mode = |frame: usize| log.frames[frame].mode;
    let changes = (0..log.frames.len()).filter(move |&at| at == 0 || mode(at) != mode(at - 1));
    changes.map(move |frame| announced(log, when(log, frame), "mode", mode(frame).to_string()))
}

fn called(log: &GameLog, time: GameTime, call: RefereeCall) -> Found<'_> {
    let when = When::new(&log.name, log.index_of(time), time);
    announced(log, when, "call", call.to_string())
}

fn last_frame_of(log: &GameLog, cycle: Cycles) -> usize {
    let later = log.frames.partition_point(|at| at.time.cycle <= cycle);
    later.saturating_sub(1)
}

/// The clock can stand at `cycle` both before the ball is played and after, as it does for a foul.
fn played_frame(log: &GameLog, cycle: Cycles) -> usize {
    let last = last_frame_of(log, cycle);
    let of_cycle = |&frame: &usize| log.frames[frame].time.cycle == cycle;
    let mut frames = (0..=last).rev().take_while(of_cycle);
    (frames.find(|&frame| is_live(log.frames[frame].mode))).unwrap_or(last)
}

fn booked<'a>(log: &'a GameLog, card: &Booking) -> Found<'a> {
    let bit = match card.colour {
        Card::Yellow => Status::YELLOW_CARD,
        Card::Red => Status::RED_CARD,
    };
    let shows = |frame: &Frame| {
        let player = frame.player(card.side, card.player);
        frame.time.cycle == card.cycle && player.is_some_and(|player| player.status.has(bit))
    };
    let frame = log.frames.iter().position(shows).unwrap_or_default();
    let who = who(log, card.side, Some(card.player));
    let event = Event::new(when(log, frame), "card", who);
    Found(event, None, Some(card.colour.name().to_owned()))
}

fn substituted<'a>(log: &'a GameLog, change: &Substitution) -> Found<'a> {
    let when = when(log, last_frame_of(log, change.cycle));
    let who = who(log, change.side, Some(change.player));
    let types = format!("type {} for type {}", change.new_type.0, change.old_type.0);
    Found(Event::new(when, "substitution", who), None, Some(types))
}

/// The contacts with the ball between this frame and the next.
fn contacts(log: &GameLog, frame: usize) -> impl Iterator<Item = Found<'_>> {
    use PlayMode::{PenaltyReady, PenaltyTaken};
    let (before, after) = (&log.frames[frame], &log.frames[frame + 1]);
    let can_be_played =
        is_live(before.mode) || matches!(before.mode, PenaltyReady(_) | PenaltyTaken(_));
    let players = after.players.iter().filter(move |_| can_be_played);
    players.filter_map(move |player| {
        let kind = match player.contact(before)? {
            Contact::Kick => "kick",
            Contact::Tackle => "tackle",
            Contact::Catch => "catch",
            Contact::Fumble => "fumble",
            _ => "collision",
        };
        let who = who(log, player.side, Some(player.shirt));
        let event = Event::new(when(log, frame), kind, who).at(before.ball.position);
        Some(Found(event, None, None))
    })
}

/// What `elftal review` makes of the touches.
fn plays<'a>(log: &'a GameLog, play: &'a Play) -> impl Iterator<Item = Found<'a>> {
    let played =
        move |kind: &'static str, spot: Spot<Option<Shirt>>, end: Cycles, to: Option<Point>| {
            let when = when(log, played_frame(log, spot.played));
            let mut event = Event::new(when, kind, who(log, spot.side, spot.player));
            event.end_cycle = Some(end);
            let absolute = |place| Absolute::from_side(spot.side, place);
            event.at(absolute(spot.from)).towards(to.map(absolute))
        };
    let passes = play.passes.iter().map(move |pass| {
        let mut event = played("pass", pass.spot.into(), pass.cycle, Some(pass.to));
        event.receiver = pass.receiver;
        let outcome = pass.receiver.map_or("failed", |_| "completed");
        Found(event, Some(outcome.to_owned()), None)
    });
    let shots = play.shots.iter().map(move |shot| {
        let event = played("shot", shot.spot.into(), shot.cycle, None);
        Found(event, Some(shot.outcome.to_string()), None)
    });
    let goals = play.goals.iter().map(move |goal| {
        let mut event = played("goal", goal.spot, goal.cycle, None);
        event.assist = goal.assist;
        // The row is of the team that the goal counts for, and he is not in it.
        event
            .who
            .player
            .take_if(|_| goal.cause == GoalCause::OwnGoal);
        Found(event, None, Some(goal.cause.to_string()))
    });
    let losses = play.losses.iter().map(move |loss| {
        let event = played("loss", loss.spot.into(), loss.cycle, Some(loss.place));
        Found(event, None, Some(loss.cause.to_string()))
    });
    passes.chain(shots).chain(goals).chain(losses)
}

pub(super) fn when(log: &GameLog, frame: usize) -> When<'_> {
    When::new(&log.name, Some(frame), log.frames[frame].time)
}

pub(super) fn who(log: &GameLog, side: Side, player: Option<Shirt>) -> Who<'_> {
    Who {
        side: Some(side),
        team: named(&log.teams[side.index()]),
        player,
    }
}
