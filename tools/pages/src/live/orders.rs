//! What the page can ask of the match.

use anyhow::{Result, anyhow, bail, ensure};
use elftal_common::geometry::{Metres, Side};
use elftal_common::protocol::PlayMode;
use serde::Deserialize;

use crate::live::breakpoints::Breakpoint;
use crate::live::by_hand;
use crate::live::game::Game;
use crate::live::pace::Speed;
use crate::live::seat::Seat;

const MAX_BREAKPOINTS: usize = 100;
/// Monitors give places in sixteenths of a metre.
const MONITOR_SCALE: f32 = 16.0;

/// Places are in the server's frame.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Order {
    Pause(bool),
    Step(u32),
    Speed(Speed),
    /// Goes on without those who are still thinking.
    Skip,
    KickOff,
    DropBall,
    PlaceBall(Metres, Metres),
    PlacePlayer(Seat, Metres, Metres),
    Command(Seat, String),
    AddBreakpoint(Breakpoint),
    RemoveBreakpoint(Breakpoint),
}

impl Order {
    pub(super) fn carry_out(self, game: &mut Game) -> Result<()> {
        ensure!(game.notices.result.is_none(), "the match is over");
        let is_about_breakpoints =
            matches!(self, Self::AddBreakpoint(_) | Self::RemoveBreakpoint(_));
        ensure!(
            is_about_breakpoints || game.monitor.is_connected(),
            "there is no server"
        );
        match self {
            Self::Pause(_) | Self::Step(_) | Self::Speed(_) | Self::Skip
                if !game.notices.directed =>
            {
                bail!("only a practice server on this machine can be paused or paced")
            }
            Self::PlaceBall(..) | Self::PlacePlayer(..) | Self::Command(..)
                if !game.is_standing() =>
            {
                bail!("pause the match first")
            }
            Self::Pause(paused) => game.pace.set_paused(paused),
            Self::Step(steps) => game.pace.add_steps(steps),
            Self::Speed(speed) => {
                game.pace.speed = speed;
                game.pace.restart_count();
            }
            Self::Skip => game.monitor.direct("skip"),
            Self::KickOff => {
                ensure!(!game.notices.refereed, "this match kicks off by itself");
                ensure!(
                    game.feed.newest().mode == PlayMode::BeforeKickOff,
                    "no kick-off is due"
                );
                game.monitor.send("(dispstart)");
            }
            Self::DropBall => {
                let ball = game.feed.newest().ball.position.for_side(Side::Left);
                let [x, y] = [ball.x, ball.y].map(|metres| (metres * MONITOR_SCALE).round() as i16);
                game.monitor.send(&format!("(dispfoul {x} {y} 0)"));
            }
            Self::PlaceBall(x, y) => game.monitor.direct(&format!("ball {x} {y}")),
            Self::PlacePlayer(seat, x, y) => game
                .monitor
                .direct(&format!("player {} {x} {y}", words(seat))),
            Self::Command(seat, text) => {
                let commands = by_hand::parse(seat, &text)?;
                game.notices.by_hand.give(game.feed.newest_index());
                game.monitor
                    .direct(&format!("command {} {commands}", words(seat)));
            }
            Self::AddBreakpoint(breakpoint) => add(breakpoint, game)?,
            Self::RemoveBreakpoint(breakpoint) => game
                .notices
                .breakpoints
                .retain(|known| *known != breakpoint),
        }
        Ok(())
    }
}

fn words(seat: Seat) -> String {
    format!("{} {}", seat.side.letter(), seat.number())
}

fn add(breakpoint: Breakpoint, game: &mut Game) -> Result<()> {
    breakpoint
        .check()
        .and_then(|()| game.check(&breakpoint))
        .map_err(|why| anyhow!(why))?;
    match breakpoint {
        Breakpoint::Cycle(cycle) if cycle <= game.feed.newest().time.cycle => {
            bail!("cycle {cycle} has passed")
        }
        Breakpoint::Behaviour(seat, _) if !game.minds.by_seat.contains_key(&seat) => {
            bail!("{seat} does not show his mind")
        }
        _ => {}
    }
    let breakpoints = &mut game.notices.breakpoints;
    ensure!(
        breakpoints.len() < MAX_BREAKPOINTS,
        "{MAX_BREAKPOINTS} breakpoints are the most"
    );
    if !breakpoints.contains(&breakpoint) {
        breakpoints.push(breakpoint);
    }
    Ok(())
}
