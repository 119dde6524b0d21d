//! Whether two servers said the same, apart from chance, rounding and the order of named things.

use super::script::{Action, Script};
use super::table::Mail;
use crate::network::dialect::lists::fields;

/// Parameters that each run has its own value for.
const OWN_PARAMETERS: [&str; 4] = ["(port ", "(coach_port ", "(olcoach_port ", "(random_seed "];

pub(super) fn differences(script: &Script, real: &[Mail], ours: &[Mail]) -> Vec<String> {
    let mut differences = Vec::new();
    let steps = script.steps.iter().zip(real.iter().zip(ours));
    // Until then, each server's timers are in a phase of their own.
    let aligned = (script.steps.iter()).position(|step| matches!(step.action, Action::Align));
    let steps = steps.skip(aligned.unwrap_or(0));
    for (step, (real, ours)) in steps.filter(|(step, _)| !step.is_known_to_differ()) {
        let [real, ours] = [real, ours].map(|mail| {
            let messages = mail.iter().map(|(client, text)| words(client, text));
            messages.collect::<Vec<_>>()
        });
        let count = real.len().max(ours.len());
        let differing = (0..count).find_map(|index| {
            let [real, ours] =
                [&real, &ours].map(|all| all.get(index).map_or(&[][..], Vec::as_slice));
            let at =
                (0..real.len().max(ours.len())).find(|&at| !alike(real.get(at), ours.get(at)))?;
            Some([real, ours].map(|words| excerpt(words, at)))
        });
        if let Some([real, ours]) = differing {
            differences.push(format!(
                "at `{}`\n  real: {real}\n  ours: {ours}",
                step.line
            ));
        }
    }
    differences
}

fn excerpt(words: &[String], at: usize) -> String {
    let shown =
        (words.iter().enumerate()).filter(|(index, _)| *index < 4 || index.abs_diff(at) < 12);
    shown.map(|(_, word)| format!("{word} ")).collect()
}

fn alike(real: Option<&String>, ours: Option<&String>) -> bool {
    let number = |word: Option<&String>| word?.parse::<f64>().ok();
    match (number(real), number(ours)) {
        (Some(real), Some(ours)) => {
            let half_turns = real.abs() == 180.0 && ours.abs() == 180.0;
            half_turns || (real - ours).abs() <= 0.0015 + 1e-5 * real.abs()
        }
        _ => real == ours,
    }
}

fn words(client: &str, text: &str) -> Vec<String> {
    let is_advice = text.contains(" online_coach_") && !text.contains("(freeform");
    let tidy = match fields(text).split_first() {
        Some((&"see", rest)) => sorted("see", rest.iter().map(|object| without_chance(object))),
        Some((head, rest)) if head.ends_with("_param") && text.ends_with("))") => {
            let shared = |field: &&&str| !OWN_PARAMETERS.iter().any(|own| field.starts_with(own));
            sorted(
                head,
                rest.iter().filter(shared).map(|field| field.to_string()),
            )
        }
        // This server rounds the last traces of a speed to nothing, which has no direction.
        Some((&"sense_body", rest)) => {
            let at_rest = |field: &&str| field.starts_with("(speed 0 ");
            let rest = rest
                .iter()
                .map(|field| if at_rest(field) { "(speed 0)" } else { field });
            format!("sense_body {}", rest.collect::<Vec<_>>().join(" "))
        }
        // The two servers spell advice differently: see the known differences.
        _ if is_advice => {
            let words = text.split([' ', '(', ')', '{', '}', '"']);
            sorted("advice", words.map(str::to_owned))
        }
        _ => text.to_owned(),
    };
    let spaced = format!("{client} {}", tidy.replace('(', " ( ").replace(')', " ) "));
    spaced.split_whitespace().map(str::to_owned).collect()
}

fn sorted(head: &str, parts: impl Iterator<Item = String>) -> String {
    let mut parts: Vec<String> = parts.collect();
    parts.sort();
    format!("{head} {}", parts.join(" "))
}

/// A seen object without what is drawn by lot: detail at middle distances, and where a player points.
fn without_chance(object: &str) -> String {
    let mut parts = fields(object);
    if !object.starts_with('(') || parts.len() < 3 {
        return object.to_owned();
    }
    let distance: f32 = parts[1].parse().unwrap();
    let is_player = parts[0].starts_with("(p");
    let numbers = parts
        .iter()
        .filter(|part| part.parse::<f32>().is_ok())
        .count();
    if is_player && numbers % 2 == 1 {
        parts[numbers] = "points";
    }
    if distance > 20.0 && distance < if is_player { 60.0 } else { 40.0 } {
        parts.truncate(3);
        parts[0] = if is_player { "(p)" } else { parts[0] };
    }
    format!("({})", parts.join(" "))
}
