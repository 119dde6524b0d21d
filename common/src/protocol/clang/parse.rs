//! From text to the syntax tree.

use std::str::FromStr;

use crate::geometry::{Angle, Point};
use crate::params::ServerParams;

use super::cursor::{Cursor, Error, Parsed, Token};
use super::{
    Action, BallMove, Comparison, Condition, Definition, Directive, Ids, Message, Mode, Operator,
    Place, Purpose, Quantity, Region, Rule, Timed, Unum, Whose,
};

/// Leaves room in a datagram for the server's own, wordier, way of printing a message.
const MAX_MESSAGE: usize = 6000;

impl FromStr for Message {
    type Err = Error;

    /// Reads one message as a player hears it.
    fn from_str(text: &str) -> Parsed<Self> {
        let mut cursor = Cursor::new(text, false);
        let parsed = message(&mut cursor)?;
        match cursor.peek(0) {
            Some(_) => cursor.expected("the end"),
            None => Ok(parsed),
        }
    }
}

/// Reads any number of messages, with `#` comments, and refuses what rcssserver would refuse.
pub fn parse_file(text: &str) -> Result<Vec<Message>, Error> {
    let (mut cursor, mut messages) = (Cursor::new(text, true), Vec::new());
    let max_freeform = ServerParams::default().say_coach_msg_size as usize;
    while cursor.peek(0).is_some() {
        let start = cursor.next;
        let why = match message(&mut cursor)? {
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
    let name = |cursor: &mut Cursor| {
        cursor
            .name(0)?
            .map_or_else(|| cursor.expected("a name in quotes"), Ok)
    };
    cursor.form("a definition", |cursor, head| {
        Ok(Some(match head {
            "definec" => Definition::Condition(name(cursor)?, condition(cursor)?),
            "defined" => Definition::Directive(name(cursor)?, directive(cursor)?),
            "definer" => Definition::Region(name(cursor)?, region(cursor)?),
            "definea" => Definition::Action(name(cursor)?, action(cursor)?),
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

fn unum(cursor: &mut Cursor) -> Parsed<Unum> {
    if let Some(Token::Word(_) | Token::Text(_)) = cursor.peek(0) {
        return cursor.variable().map(Unum::Variable);
    }
    cursor.take(
        "a shirt number from 0 to 11, or a variable",
        |token| match token {
            Token::Number(digits) => digits
                .parse()
                .ok()
                .filter(|&number| number <= 11)
                .map(Unum::Number),
            _ => None,
        },
    )
}

fn condition(cursor: &mut Cursor) -> Parsed<Condition> {
    if let Some(name) = cursor.name(2)? {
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
                cursor.set(unum)?,
                [cursor.integer()?, cursor.integer()?],
                region(cursor)?,
            ),
            ("bpos", _) => Condition::Ball(region(cursor)?),
            ("bowner", _) => Condition::Owner(whose(cursor)?, cursor.set(unum)?),
            ("playm", _) => Condition::Mode(cursor.keyword("a play mode", Mode::named)?),
            ("unum", _) => Condition::Unum(cursor.variable()?, cursor.set(unum)?),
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
            players: cursor.set(unum)?,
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
            ("bto", true) => Action::BallTo(cursor.set(unum)?),
            ("bto", false) => Action::BallInto(region(cursor)?, cursor.set(ball_moves)?.concat()),
            ("mark", _) => Action::Mark(cursor.set(unum)?),
            ("markl", true) => Action::MarkLineTo(cursor.set(unum)?),
            ("markl", false) => Action::MarkLineInto(region(cursor)?),
            ("oline", _) => Action::OffsideLine(region(cursor)?),
            ("htype", _) => Action::Type(cursor.integer()?),
            ("pass", true) => Action::PassTo(cursor.set(unum)?),
            ("pass", false) => Action::PassInto(region(cursor)?),
            ("dribble", _) => Action::Dribble(region(cursor)?),
            ("clear", _) => Action::Clear(region(cursor)?),
            ("shoot", _) => Action::Shoot,
            ("hold", _) => Action::Hold,
            ("intercept", _) => Action::Intercept,
            ("tackle", _) => Action::Tackle(cursor.set(unum)?),
            _ => return Ok(None),
        }))
    })
}

fn region(cursor: &mut Cursor) -> Parsed<Region> {
    if let Some(name) = cursor.name(0)? {
        return Ok(Region::Named(name));
    }
    if let Some(Token::Open | Token::Word("pt")) = cursor.peek(1) {
        return place(cursor).map(Region::Point);
    }
    cursor.form("a region", |at, head| {
        Ok(Some(match head {
            "null" => Region::Null,
            "rec" => Region::Rectangle([place(at)?, place(at)?]),
            "tri" => Region::Triangle([place(at)?, place(at)?, place(at)?]),
            "quad" => quadrangle(at)?,
            "arc" => Region::Arc {
                centre: place(at)?,
                radii: [at.number()?, at.number()?],
                start: Angle::from_degrees(at.number()?),
                span: Angle::from_degrees(at.number()?),
            },
            "reg" => Region::Union(at.many(region)?),
            _ => return Ok(None),
        }))
    })
}

/// rcssserver passes a `quad` on without its fourth point. So a player reads three as a triangle,
/// and one that is yet to be sent is cut into two triangles, along a diagonal that lies inside it.
fn quadrangle(cursor: &mut Cursor) -> Parsed<Region> {
    let [a, b, c] = [place(cursor)?, place(cursor)?, place(cursor)?];
    if !cursor.strict && cursor.peek(0) == Some(Token::Close) {
        return Ok(Region::Triangle([a, b, c]));
    }
    let mut corners = [a, b, c, place(cursor)?];
    if !cursor.strict {
        return Ok(Region::Quadrangle(corners));
    }
    if let [
        Place::Fixed(a),
        Place::Fixed(b),
        Place::Fixed(c),
        Place::Fixed(d),
    ] = corners
        && (c - a).perp_dot(b - a) * (c - a).perp_dot(d - a) > 0.0
    {
        corners.rotate_left(1);
    }
    let [a, b, c, d] = corners;
    let halves = [[a.clone(), b, c.clone()], [c, d, a]];
    Ok(Region::Union(halves.map(Region::Triangle).into()))
}

fn place(cursor: &mut Cursor) -> Parsed<Place> {
    cursor.list("a point", |cursor| {
        if cursor.peek(0) == Some(Token::Open) {
            let product =
                |cursor: &mut Cursor| chain(cursor, [Operator::Multiply, Operator::Divide], place);
            return chain(cursor, [Operator::Add, Operator::Subtract], product);
        }
        cursor.keyword("`pt`", |word| (word == "pt").then_some(()))?;
        if cursor.accept(Token::Word("ball")) {
            return Ok(Place::Ball);
        }
        if let Some(team) = cursor.maybe_keyword(Whose::named) {
            return Ok(Place::Player(team, unum(cursor)?));
        }
        let point = Point::new(cursor.number()?, cursor.number()?);
        Ok(match cursor.peek(0) {
            Some(Token::Open) => Place::Relative(point, Box::new(place(cursor)?)),
            _ => Place::Fixed(point),
        })
    })
}

/// Operands joined by operators of one precedence, from the left.
fn chain(
    cursor: &mut Cursor,
    operators: [Operator; 2],
    operand: fn(&mut Cursor) -> Parsed<Place>,
) -> Parsed<Place> {
    let mut left = operand(cursor)?;
    let ours = |word| Operator::named(word).filter(|operator| operators.contains(operator));
    while let Some(operator) = cursor.maybe_keyword(ours) {
        cursor.descend()?;
        left = Place::Arithmetic(Box::new(left), operator, Box::new(operand(cursor)?));
    }
    Ok(left)
}
