//! From text to regions and points.

use crate::geometry::{Angle, Point};

use super::cursor::{Cursor, Parsed, Source, Token};
use super::names::QUOTES;
use super::{Operator, Place, Region, Unum, Whose};

pub(super) fn region(cursor: &mut Cursor) -> Parsed<Region> {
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
    if cursor.source == Source::Server && cursor.peek(0) == Some(Token::Close) {
        return Ok(Region::Triangle([a, b, c]));
    }
    let mut corners = [a, b, c, place(cursor)?];
    if cursor.source != Source::File {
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
            let player = match cursor.peek(0) {
                Some(Token::Text(_)) => Unum::Variable(cursor.shirt_variable(QUOTES)?),
                _ => cursor.unum()?,
            };
            return Ok(Place::Player(team, player));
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
