//! From text to the syntax tree.

use std::str::FromStr;

use crate::params::ServerParams;

use super::cursor::{Cursor, Error, Parsed, Source, Token};
use super::names::QUOTES;
use super::parse_region::region;
use super::{
    Action, BallMove, Comparison, Condition, Definition, Directive, Ids, Message, Mode, Purpose,
    Quantity, Rule, Timed, Whose,
};

/// Leaves room in a datagram for the server's own, wordier, way of printing a message.
const MAX_MESSAGE: usize = 6000;

impl FromStr for Message {
    type Err = Error;

    /// Reads one message as a player hears it.
    fn from_str(text: &str) -> Parsed<Self> {
        only_message(Cursor::new(text, Source::Server))
    }
}

/// Reads the one message in a coach's `say`, and refuses what rcssserver refuses.
pub fn parse_said(text: &str) -> Result<Message, Error> {
    let cursor = Cursor::new(text, Source::Coach);
    cursor.refuse_foreign_spelling()?;
    only_message(cursor)
}

fn only_message(mut cursor: Cursor) -> Parsed<Message> {
    let parsed = message(&mut cursor)?;
    match cursor.peek(0) {
        Some(_) => cursor.expected("the end"),
        None => Ok(parsed),
    }
}

/// Reads any number of messages, with `#` comments, and refuses what rcssserver would refuse.
///
/// A message may stand in `(say ...)`. The files that have this form come from tools for earlier servers,
/// so in them a name that today's server would refuse is replaced by a short one.
pub fn parse_file(text: &str) -> Result<Vec<Message>, Error> {
    file(&mut Cursor::new(text, Source::File))
}

pub(super) fn file(cursor: &mut Cursor) -> Parsed<Vec<Message>> {
    let mut messages = Vec::new();
    if cursor.contains([Token::Open, Token::Word("say")]) {
        cursor.shorten_names();
    }
    let max_freeform = ServerParams::default().say_coach_msg_size as usize;
    while cursor.peek(0).is_some() {
        let start = cursor.next;
        let why = match maybe_in_say(cursor)? {
            Message::Unsupported => "only the server says this".to_owned(),
            Message::Freeform(text) if text.len() > max_freeform => {
                format!("a freeform message has at most {max_freeform} characters")
            }
            long if long.to_string().len() > MAX_MESSAGE => {
                format!("a message has at most {MAX_MESSAGE} characters; split it")
            }
            fine => {
                messages.push(fine);
                continue;
            }
        };
        return Err(cursor.error_at(start, why));
    }
    Ok(messages)
}

fn maybe_in_say(cursor: &mut Cursor) -> Parsed<Message> {
    match cursor.peek(1) {
        Some(Token::Word("say")) => cursor.form("a message", |cursor, _| message(cursor).map(Some)),
        _ => message(cursor),
    }
}

fn message(cursor: &mut Cursor) -> Parsed<Message> {
    let version = |cursor: &mut Cursor| {
        cursor.form("`(ver`", |cursor, head| {
            (head == "ver").then(|| cursor.number()).transpose()
        })
    };
    cursor.form("a message", |cursor, head| {
        Ok(Some(match head {
            "define" => Message::Define(cursor.many(definition)?),
            "rule" => Message::Rule(cursor.many(switch)?),
            "delete" => Message::Delete(ids(cursor)?),
            "info" => Message::Info(cursor.many(timed)?),
            "advice" => Message::Advice(cursor.many(timed)?),
            "meta" => Message::Meta(cursor.many(version)?),
            "freeform" => {
                Message::Freeform(cursor.take("text in quotes", |token| match token {
                    Token::Text(text) => Some(text.to_owned()),
                    _ => None,
                })?)
            }
            "unsupported_clang" => Message::Unsupported,
            _ => return Ok(None),
        }))
    })
}

fn definition(cursor: &mut Cursor) -> Parsed<Definition> {
    let name = |cursor: &mut Cursor, spare| {
        cursor
            .name(spare)?
            .map_or_else(|| cursor.expected("a name in quotes"), Ok)
    };
    cursor.form("a definition", |cursor, head| {
        Ok(Some(match head {
            "definec" => {
                // A name that is replaced where it is used must be replaced here too.
                let spare = cursor.short_names.as_ref().map_or(0, |_| QUOTES);
                Definition::Condition(name(cursor, spare)?, condition(cursor)?)
            }
            "defined" => Definition::Directive(name(cursor, 0)?, directive(cursor)?),
            "definer" => Definition::Region(name(cursor, 0)?, region(cursor)?),
            "definea" => Definition::Action(name(cursor, 0)?, action(cursor)?),
            "definerule" => Definition::Rule(
                cursor.variable()?,
                cursor.keyword("`direc` or `model`", Purpose::named)?,
                rule(cursor)?,
            ),
            _ => return Ok(None),
        }))
    })
}

fn switch(cursor: &mut Cursor) -> Parsed<(bool, Ids)> {
    cursor.form("`on` or `off`", |cursor, head| match head {
        "on" | "off" => Ok(Some((head == "on", ids(cursor)?))),
        _ => Ok(None),
    })
}

fn ids(cursor: &mut Cursor) -> Parsed<Ids> {
    if cursor.accept(Token::Word("all")) {
        return Ok(Ids::All);
    }
    Ok(Ids::Named(match cursor.peek(0) {
        Some(Token::Open) => cursor.list("rules", |cursor| cursor.many(Cursor::variable))?,
        _ => vec![cursor.variable()?],
    }))
}

fn timed(cursor: &mut Cursor) -> Parsed<Timed> {
    cursor.list("a rule with its time to live", |cursor| {
        if cursor.accept(Token::Word("clear")) {
            return Ok(Timed::Clear);
        }
        Ok(Timed::Rule(
            cursor.integer()?,
            condition(cursor)?,
            cursor.many(directive)?,
        ))
    })
}

fn rule(cursor: &mut Cursor) -> Parsed<Rule> {
    if let (Some(Token::Word(_)), _) | (_, Some(Token::Word(_))) = (cursor.peek(0), cursor.peek(1))
    {
        return ids(cursor).map(Rule::Ids);
    }
    cursor.list("a rule", |cursor| {
        let condition = condition(cursor)?;
        Ok(match (cursor.peek(0), cursor.peek(1)) {
            (Some(Token::Text(_)), _) | (_, Some(Token::Word("do" | "dont"))) => {
                Rule::Simple(condition, cursor.many(directive)?)
            }
            _ => Rule::Nested(condition, cursor.many(rule)?),
        })
    })
}

fn whose(cursor: &mut Cursor) -> Parsed<Whose> {
    cursor.keyword("`our` or `opp`", Whose::named)
}

fn condition(cursor: &mut Cursor) -> Parsed<Condition> {
    if let Some(name) = cursor.name(QUOTES)? {
        return Ok(Condition::Named(name));
    }
    let comparison = |cursor: &mut Cursor| cursor.keyword("a comparison", Comparison::named);
    if let Some(Token::Number(_)) = cursor.peek(1) {
        return cursor.list("a condition", |cursor| {
            let (value, comparison) = (cursor.integer()?, comparison(cursor)?);
            let quantity = cursor.keyword("`time` or a count of goals", Quantity::named)?;
            Ok(Condition::Compare(quantity, comparison.swapped(), value))
        });
    }
    cursor.form("a condition", |cursor, head| {
        Ok(Some(match (head, Quantity::named(head)) {
            (_, Some(quantity)) => {
                Condition::Compare(quantity, comparison(cursor)?, cursor.integer()?)
            }
            ("true" | "false", _) => Condition::Constant(head == "true"),
            ("ppos", _) => Condition::Players(
                whose(cursor)?,
                cursor.set(Cursor::unum)?,
                [cursor.integer()?, cursor.integer()?],
                region(cursor)?,
            ),
            ("bpos", _) => Condition::Ball(region(cursor)?),
            ("bowner", _) => Condition::Owner(whose(cursor)?, cursor.set(Cursor::unum)?),
            ("playm", _) => Condition::Mode(cursor.keyword("a play mode", Mode::named)?),
            ("unum", _) => {
                Condition::Unum(cursor.shirt_variable(QUOTES)?, cursor.set(Cursor::unum)?)
            }
            ("and", _) => Condition::And(cursor.many(condition)?),
            ("or", _) => Condition::Or(cursor.many(condition)?),
            ("not", _) => Condition::Not(Box::new(condition(cursor)?)),
            _ => return Ok(None),
        }))
    })
}

fn directive(cursor: &mut Cursor) -> Parsed<Directive> {
    if let Some(name) = cursor.name(0)? {
        return Ok(Directive::Named(name));
    }
    cursor.form("a directive", |cursor, head| match head {
        "do" | "dont" => Ok(Some(Directive::Command {
            wanted: head == "do",
            team: whose(cursor)?,
            players: cursor.set(Cursor::unum)?,
            actions: cursor.many(action)?,
        })),
        _ => Ok(None),
    })
}

/// rcssserver prints these with no space between them.
fn ball_moves(cursor: &mut Cursor) -> Parsed<Vec<BallMove>> {
    cursor.keyword("`p`, `d`, `c` or `s`", |word| {
        word.matches(|_: char| true).map(BallMove::named).collect()
    })
}

fn action(cursor: &mut Cursor) -> Parsed<Action> {
    if let Some(name) = cursor.name(0)? {
        return Ok(Action::Named(name));
    }
    cursor.form("an action", |cursor, head| {
        Ok(Some(match (head, cursor.peek(0) == Some(Token::OpenSet)) {
            ("pos", _) => Action::Position(region(cursor)?),
            ("home", _) => Action::Home(region(cursor)?),
            ("bto", true) => Action::BallTo(cursor.set(Cursor::unum)?),
            ("bto", false) => Action::BallInto(region(cursor)?, cursor.set(ball_moves)?.concat()),
            ("mark", _) => Action::Mark(cursor.set(Cursor::unum)?),
            ("markl", true) => Action::MarkLineTo(cursor.set(Cursor::unum)?),
            ("markl", false) => Action::MarkLineInto(region(cursor)?),
            ("oline", _) => Action::OffsideLine(region(cursor)?),
            ("htype", _) => Action::Type(cursor.integer()?),
            ("pass", true) => Action::PassTo(cursor.set(Cursor::unum)?),
            ("pass", false) => Action::PassInto(region(cursor)?),
            ("dribble", _) => Action::Dribble(region(cursor)?),
            ("clear", _) => Action::Clear(region(cursor)?),
            ("shoot", _) => Action::Shoot,
            ("hold", _) => Action::Hold,
            ("intercept", _) => Action::Intercept,
            ("tackle", _) => Action::Tackle(cursor.set(Cursor::unum)?),
            _ => return Ok(None),
        }))
    })
}
