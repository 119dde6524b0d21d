//! Messages as text.

use std::fmt::{Display, Formatter, Result};

use crate::geometry::Side;
use crate::protocol::{Ack, Heard, Message};

use super::{Field, PlayerName, Quoted, list, put};

impl Display for Message {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Init { side, shirt, mode } => list!(out, "(init", *side, *shirt, *mode),
            Self::Reconnect { side, mode } => list!(out, "(reconnect", *side, *mode),
            Self::CoachInit(side) => list!(out, "(init", *side, "ok"),
            Self::ServerParams(params) => named(out, "server_param", params.entries()),
            Self::PlayerParams(params) => named(out, "player_param", params.entries()),
            Self::PlayerType(kind) => named(out, "player_type", kind.entries()),
            Self::See(see) => list!(out, "(see", *see),
            Self::SenseBody(body) => list!(out, "(sense_body", *body),
            Self::Hear(cycle, heard) => list!(out, "(hear", *cycle, *heard),
            Self::FullState(state) => list!(out, "(fullstate", *state),
            Self::SeeGlobal(view) => list!(out, "(see_global", *view),
            Self::Think => list!(out, "(think"),
            Self::PlayerTypeChanged(shirt, kind) => {
                list!(out, "(change_player_type", *shirt, *kind)
            }
            Self::GoalieChanged(shirt) => list!(out, "(change_player_type", *shirt, "goalie"),
            Self::KeeperNamed(side, shirt) => {
                list!(out, "(change_player_type", *side, *shirt, "goalie")
            }
            Self::Score {
                cycle,
                ours,
                theirs,
            } => list!(out, "(score", *cycle, *ours, *theirs),
            Self::ClangVersion {
                team,
                shirt,
                goalie,
                versions,
            } => {
                list!(
                    out,
                    "(clang (ver",
                    PlayerName(*team, *shirt, *goalie),
                    *versions
                )?;
                out.write_str(")")
            }
            Self::Ok(ack) => list!(out, "(ok", *ack),
            Self::Warning(text) => list!(out, "(warning", *text),
            Self::Error(text) => list!(out, "(error", *text),
        }
    }
}

fn named(out: &mut Formatter<'_>, head: &str, entries: Vec<(&str, String)>) -> Result {
    write!(out, "({head} ")?;
    entries
        .iter()
        .try_for_each(|(name, value)| write!(out, "({name} {value})"))?;
    out.write_str(")")
}

impl Field for Heard {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Referee(call) => put!(out, " referee", *call),
            Self::Myself(text) => put!(out, " self", Quoted(text)),
            Self::Mate(shirt, Some((bearing, text))) => {
                put!(out, "", *bearing, "our", *shirt, Quoted(text))
            }
            Self::Mate(shirt, None) => put!(out, " our", *shirt),
            Self::Opponent(Some((bearing, text))) => put!(out, "", *bearing, "opp", Quoted(text)),
            Self::Opponent(None) => put!(out, " opp"),
            Self::Coach(Side::Left, message) => put!(out, " online_coach_left", *message),
            Self::Coach(Side::Right, message) => put!(out, " online_coach_right", *message),
            Self::Trainer(text) => put!(out, " coach", Quoted(text)),
            Self::Player {
                team,
                shirt,
                goalie,
                text,
            } => put!(out, "", PlayerName(*team, *shirt, *goalie), Quoted(text)),
        }
    }
}

impl Field for Ack {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Look(view) => put!(out, " look", *view),
            Self::CheckBall(cycle, place) => put!(out, " check_ball", *cycle, place.name()),
            Self::TeamNames(names) => {
                out.write_str(" team_names")?;
                let mut named = Side::BOTH
                    .into_iter()
                    .zip(names)
                    .filter(|(_, name)| name.is_some());
                named.try_for_each(|(side, name)| list!(out, " (team", side, *name))
            }
            Self::ChangePlayerType {
                team,
                shirt,
                change,
            } => put!(out, " change_player_type", *team, *shirt, *change),
            Self::Echo(text) => text.put(out),
        }
    }
}
