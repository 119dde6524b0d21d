//! The lexer, and a cursor over its tokens. Nothing here recurses, so nesting costs no stack.

use std::str::FromStr;

use logos::{Lexer, Logos};

use crate::geometry::{Absolute, Axis, Bearing, Heading, Point, Side, Vec2};

/// The most bytes that a datagram may have, as on the server.
pub const MAX_DATAGRAM: usize = 8192;
/// No real value comes near this, and sums and squares of smaller ones stay finite.
const MAX_NUMBER: f32 = 1e9;

/// A piece of an S-expression.
#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(skip r"[ \t\r\n\x00]+")]
pub enum Token<'a> {
    /// `(`
    #[token("(")]
    Open,
    /// `)`
    #[token(")")]
    Close,
    /// Text between double quotes, which may hold brackets.
    #[regex(r#""[^"]*""#, |lexer| &lexer.slice()[1..lexer.slice().len() - 1])]
    Quoted(&'a str),
    /// A name or a number.
    #[regex(r#"[^ \t\r\n\x00()"]+"#)]
    Word(&'a str),
}

/// Why a datagram could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParseError {
    /// It is longer than [`MAX_DATAGRAM`].
    #[error("{0} bytes is more than the {MAX_DATAGRAM} that a datagram may have")]
    TooLong(usize),
    /// It starts with a word that the protocol does not have.
    #[error("unknown message or command `{0}`")]
    Unknown(String),
    /// It is cut short or malformed.
    #[error("expected {expected} at byte {at}")]
    Expected {
        /// What should have come.
        expected: &'static str,
        /// Where.
        at: usize,
    },
}

pub(super) type Parsed<T> = Result<T, ParseError>;

/// A cursor over one S-expression, shared with the reader of game logs.
pub struct Reader<'a> {
    lexer: Lexer<'a, Token<'a>>,
    next: Option<Token<'a>>,
    /// Where the last token that was taken ends.
    taken: usize,
}

impl<'a> Reader<'a> {
    /// Starts at the first token.
    pub fn new(text: &'a str) -> Parsed<Self> {
        if text.len() > MAX_DATAGRAM {
            return Err(ParseError::TooLong(text.len()));
        }
        let mut reader = Self {
            lexer: Token::lexer(text),
            next: None,
            taken: 0,
        };
        reader.take();
        Ok(reader)
    }

    pub(crate) fn peek(&self) -> Option<Token<'a>> {
        self.next
    }

    pub(crate) fn take(&mut self) -> Option<Token<'a>> {
        self.taken = self.lexer.span().end;
        std::mem::replace(&mut self.next, self.lexer.next().and_then(Result::ok))
    }

    /// The error for finding the next token in place of what was `expected`.
    pub fn expected<T>(&self, expected: &'static str) -> Parsed<T> {
        Err(ParseError::Expected {
            expected,
            at: self.lexer.span().start,
        })
    }

    /// Takes the next token if it is this one.
    pub fn accept(&mut self, token: Token) -> bool {
        let found = self.next == Some(token);
        if found {
            self.take();
        }
        found
    }

    pub(crate) fn open(&mut self) -> Parsed<()> {
        if self.accept(Token::Open) {
            Ok(())
        } else {
            self.expected("`(`")
        }
    }

    /// Leaves the current list, and gives the text of whatever was still in it.
    pub fn close(&mut self) -> Parsed<&'a str> {
        let (start, mut depth) = (self.taken, 0_usize);
        loop {
            let end = self.lexer.span().start;
            match self.take() {
                None => return self.expected("`)`"),
                Some(Token::Open) => depth += 1,
                Some(Token::Close) if depth == 0 => return Ok(&self.lexer.source()[start..end]),
                Some(Token::Close) => depth -= 1,
                Some(_) => {}
            }
        }
    }

    /// All that is left before the datagram's last `)`, balanced or not.
    pub fn rest(&mut self) -> Parsed<&'a str> {
        let Some((text, _)) = self.lexer.source()[self.taken..].rsplit_once(')') else {
            return self.expected("`)`");
        };
        self.next = None;
        Ok(text.trim_start())
    }

    /// Calls `read` inside each list that follows, and skips what it leaves.
    pub fn each_list(&mut self, mut read: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        while !matches!(self.next, None | Some(Token::Close)) {
            if self.take() == Some(Token::Open) {
                read(self)?;
                self.close()?;
            }
        }
        Ok(())
    }

    /// Reads inside the list that comes next.
    pub fn list<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.open()?;
        let value = read(self)?;
        self.close()?;
        Ok(value)
    }

    /// Takes the next word or quoted text if `read` makes something of it.
    pub fn optional<T>(&mut self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let (Token::Word(text) | Token::Quoted(text)) = self.next? else {
            return None;
        };
        let value = read(text)?;
        self.take();
        Some(value)
    }

    /// What `read` gives, or else an error that says `what` was expected.
    pub fn required<T>(
        &mut self,
        what: &'static str,
        read: impl FnOnce(&'a str) -> Option<T>,
    ) -> Parsed<T> {
        self.optional(read).map_or_else(|| self.expected(what), Ok)
    }

    /// The next word.
    pub fn word(&mut self) -> Parsed<&'a str> {
        self.required("a word", Some)
    }

    /// The next word as a `T`, if it is one.
    pub fn maybe<T: FromStr>(&mut self) -> Option<T> {
        self.optional(|text| text.parse().ok())
    }

    /// The same, or else an error that says `what` was expected.
    pub fn value<T: FromStr>(&mut self, what: &'static str) -> Parsed<T> {
        self.required(what, |text| text.parse().ok())
    }

    /// A whole number that is not negative.
    pub fn count(&mut self) -> Parsed<u32> {
        self.required("a count", |text| {
            text.parse()
                .ok()
                .filter(|&count| count <= MAX_NUMBER as u32)
        })
    }

    /// A number, if one comes next.
    pub fn maybe_number(&mut self) -> Option<f32> {
        self.optional(|text| {
            text.parse()
                .ok()
                .filter(|number: &f32| number.abs() <= MAX_NUMBER)
        })
    }

    /// A finite number.
    pub fn number(&mut self) -> Parsed<f32> {
        self.maybe_number()
            .map_or_else(|| self.expected("a number"), Ok)
    }

    /// Degrees from the body or the neck.
    pub fn bearing<A: Axis>(&mut self) -> Parsed<Bearing<A>> {
        self.number().map(Bearing::from_degrees)
    }

    /// Degrees in the server's frame.
    pub fn heading(&mut self) -> Parsed<Absolute<Heading>> {
        Ok(Absolute::new(Heading::from_degrees(self.number()?)))
    }

    /// A place in the server's frame.
    pub fn point(&mut self) -> Parsed<Absolute<Point>> {
        Ok(Absolute::new(Point::new(self.number()?, self.number()?)))
    }

    /// A velocity in the server's frame.
    pub fn vector(&mut self) -> Parsed<Absolute<Vec2>> {
        Ok(Absolute::new(Vec2::new(self.number()?, self.number()?)))
    }

    pub(crate) fn maybe_side(&mut self) -> Option<Side> {
        self.optional(|text| match text {
            "l" | "left" => Some(Side::Left),
            "r" | "right" => Some(Side::Right),
            _ => None,
        })
    }

    /// `l` or `r`.
    pub fn side(&mut self) -> Parsed<Side> {
        self.maybe_side()
            .map_or_else(|| self.expected("a side"), Ok)
    }
}
