//! No change loses a comment, not even one beside a part that was deleted.

use toml_edit::DocumentMut;
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

fn comments(text: &str) -> Vec<&str> {
    let tokens = Source::new(text).lex();
    let comments = tokens.filter(|token| token.kind() == TokenKind::Comment);
    comments
        .map(|token| &text[token.span().start()..token.span().end()])
        .collect()
}

/// `after`, with the comments that only `before` has put back on lines of their own, where the two
/// begin to differ.
pub(super) fn restored(before: &str, mut after: String) -> String {
    let mut lost = comments(before);
    for kept in comments(&after) {
        if let Some(index) = lost.iter().position(|&comment| comment == kept) {
            lost.remove(index);
        }
    }
    if lost.is_empty() {
        return after;
    }
    let lines = before
        .split_inclusive('\n')
        .zip(after.split_inclusive('\n'));
    let same: usize = lines
        .take_while(|(old, new)| old == new)
        .map(|(line, _)| line.len())
        .sum();
    let indent = before[same..]
        .chars()
        .take_while(|&sign| sign == ' ' || sign == '\t');
    let indent: String = indent.collect();
    let lines: String = lost
        .iter()
        .map(|comment| format!("{indent}{comment}\n"))
        .collect();
    let in_place = [&after[..same], &lines, &after[same..]].concat();
    // That line may be inside a string.
    let is_sound = in_place.parse::<DocumentMut>().is_ok()
        && comments(&in_place).len() == comments(&after).len() + lost.len();
    if is_sound {
        return in_place;
    }
    after.push('\n');
    after + &lines
}
