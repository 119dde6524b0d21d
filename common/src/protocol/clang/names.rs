//! Names, variables and shirts, and the server's limits on them.

use super::cursor::{Cursor, Parsed, Source, Token};
use super::{Mode, Unum};

/// rcssserver's limit on names.
const MAX_NAME: usize = 8;
/// In some places, as where a condition is used, the server counts a name's quotes into its length.
pub(super) const QUOTES: usize = 2;
/// The server's keywords that a variable could otherwise spell, besides the play modes.
const RESERVED: &str = "hear meta freeform info advice ver null quad arc reg tri rec ball home bto \
    mark markl oline htype our opp true false bpos bowner and or not time unum hold intercept \
    tackle rule on off all model say define definec defined definer definea definerule delete direc \
    do dont pt pos ppos playm pass dribble shoot clear";

impl<'a> Cursor<'a> {
    /// A name in quotes, if one comes next; `spare` is how much shorter than usual it must be.
    pub(super) fn name(&mut self, spare: usize) -> Parsed<Option<String>> {
        let Some(Token::Text(name)) = self.peek(0) else {
            return Ok(None);
        };
        let fits = self.source == Source::Server || name.len() + spare <= MAX_NAME;
        match self.take_name(name, fits) {
            None => self.expected(&format!(
                "a name of at most {} characters",
                MAX_NAME - spare
            )),
            taken => Ok(taken),
        }
    }

    /// The name of a rule or a variable.
    pub(super) fn variable(&mut self) -> Parsed<String> {
        let taken = match self.peek(0) {
            Some(Token::Text(_)) if self.source == Source::Coach => None,
            Some(Token::Word(name) | Token::Text(name)) if is_word(name) => match self.source {
                Source::Server => self.take_name(name, true),
                _ if is_keyword(name) => None,
                _ => {
                    let fits = name.len() <= MAX_NAME && !name.starts_with(['c', 'd', 'p', 's']);
                    self.take_name(name, fits)
                }
            },
            _ => None,
        };
        let what = "a name of at most 8 characters that is no keyword and does not begin with c, d, p or s";
        taken.map_or_else(|| self.expected(what), Ok)
    }

    /// A variable that stands for a shirt, which a coach may put in quotes.
    pub(super) fn shirt_variable(&mut self, spare: usize) -> Parsed<String> {
        let quoted = match self.source {
            Source::Coach => self.name(spare)?,
            _ => None,
        };
        quoted.map_or_else(|| self.variable(), Ok)
    }

    pub(super) fn unum(&mut self) -> Parsed<Unum> {
        if let Some(Token::Word(_) | Token::Text(_)) = self.peek(0) {
            return self.shirt_variable(0).map(Unum::Variable);
        }
        self.take(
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

    /// Takes the next token, which is `name`, if that fits the server's limits or may be replaced.
    fn take_name(&mut self, name: &'a str, fits: bool) -> Option<String> {
        let name = match fits {
            true => name.to_owned(),
            false => self.short_names.as_mut()?.of(name),
        };
        self.next += 1;
        Some(name)
    }
}

fn is_word(name: &str) -> bool {
    !name.starts_with(|first: char| first.is_ascii_digit())
        && (name.bytes()).all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn is_keyword(name: &str) -> bool {
    Mode::named(name).is_some() || RESERVED.split(' ').any(|word| word == name)
}
