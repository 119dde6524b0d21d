//! From a datagram to a [`Message`].

use std::str::FromStr;

use crate::geometry::{Bearing, Side};
use crate::params::{ParamError, PlayerParams, PlayerType, PlayerTypeId, ServerParams};
use crate::protocol::reader::{ParseError, Parsed, Reader, Token};
use crate::protocol::{Ack, BallPlace, Heard, Message};

use super::command::type_change;
use super::global::{full_state, global_view, player_name};
use super::senses::{see, sense_body};

impl FromStr for Message {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Self> {
        let reader = &mut Reader::new(text)?;
        reader.open()?;
        let message = match reader.word()? {
            "see" => Self::See(see(reader)?),
            "sense_body" => Self::SenseBody(sense_body(reader)?),
            "think" => Self::Think,
            "see_global" => Self::SeeGlobal(global_view(reader)?),
            "fullstate" => Self::FullState(full_state(reader)?),
            "init" => init(reader)?,
            "reconnect" => Self::Reconnect {
                side: reader.side()?,
                mode: reader.value("a play mode")?,
            },
            "server_param" => Self::ServerParams(named(reader, ServerParams::set)?),
            "player_param" => Self::PlayerParams(named(reader, PlayerParams::set)?),
            "player_type" => Self::PlayerType(named(reader, PlayerType::set)?),
            "change_player_type" => changed_type(reader)?,
            "score" => Self::Score {
                cycle: reader.count()?,
                ours: reader.count()?,
                theirs: reader.count()?,
            },
            "clang" => reader.list(clang_version)?,
            // To a trainer alone, the referee is named before the time.
            "hear" if reader.accept(Token::Word("referee")) => Self::Hear(
                reader.count()?,
                Heard::Referee(reader.value("a referee's call")?),
            ),
            "hear" => return Ok(Self::Hear(reader.count()?, heard(reader)?)),
            "ok" => return ack(reader).map(Self::Ok),
            "warning" => return Ok(Self::Warning(reader.rest()?.to_owned())),
            "error" => return Ok(Self::Error(reader.rest()?.to_owned())),
            other => return Err(ParseError::Unknown(other.to_owned())),
        };
        reader.close()?;
        Ok(message)
    }
}

fn init(reader: &mut Reader) -> Parsed<Message> {
    let side = reader.maybe_side();
    match side {
        _ if reader.accept(Token::Word("ok")) => Ok(Message::CoachInit(side)),
        Some(side) => Ok(Message::Init {
            side,
            shirt: reader.value("a shirt")?,
            mode: reader.value("a play mode")?,
        }),
        None => reader.expected("a side or `ok`"),
    }
}

/// A list of `(name value)`. A name or value that we do not know leaves the default in place.
fn named<T: Default>(
    reader: &mut Reader,
    set: fn(&mut T, &str, &str) -> Result<(), ParamError>,
) -> Parsed<Box<T>> {
    let mut params = Box::<T>::default();
    reader.each_list(|reader| {
        if let Some((name, text)) = reader.optional(Some).zip(reader.optional(Some))
            && let Err(error) = set(&mut params, name, text)
        {
            log::debug!(target: "wire", "skipped a parameter: {error}");
        }
        Ok(())
    })?;
    Ok(params)
}

fn changed_type(reader: &mut Reader) -> Parsed<Message> {
    let side = reader.maybe_side();
    let shirt = reader.value("a shirt")?;
    let kind = reader.maybe().map(PlayerTypeId);
    match (side, reader.accept(Token::Word("goalie"))) {
        (Some(side), true) => Ok(Message::KeeperNamed(side, shirt)),
        (Some(_), false) => reader.expected("`goalie`"),
        (None, true) => Ok(Message::GoalieChanged(shirt)),
        (None, false) => Ok(Message::PlayerTypeChanged(shirt, kind)),
    }
}

fn clang_version(reader: &mut Reader) -> Parsed<Message> {
    reader.word()?;
    reader.open()?;
    reader.word()?;
    let (team, shirt, goalie) = player_name(reader)?;
    Ok(Message::ClangVersion {
        team,
        shirt,
        goalie,
        versions: [reader.count()?, reader.count()?],
    })
}

/// What was said runs to the end of the datagram, whatever brackets it holds.
fn speech(reader: &mut Reader) -> Parsed<String> {
    let text = reader.rest()?;
    match text.strip_prefix('"').map(|rest| rest.strip_suffix('"')) {
        None => Ok(text.to_owned()),
        Some(Some(unquoted)) => Ok(unquoted.to_owned()),
        Some(None) => reader.expected("a closing quote"),
    }
}

fn heard(reader: &mut Reader) -> Parsed<Heard> {
    if reader.accept(Token::Open) {
        reader.word()?;
        let (team, shirt, goalie) = player_name(reader)?;
        return Ok(Heard::Player {
            team,
            shirt,
            goalie,
            text: speech(reader)?,
        });
    }
    let bearing = reader.maybe_number().map(Bearing::from_degrees);
    let voice =
        |reader: &mut Reader| speech(reader).map(|text| bearing.map(|bearing| (bearing, text)));
    Ok(match reader.word()? {
        "referee" => {
            let call = reader.value("a referee's call")?;
            reader.close()?;
            Heard::Referee(call)
        }
        "our" => Heard::Mate(reader.value("a shirt")?, voice(reader)?),
        "opp" => Heard::Opponent(voice(reader)?),
        "self" => Heard::Myself(speech(reader)?),
        "coach" => Heard::Trainer(speech(reader)?),
        "online_coach_left" => Heard::Coach(Side::Left, speech(reader)?),
        "online_coach_right" => Heard::Coach(Side::Right, speech(reader)?),
        _ => return reader.expected("a speaker"),
    })
}

fn ack(reader: &mut Reader) -> Parsed<Ack> {
    let typed = |word| {
        matches!(
            word,
            "look" | "check_ball" | "team_names" | "change_player_type"
        )
        .then_some(word)
    };
    let ack = match reader.optional(typed) {
        None => return Ok(Ack::Echo(reader.rest()?.to_owned())),
        Some("look") => Ack::Look(global_view(reader)?),
        Some("check_ball") => {
            let cycle = reader.count()?;
            let named = |name| {
                BallPlace::ALL
                    .into_iter()
                    .find(|place| place.name() == name)
            };
            Ack::CheckBall(cycle, reader.required("a place", named)?)
        }
        Some("team_names") => {
            let mut names = [None; 2];
            reader.each_list(|reader| {
                reader.word()?;
                let side = reader.side()?;
                names[side.index()] = reader.maybe();
                Ok(())
            })?;
            Ack::TeamNames(names)
        }
        Some(_) => {
            let (team, shirt, change) = type_change(reader)?;
            Ack::ChangePlayerType {
                team,
                shirt,
                change,
            }
        }
    };
    reader.close()?;
    Ok(ack)
}
