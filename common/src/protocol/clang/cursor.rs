//! Tokens, the language's smallest parts, and errors that say where.

use std::ops::Range;

use logos::Logos;

use super::short_names::ShortNames;

/// Brackets and operators may nest this deep, which bounds every walk over a tree.
const MAX_DEPTH: usize = 48;
const MAX_NUMBER: f32 = 1e6;

/// What is wrong with a text in the coach language, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {message}")]
pub struct Error {
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
}

pub(super) type Parsed<T> = Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip r"#[^\n]*")]
pub(super) enum Token<'a> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenSet,
    #[token("}")]
    CloseSet,
    #[regex(r"[+-]?([0-9]+|[0-9]*\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number(&'a str),
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*|[-+*/<>]|[<>=!]=")]
    Word(&'a str),
    // rcssserver passes the name of a condition on in two pairs of quotes.
    #[regex(r#""[0-9A-Za-z().+*/?<>_ -]+"|""[0-9A-Za-z().+*/?<>_ -]+"""#, |text| text.slice().trim_matches('"'))]
    Text(&'a str),
    Unknown,
}

/// Where a text comes from, which decides what is refused.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// The server, with its own spelling and without its limits.
    Server,
    /// A user's file, which is yet to be sent.
    File,
    /// A coach, as the server reads him.
    Coach,
}

pub(super) struct Cursor<'a> {
    text: &'a str,
    tokens: Vec<(Token<'a>, Range<usize>)>,
    pub next: usize,
    depth: usize,
    pub source: Source,
    /// If names that the server would refuse are replaced, rather than refused.
    pub short_names: Option<ShortNames<'a>>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, source: Source) -> Self {
        let tokens = Token::lexer(text).spanned();
        let tokens = tokens.map(|(token, span)| (token.unwrap_or(Token::Unknown), span));
        Self {
            text,
            tokens: tokens.collect(),
            next: 0,
            depth: 0,
            source,
            short_names: None,
        }
    }

    /// From here on, replaces the names that the server would refuse.
    pub(super) fn shorten_names(&mut self) {
        let words = self.tokens.iter().filter_map(|(token, _)| match *token {
            Token::Word(word) | Token::Text(word) => Some(word),
            _ => None,
        });
        self.short_names = Some(ShortNames::new(words.collect()));
    }

    pub(super) fn contains(&self, wanted: [Token; 2]) -> bool {
        (self.tokens.windows(2)).any(|pair| [pair[0].0, pair[1].0] == wanted)
    }

    /// Refuses comments, carriage returns and doubled quotes, which the server does not take from a coach.
    pub(super) fn refuse_foreign_spelling(&self) -> Parsed<()> {
        let foreign =
            |(_, span): &(Token, Range<usize>)| self.text[span.start..].starts_with("\"\"");
        match self.text.contains(['#', '\r']) || self.tokens.iter().any(foreign) {
            true => Err(self.error_at(
                0,
                "the server takes no `#`, `\"\"` or carriage return".into(),
            )),
            false => Ok(()),
        }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<Token<'a>> {
        self.tokens.get(self.next + ahead).map(|(token, _)| *token)
    }

    /// An error at the token with this index.
    pub(super) fn error_at(&self, index: usize, message: String) -> Error {
        let offset = self
            .tokens
            .get(index)
            .map_or(self.text.len(), |(_, span)| span.start);
        let before = self.text.get(..offset).unwrap_or_default();
        Error {
            line: before.matches('\n').count() + 1,
            column: before
                .chars()
                .rev()
                .take_while(|&letter| letter != '\n')
                .count()
                + 1,
            message,
        }
    }

    pub(super) fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = self
            .tokens
            .get(self.next)
            .map_or("the end".to_owned(), |(_, span)| {
                let text = self.text.get(span.clone()).unwrap_or_default();
                let shown: String = text
                    .chars()
                    .take(30)
                    .map(|letter| match letter.is_control() {
                        true => letter.escape_default().to_string(),
                        false => letter.to_string(),
                    })
                    .collect();
                format!("`{shown}`")
            });
        Err(self.error_at(self.next, format!("expected {what}, found {found}")))
    }

    /// Takes the next token if `read` makes something of it.
    pub(super) fn maybe<T>(&mut self, read: impl FnOnce(Token<'a>) -> Option<T>) -> Option<T> {
        let value = read(self.peek(0)?)?;
        self.next += 1;
        Some(value)
    }

    pub(super) fn take<T>(
        &mut self,
        what: &str,
        read: impl FnOnce(Token<'a>) -> Option<T>,
    ) -> Parsed<T> {
        self.maybe(read).map_or_else(|| self.expected(what), Ok)
    }

    pub(super) fn accept(&mut self, wanted: Token) -> bool {
        self.maybe(|token| (token == wanted).then_some(()))
            .is_some()
    }

    pub(super) fn maybe_keyword<T>(
        &mut self,
        named: impl FnOnce(&'a str) -> Option<T>,
    ) -> Option<T> {
        self.maybe(|token| match token {
            Token::Word(word) => named(word),
            _ => None,
        })
    }

    pub(super) fn keyword<T>(
        &mut self,
        what: &str,
        named: impl FnOnce(&'a str) -> Option<T>,
    ) -> Parsed<T> {
        self.maybe_keyword(named)
            .map_or_else(|| self.expected(what), Ok)
    }

    /// Goes one level deeper until the enclosing list ends.
    pub(super) fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        match self.depth > MAX_DEPTH {
            true => Err(self.error_at(self.next, "this is nested too deeply".into())),
            false => Ok(()),
        }
    }

    /// Reads `(`, what `inside` reads, and `)`.
    pub(super) fn list<T>(
        &mut self,
        what: &str,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let depth = self.depth;
        self.take(what, |token| (token == Token::Open).then_some(()))?;
        self.descend()?;
        let value = inside(self)?;
        self.take("`)`", |token| (token == Token::Close).then_some(()))?;
        self.depth = depth;
        Ok(value)
    }

    /// Reads a list that starts with a keyword. `rest` gives `None` for one that it does not know.
    pub(super) fn form<T>(
        &mut self,
        what: &str,
        rest: impl FnOnce(&mut Self, &str) -> Parsed<Option<T>>,
    ) -> Parsed<T> {
        self.list(what, |cursor| {
            let (start, head) = (cursor.next, cursor.keyword(what, Some)?);
            rest(cursor, head)?.map_or_else(
                || {
                    cursor.next = start;
                    cursor.expected(what)
                },
                Ok,
            )
        })
    }

    /// One item or more, up to a closing bracket.
    pub(super) fn many<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while !matches!(self.peek(0), Some(Token::Close | Token::CloseSet) | None) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn set<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.take("`{`", |token| (token == Token::OpenSet).then_some(()))?;
        let items = self.many(item)?;
        self.take("`}`", |token| (token == Token::CloseSet).then_some(items))
    }

    pub(super) fn integer(&mut self) -> Parsed<i32> {
        self.take("a whole number", |token| match token {
            Token::Number(digits) => digits.parse().ok(),
            _ => None,
        })
    }

    pub(super) fn number(&mut self) -> Parsed<f32> {
        self.take("a number up to a million", |token| match token {
            Token::Number(digits) => digits
                .parse()
                .ok()
                .filter(|value: &f32| value.abs() <= MAX_NUMBER),
            _ => None,
        })
    }
}
