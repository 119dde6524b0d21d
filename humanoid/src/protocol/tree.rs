//! S-expressions as a tree that borrows its words from the text.

use logos::Logos;

/// Far deeper than a robot's skeleton in a monitor's picture.
const DEEPEST: usize = 100;
/// No real value is near this, and sums and squares of smaller ones stay finite.
const LARGEST: f64 = 1e9;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[^() \t\r\n]+")]
    Word,
}

/// The brackets of a message do not pair up, or are nested too deeply.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("the brackets are wrong at byte {0}")]
pub struct Malformed(usize);

/// A word or a list.
#[derive(Debug, PartialEq)]
pub enum Node<'a> {
    /// Anything between brackets and spaces.
    Word(&'a str),
    /// What stands in a pair of brackets.
    List(Vec<Node<'a>>),
}

impl<'a> Node<'a> {
    /// A whole message, as one list.
    pub fn parse(text: &'a str) -> Result<Self, Malformed> {
        let (mut items, mut outer) = (Vec::new(), Vec::new());
        for (token, span) in Token::lexer(text).spanned() {
            let malformed = Malformed(span.start);
            match token {
                Ok(Token::Word) => items.push(Self::Word(&text[span])),
                Ok(Token::Open) if outer.len() < DEEPEST => outer.push(std::mem::take(&mut items)),
                Ok(Token::Close) => {
                    let list = std::mem::replace(&mut items, outer.pop().ok_or(malformed)?);
                    items.push(Self::List(list));
                }
                _ => return Err(malformed),
            }
        }
        match outer.is_empty() {
            true => Ok(Self::List(items)),
            false => Err(Malformed(text.len())),
        }
    }

    /// The items of a list; a word has none.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Word(_) => &[],
            Self::List(items) => items,
        }
    }

    /// The item at `index`, if it is a word.
    pub fn word(&self, index: usize) -> Option<&'a str> {
        match self.items().get(index)? {
            Self::Word(word) => Some(word),
            Self::List(_) => None,
        }
    }

    /// The item at `index`, if it is a number of a sane size.
    pub fn number(&self, index: usize) -> Option<f64> {
        let number: f64 = self.word(index)?.parse().ok()?;
        (number.abs() < LARGEST).then_some(number)
    }

    /// The first list inside that begins with the word `name`.
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.items().iter().find(|item| item.word(0) == Some(name))
    }

    /// The word in `(name word)`.
    pub(crate) fn word_of(&self, name: &str) -> Option<&'a str> {
        self.child(name)?.word(1)
    }

    /// The numbers in `(name 1 2 ...)`.
    pub fn numbers_of<const N: usize>(&self, name: &str) -> Option<[f32; N]> {
        let (list, mut numbers) = (self.child(name)?, [0.0; N]);
        for (number, index) in numbers.iter_mut().zip(1..) {
            *number = list.number(index)? as f32;
        }
        Some(numbers)
    }
}
