//! A coach's messages in plain words.

use elftal_common::geometry::Cycles;
use elftal_common::protocol::clang::{
    Action, Briefing, Directive, Message, Note, StaminaPlan, Timed, Topic, Unum, Whose,
};

use super::{Kind, Remark};

/// Elftal's repeats of what the server has said, by their first word.
const REPEATS: [(&str, &str); 2] = [
    ("elftal-squad1 ", "Who keeps goal, and who has which type."),
    ("elftal-rule1 ", "A part of the server's rules."),
];

/// The opponents' shirts and types that a message names.
pub(super) fn types_in(message: &Message) -> Vec<(u8, Option<u8>)> {
    let (Message::Info(rules) | Message::Advice(rules)) = message else {
        return Vec::new();
    };
    let directives = rules.iter().flat_map(|rule| match rule {
        Timed::Rule(.., directives) => &directives[..],
        Timed::Clear => &[],
    });
    let named = |directive: &Directive| match directive {
        Directive::Command {
            wanted: true,
            team: Whose::Opp,
            players,
            actions,
        } => match (&players[..], &actions[..]) {
            ([Unum::Number(shirt)], [Action::Type(kind)]) => {
                Some((*shirt, u8::try_from(*kind).ok()))
            }
            _ => None,
        },
        _ => None,
    };
    directives.filter_map(named).collect()
}

fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        only => only.unwrap_or_default(),
    }
}

pub(super) fn of_note(note: &Note) -> Option<Remark> {
    let (kind, what, why) = match (note.topic, note.text.split_once(". ")) {
        (Topic::Plan(..), Some((what, why))) => (Kind::Plan, format!("{what}."), Some(why.into())),
        (Topic::Declined, Some((what, why))) => {
            (Kind::Declined, format!("{what}."), Some(why.into()))
        }
        (Topic::LineUp, _) => (Kind::LineUp, note.text.clone(), None),
        (Topic::Warning, _) => (Kind::Warning, note.text.clone(), None),
        _ => return None,
    };
    Some(Remark {
        cycle: note.cycle,
        kind,
        what,
        why,
    })
}

/// `None` for a note. A coach who leaves no notes is not Elftal's, and his reasons are unknown.
pub(super) fn of_message(cycle: Cycles, message: &Message, notes: &[Note]) -> Option<Remark> {
    let known = match message {
        Message::Freeform(text) if Note::is_in(text) => return None,
        Message::Freeform(text) => of_freeform(cycle, text, notes),
        _ => of_types(&types_in(message)),
    };
    let (what, why) = known.unwrap_or_else(|| {
        let why = "It is in the advice file, or comes from an analyser of your own.";
        (message.to_string(), why.into())
    });
    Some(Remark {
        cycle,
        kind: Kind::Message,
        what,
        why: (!notes.is_empty()).then_some(why),
    })
}

fn of_freeform(cycle: Cycles, text: &str, notes: &[Note]) -> Option<(String, String)> {
    let repeat = REPEATS.iter().find(|(tag, _)| text.starts_with(tag));
    let why_again = "A player may have missed it when the server said it.";
    (Briefing::read(text).map(|briefing| of_briefing(cycle, &briefing, notes)))
        .or_else(|| StaminaPlan::read(text).map(|plan| of_stamina_plan(&plan)))
        .or_else(|| repeat.map(|&(_, what)| (what.into(), why_again.into())))
}

fn of_briefing(cycle: Cycles, briefing: &Briefing, notes: &[Note]) -> (String, String) {
    let formation = match briefing.formation.as_deref() {
        Some(own) if own.starts_with("plan-") => "the plan's own formation",
        named => named.unwrap_or("the usual formation"),
    };
    let risk = match briefing.risk {
        0.0 => String::new(),
        risk @ 0.0.. => format!(", and take risks ({risk})"),
        risk => format!(", and play safe ({risk})"),
    };
    let is_current = |note: &&Note| note.topic == Topic::Tactics && note.cycle <= cycle;
    let plan = notes.iter().rfind(is_current);
    let mut what = format!("Play {formation}{risk}.");
    let mut why = plan.map_or("No plan calls for anything else.".into(), |it| {
        it.text.clone()
    });
    if !briefing.dangerous.is_empty() {
        let shirts = listed(briefing.dangerous.iter().map(ToString::to_string));
        what += &format!(" Watch their {shirts}.");
        why += " Nobody else has played the ball as much near our goal.";
    }
    (what, why)
}

fn of_stamina_plan(plan: &StaminaPlan) -> (String, String) {
    let each = (plan.entries()).map(|(shirt, cycle)| format!("{shirt} by cycle {cycle}"));
    let (what, why) = match listed(each).as_str() {
        "" => (
            "Everyone saves stamina as usual.".into(),
            "Nobody is due to come off, and play goes on.",
        ),
        each => (
            format!("May spend all his stamina: {each}."),
            "By then he is off, or the half is over.",
        ),
    };
    (what, why.into())
}

fn of_types(types: &[(u8, Option<u8>)]) -> Option<(String, String)> {
    let each = types.iter().map(|(shirt, kind)| match kind {
        Some(kind) => format!("{shirt} has type {kind}"),
        None => format!("{shirt} has been replaced"),
    });
    let why = "A type shows in how a player slows down. It tells us who reaches a ball first.";
    (!types.is_empty()).then(|| (format!("Their {}.", listed(each)), why.into()))
}
