//! What a player gets in protocols 3 to 6, made from the text of protocol 7.

use elftal_common::geometry::{Side, pitch};
use elftal_common::protocol::Message;

use super::lists::edited;

/// Objects have these long names up to protocol 5.
const NAMES: [(&str, &str); 9] = [
    ("f", "flag"),
    ("F", "Flag"),
    ("g", "goal"),
    ("G", "Goal"),
    ("b", "ball"),
    ("B", "Ball"),
    ("p", "player"),
    ("P", "Player"),
    ("l", "line"),
];
/// The lists in `sense_body` that came after protocol 3, with their first version.
const LATER_LISTS: [(&str, u8); 5] = [
    ("(head_angle ", 5),
    ("(turn_neck ", 5),
    ("(catch ", 7),
    ("(move ", 7),
    ("(change_view ", 7),
];

/// Whether there is such a message in this version. It takes out of a `see` the flags that came later.
pub(super) fn is_known(message: &mut Message, version: u8) -> bool {
    match message {
        Message::See(see) if version < 4 => {
            let is_on_the_pitch = |flag: elftal_common::protocol::Flag| {
                pitch::FIELD
                    .grown(1.0)
                    .contains(flag.position().for_side(Side::Left))
            };
            see.flags
                .retain(|seen| seen.flag.is_none_or(is_on_the_pitch));
            true
        }
        Message::FullState(_) => version >= 5,
        Message::ServerParams(_)
        | Message::PlayerParams(_)
        | Message::PlayerType(_)
        | Message::PlayerTypeChanged(..) => false,
        _ => true,
    }
}

pub(super) fn reworded(text: String, version: u8) -> String {
    match text.split(' ').next() {
        Some("(hear") => text.replacen('"', "", 1).replace("\")", ")"),
        Some("(sense_body") => edited(&text, &|fields| body(fields, version)),
        Some("(see") if version < 6 => edited(&text, &|fields| sight(fields, version)),
        _ => text,
    }
}

fn body(fields: &mut Vec<String>, version: u8) {
    let is_too_new = |field: &String| {
        (LATER_LISTS.iter()).any(|(start, since)| version < *since && field.starts_with(start))
    };
    fields.retain(|field| !is_too_new(field));
    if fields[0] == "speed" && version < 6 {
        fields.truncate(2);
    }
}

fn sight(fields: &mut Vec<String>, version: u8) {
    if let Some((_, long)) = NAMES.iter().find(|(short, _)| *short == fields[0]) {
        fields[0] = (*long).to_owned();
        if *long == "player" {
            fields.truncate(3);
            fields
                .iter_mut()
                .for_each(|field| field.retain(|letter| letter != '"'));
        }
    } else if fields[0].starts_with("(player") {
        // Protocol 4 added the direction of his body, and 5 that of his head.
        fields.truncate(usize::from(version) + 2);
    }
}
