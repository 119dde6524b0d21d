//! A player's commands. A datagram may hold several, and those before a fault still count.

use std::collections::HashSet;
use std::sync::LazyLock;

use elftal_common::protocol::{Command, TeamName};

use super::Request;
use super::scanner::Scanner;
use crate::simulation::is_sayable;

/// `N` is a number, `I` a whole number and `S` a name or quoted text. `|` parts choices, and `?` marks what may be left out.
const FORMS: [&str; 23] = [
    "( done )",
    "( turn|turn_neck|catch N )",
    "( dash N N? )",
    "( dash ( l|left|r|right N N ) )",
    "( dash ( l|left N N ) ( r|right N N ) )",
    "( dash ( r|right N N ) ( l|left N N ) )",
    "( kick|long_kick N N )",
    "( move N N )",
    "( tackle N on|off|true|false? )",
    "( change_view narrow|normal|wide high|low? )",
    "( change_focus N N )",
    "( say S )",
    "( pointto N N )",
    "( pointto off )",
    "( attentionto our|opp|l|left|r|right|S I )",
    "( attentionto off )",
    "( ear ( on|off our|opp|l|left|r|right|S? partial|p|complete|c? ) )",
    "( clang ( ver I I ) )",
    "( compression I )",
    "( sense_body )",
    "( score )",
    "( synch_see|gaussian_see )",
    "( bye )",
];
/// Larger numbers mean the same as this one.
const MAX_NUMBER: f64 = 1e9;
const MAX_COMPRESSION: f64 = 9.0;

#[derive(Clone, Copy)]
enum Token<'a> {
    /// A bracket, or a word of the forms.
    Keyword(&'a str),
    Whole(f64),
    Fraction(f64),
    /// With its quotes, if it has any.
    Name(&'a str),
}

/// Adds the requests in `text`. `None` means that the rest of it is badly formed.
pub(super) fn read(text: &str, requests: &mut Vec<Request>) -> Option<()> {
    let mut rest = skip_spaces(text);
    loop {
        if let Some((words, after)) = unquoted_say(rest) {
            requests.push(Request::Command(Command::Say(words.into())));
            rest = after;
        } else {
            let tokens = list(&mut rest)?;
            FORMS.iter().find(|form| fits(&tokens, form))?;
            requests.extend(request(&tokens));
        }
        rest = skip_spaces(rest);
        if rest.is_empty() {
            return Some(());
        }
    }
}

fn skip_spaces(text: &str) -> &str {
    text.trim_start_matches([' ', '\t', '\n'])
}

/// Speech may hold brackets, so without quotes it runs to the last `)` that it can: often over the next command.
fn unquoted_say(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix("(say ")?;
    let sayable = text.bytes().take_while(|&byte| is_sayable(byte)).count();
    let end = text[..sayable].rfind(')').filter(|&end| end > 0)?;
    Some((&text[..end], &text[end + 1..]))
}

/// Takes tokens until their brackets balance.
fn list<'a>(rest: &mut &'a str) -> Option<Vec<Token<'a>>> {
    let (mut tokens, mut depth) = (Vec::new(), 0);
    while depth > 0 || tokens.is_empty() {
        let text = skip_spaces(rest);
        let (token, length) = token(text)?;
        depth += i32::from(text.starts_with('(')) - i32::from(text.starts_with(')'));
        tokens.push(token);
        *rest = &text[length..];
    }
    Some(tokens)
}

/// The longest token at the start of `text`, and its length.
fn token(text: &str) -> Option<(Token<'_>, usize)> {
    let count = |text: &str, allowed: fn(u8) -> bool| {
        text.bytes().take_while(|&byte| allowed(byte)).count()
    };
    match text.bytes().next()? {
        b'(' | b')' => return Some((Token::Keyword(&text[..1]), 1)),
        b'"' => {
            let length = 1 + count(&text[1..], is_sayable);
            let closed = length > 1 && text[length..].starts_with('"');
            return closed.then(|| (Token::Name(&text[..=length]), length + 1));
        }
        byte if byte.is_ascii_whitespace() => return None,
        _ => {}
    }
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    let word = &text[..count(text, in_word)];
    let mut after = Scanner(text);
    match after.longest(number) {
        Some(number) if text.len() - after.0.len() >= word.len() => {
            Some((number, text.len() - after.0.len()))
        }
        _ if word.is_empty() => None,
        _ if is_keyword(word) => Some((Token::Keyword(word), word.len())),
        _ => Some((Token::Name(word), word.len())),
    }
}

/// Unlike Rust, the server has no `inf` or `nan`, and wants a digit after a point.
fn number(text: &str) -> Option<Token<'static>> {
    let digit = |letter: char| letter.is_ascii_digit();
    let mut after_points = text.split('.').skip(1);
    if !text.ends_with(digit) || !after_points.all(|decimals| decimals.starts_with(digit)) {
        return None;
    }
    let value = text.parse::<f64>().ok()?.clamp(-MAX_NUMBER, MAX_NUMBER);
    Some(match text.contains(['.', 'e', 'E']) {
        true => Token::Fraction(value),
        false => Token::Whole(value),
    })
}

fn is_keyword(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let words = FORMS.iter().flat_map(|form| form.split([' ', '|', '?']));
        words
            .filter(|word| !matches!(*word, "N" | "I" | "S"))
            .collect()
    });
    WORDS.contains(word)
}

fn fits(tokens: &[Token], form: &str) -> bool {
    let mut tokens = tokens.iter().peekable();
    form.split(' ').all(|place| {
        let mut choices = place.trim_end_matches('?').split('|');
        let taken = tokens.next_if(|token| {
            choices.any(|choice| match token {
                Token::Keyword(word) => choice == *word,
                Token::Whole(_) => matches!(choice, "N" | "I"),
                Token::Fraction(_) => choice == "N",
                Token::Name(_) => choice == "S",
            })
        });
        taken.is_some() || place.ends_with('?')
    })
}

/// What a well-formed command asks for, if anything: a number may be no shirt, and a name no team's.
fn request(tokens: &[Token]) -> Option<Request> {
    use Token::{Keyword, Name, Whole};
    match *tokens {
        [_, Keyword("say"), Name(words), _] => {
            let words = words.trim_matches('"').to_owned();
            return Some(Request::Command(Command::Say(words)));
        }
        [_, Keyword("ear"), _, _, Name(team), ..] if team.parse::<TeamName>().is_err() => {
            return Some(Request::error(&format!("no team with name {team}")));
        }
        [_, Keyword("attentionto"), Name(team), ..] if team.starts_with('"') => return None,
        [_, Keyword("compression"), Whole(level), _] if level > MAX_COMPRESSION => return None,
        _ => {}
    }
    let words = tokens.iter().map(|token| match *token {
        Keyword(word) | Name(word) => word.to_owned(),
        Whole(value) | Token::Fraction(value) => (value as f32).to_string(),
    });
    let mut commands = Vec::new();
    Command::parse_all(&words.collect::<Vec<_>>().join(" "), &mut commands).ok();
    commands.pop().map(Request::Command)
}
