//! Commands as text.

use std::fmt::{Display, Formatter, Result};

use crate::protocol::{BodyCommand, Command, EarKind, TeamRef};

use super::{Field, Quoted, list, put};

impl Field for TeamRef {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Ours => "our".put(out),
            Self::Theirs => "opp".put(out),
            Self::Side(side) => side.put(out),
            Self::Named(name) => name.put(out),
        }
    }
}

fn switch(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

impl Display for BodyCommand {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match *self {
            Self::Dash { power, direction } => list!(out, "(dash", power, direction),
            Self::DashLegs { left, right } => {
                list!(out, "(dash (l", left.power, left.direction)?;
                list!(out, " (r", right.power, right.direction)?;
                out.write_str(")")
            }
            Self::Turn(moment) => list!(out, "(turn", moment),
            Self::Kick { power, direction } => list!(out, "(kick", power, direction),
            Self::LongKick { power, direction } => list!(out, "(long_kick", power, direction),
            Self::Tackle { direction, foul } => list!(out, "(tackle", direction, switch(foul)),
            Self::Catch(direction) => list!(out, "(catch", direction),
            Self::Move(point) => list!(out, "(move", point.x, point.y),
        }
    }
}

impl Display for Command {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Init {
                team,
                coach_name,
                version,
                goalie,
            } => {
                put!(out, "(init", *team, *coach_name)?;
                list!(out, " (version", *version)?;
                list!(out, "", goalie.then_some("(goalie)"))
            }
            Self::Reconnect(team, shirt) => list!(out, "(reconnect", *team, *shirt),
            Self::Bye => list!(out, "(bye"),
            Self::Done => list!(out, "(done"),
            Self::Compression(level) => list!(out, "(compression", *level),
            Self::Say(text) => list!(out, "(say", Quoted(text)),
            Self::Body(command) => command.fmt(out),
            Self::TurnNeck(turn) => list!(out, "(turn_neck", *turn),
            Self::ChangeView(width) => list!(out, "(change_view", width.name()),
            Self::ChangeViewLow(width) => list!(out, "(change_view", width.name(), "low"),
            Self::ChangeFocus { distance, turn } => list!(out, "(change_focus", *distance, *turn),
            Self::PointTo(Some(place)) => list!(out, "(pointto", *place),
            Self::PointTo(None) => list!(out, "(pointto off"),
            Self::AttentionTo(Some((team, shirt))) => list!(out, "(attentionto", *team, *shirt),
            Self::AttentionTo(None) => list!(out, "(attentionto off"),
            Self::Ear { on, team, kind } => {
                let kind = kind.map(|kind| {
                    if kind == EarKind::Partial {
                        "partial"
                    } else {
                        "complete"
                    }
                });
                write!(out, "(ear ({}", switch(*on))?;
                put!(out, "", *team, kind).and_then(|()| out.write_str("))"))
            }
            Self::Clang(versions) => {
                put!(out, "(clang (ver", *versions).and_then(|()| out.write_str("))"))
            }
            Self::SynchSee => list!(out, "(synch_see"),
            Self::GaussianSee => list!(out, "(gaussian_see"),
            Self::SenseBody => list!(out, "(sense_body"),
            Self::Score => list!(out, "(score"),
            Self::Eye(on) => list!(out, "(eye", switch(*on)),
            Self::Look => list!(out, "(look"),
            Self::CheckBall => list!(out, "(check_ball"),
            Self::TeamNames => list!(out, "(team_names"),
            Self::Advise(message) => list!(out, "(say", *message),
            Self::ChangePlayerType {
                team,
                shirt,
                change,
            } => list!(out, "(change_player_type", *team, *shirt, *change),
            Self::ChangePlayerTypes(changes) => {
                out.write_str("(change_player_types")?;
                changes
                    .iter()
                    .try_for_each(|(shirt, kind)| write!(out, " ({shirt} {kind})"))?;
                out.write_str(")")
            }
            Self::TeamGraphic { column, row, xpm } => {
                write!(out, "(team_graphic ({column} {row}")?;
                xpm.iter().try_for_each(|line| Quoted(line).put(out))?;
                out.write_str("))")
            }
            Self::Listen(on) => list!(out, "(ear", switch(*on)),
            Self::Start => list!(out, "(start"),
            Self::Recover => list!(out, "(recover"),
            Self::ChangeMode(mode) => list!(out, "(change_mode", *mode),
            Self::MoveBall { position, velocity } => {
                list!(out, "(move (ball)", *position, 0_u8, *velocity)
            }
            Self::MovePlayer {
                team,
                shirt,
                position,
                body,
                velocity,
            } => {
                list!(out, "(move (player", *team, *shirt)?;
                list!(out, "", *position, *body, body.and(*velocity))
            }
        }
    }
}
