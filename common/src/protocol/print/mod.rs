//! Writing datagrams.

mod command;
mod message;
mod senses;

use std::fmt::{Display, Formatter, Result};

use crate::geometry::{Absolute, Angle, Axis, Bearing, Heading, Point, Side, Vec2};

use super::{Polar, Shirt, TeamName, TypeChange};

/// A value as one or more fields of a list, each with the space that comes before it.
trait Field {
    fn put(&self, out: &mut Formatter<'_>) -> Result;
}

/// Writes a literal head, then fields.
macro_rules! put {
    ($out:expr, $head:expr $(, $field:expr)* $(,)?) => {
        $out.write_str($head)$(.and_then(|()| $crate::protocol::print::Field::put(&$field, $out)))*
    };
}

/// Writes a head such as `(turn`, fields, and the closing bracket.
macro_rules! list {
    ($out:expr, $($parts:tt)*) => {
        put!($out, $($parts)*).and_then(|()| $out.write_str(")"))
    };
}

use {list, put};

macro_rules! displayed_fields {
    ($($kind:ty),*) => {$(
        impl Field for $kind {
            fn put(&self, out: &mut Formatter<'_>) -> Result {
                out.write_str(" ")?;
                Display::fmt(self, out)
            }
        }
    )*};
}

displayed_fields!(
    u8,
    u32,
    &str,
    String,
    Shirt,
    TeamName,
    super::PlayMode,
    super::RefereeCall,
    crate::params::PlayerTypeId
);

impl Field for f32 {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        // Written in full, a speed that has decayed for a minute would take fifty digits.
        const NEGLIGIBLE: f32 = 1e-9;
        let number = if self.is_finite() && self.abs() >= NEGLIGIBLE {
            *self
        } else {
            0.0
        };
        out.write_str(" ")?;
        if number.fract() == 0.0 {
            Display::fmt(&(number as i64), out)
        } else {
            Display::fmt(&number, out)
        }
    }
}

impl<T: Field> Field for Option<T> {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        self.as_ref().map_or(Ok(()), |field| field.put(out))
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        self.iter().try_for_each(|field| field.put(out))
    }
}

impl Field for Angle {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        self.degrees().put(out)
    }
}

impl<A: Axis> Field for Bearing<A> {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        self.degrees().put(out)
    }
}

impl Field for Polar {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        put!(out, "", self.distance, self.bearing)
    }
}

impl Field for Side {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, " {}", self.letter())
    }
}

impl Field for Absolute<Point> {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        <[f32; 2]>::from(self.for_side(Side::Left)).put(out)
    }
}

impl Field for Absolute<Vec2> {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        self.for_side(Side::Left).to_array().put(out)
    }
}

impl Field for Absolute<Heading> {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        self.for_side(Side::Left).degrees().put(out)
    }
}

impl Field for TypeChange {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Type(id) => id.put(out),
            Self::Goalie => "goalie".put(out),
        }
    }
}

/// Text in double quotes.
struct Quoted<'a>(&'a str);

impl Field for Quoted<'_> {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, " \"{}\"", self.0)
    }
}

/// A player's name in brackets: team, shirt and whether he keeps goal.
struct PlayerName(TeamName, Shirt, bool);

impl Display for PlayerName {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        list!(
            out,
            "(p",
            Quoted(self.0.as_str()),
            self.1,
            self.2.then_some("goalie")
        )
    }
}

displayed_fields!(PlayerName);
