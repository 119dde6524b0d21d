//! One line of a text game log, versions 4 to 6.

use elftal_common::geometry::{Absolute, Angle, Point, Side};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Counters, ParseError, Reader, Shirt, Token};

use super::record::{Record, Settings};
use super::{Motion, PlayerState, Score, Status};

type Parsed<T> = Result<T, ParseError>;

pub(super) fn record(line: &str) -> Option<Record> {
    // Messages hold free text, with quotes that are not escaped.
    if line.starts_with("(msg ") {
        let text = line.split_once('"').map_or("", |(_, text)| text);
        return Some(Record::Message(text.trim_end_matches("\")").to_owned()));
    }
    Reader::new(line)
        .and_then(|mut reader| reader.list(any))
        .ok()
}

fn any(reader: &mut Reader) -> Parsed<Record> {
    Ok(match reader.word()? {
        "show" => show(reader)?,
        "playmode" => {
            reader.count()?;
            Record::Mode(reader.value("a play mode")?)
        }
        "team" => teams(reader)?,
        "server_param" => Record::ServerParams(settings(reader)?),
        "player_param" => Record::PlayerParams(settings(reader)?),
        "player_type" => Record::PlayerType(settings(reader)?),
        _ => Record::Other,
    })
}

fn settings(reader: &mut Reader) -> Parsed<Settings> {
    let mut settings = Settings::new();
    reader.each_list(|reader| {
        settings.push((
            reader.word()?.to_owned(),
            reader.maybe().unwrap_or_default(),
        ));
        Ok(())
    })?;
    Ok(settings)
}

fn teams(reader: &mut Reader) -> Parsed<Record> {
    reader.count()?;
    let names = [reader.word()?, reader.word()?]
        .map(|name| if name == "null" { "" } else { name }.to_owned());
    let goals = [reader.count()?, reader.count()?];
    let [left, _missed, right] = [(); 3].map(|()| reader.maybe().unwrap_or(0));
    Ok(Record::Teams {
        names,
        score: Score {
            goals,
            penalties: [left, right],
        },
    })
}

fn motion(reader: &mut Reader) -> Parsed<Motion> {
    Ok(Motion {
        position: reader.point()?,
        velocity: reader.vector()?,
    })
}

fn show(reader: &mut Reader) -> Parsed<Record> {
    let cycle = reader.count()?;
    let (mut ball, mut players) = (None, Vec::with_capacity(22));
    reader.each_list(|reader| {
        if !reader.accept(Token::Open) {
            return Ok(());
        }
        let is_ball = reader.accept(Token::Word("b"));
        let id = if is_ball {
            None
        } else {
            Some(player_id(reader)?)
        };
        reader.close()?;
        match id {
            Some(id) => players.push(player(reader, id)?),
            None => ball = Some(motion(reader)?),
        }
        Ok(())
    })?;
    ball.map_or_else(
        || reader.expected("a ball"),
        |ball| {
            Ok(Record::Show {
                cycle,
                ball,
                players,
            })
        },
    )
}

fn player_id(reader: &mut Reader) -> Parsed<(Side, Shirt)> {
    Ok((reader.side()?, reader.value("a shirt number")?))
}

fn player(reader: &mut Reader, (side, shirt): (Side, Shirt)) -> Parsed<PlayerState> {
    let bits = |text: &str| u32::from_str_radix(text.trim_start_matches("0x"), 16).ok();
    let mut player = PlayerState::new(
        (side, shirt),
        PlayerTypeId(reader.value("a player type")?),
        Status(reader.required("state bits", bits)?),
        motion(reader)?,
        reader.heading()?,
    );
    player.neck = reader.bearing()?;
    let arm = reader.maybe_number().zip(reader.maybe_number());
    player.pointing_at = arm.map(|(x, y)| Absolute::new(Point::new(x, y)));
    reader.each_list(|reader| detail(reader, &mut player))?;
    Ok(player)
}

fn detail(reader: &mut Reader, player: &mut PlayerState) -> Parsed<()> {
    match reader.word()? {
        "v" => {
            let _quality = reader.word()?;
            player.view_width = Angle::from_degrees(reader.number()?);
        }
        "fp" => player.focus = (reader.number()?, reader.bearing()?),
        "s" => {
            (player.stamina, player.effort, player.recovery) =
                (reader.number()?, reader.number()?, reader.number()?);
            player.capacity = reader.maybe_number();
        }
        "f" => player.attending = Some(player_id(reader)?),
        "c" => {
            player.counters = Counters {
                kick: reader.count()?,
                dash: reader.count()?,
                turn: reader.count()?,
                catch: reader.count()?,
                moves: reader.count()?,
                turn_neck: reader.count()?,
                change_view: reader.count()?,
                say: reader.count()?,
                tackle: reader.count()?,
                point_to: reader.count()?,
                attention_to: reader.count()?,
                change_focus: reader.maybe().unwrap_or(0),
            }
        }
        _ => {}
    }
    Ok(())
}
