//! Which flags a team's `start.sh` knows, read from its text. Asking it for help could start the team.

use std::collections::BTreeMap;

/// What a script may need to be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Meaning {
    Host,
    Name,
    Port,
    CoachPort,
    Players,
    NoCoach,
}

/// Each meaning with its usual letters, and what its long flags and variables are called.
#[rustfmt::skip]
const MEANINGS: [(Meaning, &str, &[&str]); 6] = [
    (Meaning::Host, "hH", &["host", "hostname", "hostip", "ip", "address", "addr", "server", "serverhost", "serverip", "serveraddress"]),
    (Meaning::Name, "t", &["team", "teamname", "name"]),
    (Meaning::Port, "p", &["port", "serverport", "playerport"]),
    (Meaning::CoachPort, "P", &["coachport", "olcoachport", "onlinecoachport"]),
    (Meaning::Players, "n", &["number", "players", "numplayers", "num"]),
    (Meaning::NoCoach, "C", &["withoutcoach", "nocoach"]),
];
/// A variable with so short a name says nothing about its use.
const SHORT_NAME: usize = 2;

/// How a script is told one thing.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Spelling {
    /// A flag and then its value, or both in one word if it ends in `=`.
    Flag(String),
    /// The argument `$N`.
    Position(usize),
}

/// The things that one script can be told, and how.
#[derive(Debug, Default)]
pub(crate) struct ScriptFlags(BTreeMap<Meaning, Spelling>);

/// One flag as a script declares it.
struct Declared<'a> {
    spellings: Vec<String>,
    takes_value: bool,
    /// The variable that it sets, or its placeholder in a usage line.
    hint: &'a str,
}

impl ScriptFlags {
    /// Those of HELIOS base, which most teams descend from.
    pub(super) fn usual() -> Self {
        let flag = |letters: &str| Spelling::Flag(format!("-{}", &letters[..1]));
        Self(BTreeMap::from(
            MEANINGS.map(|(meaning, letters, _)| (meaning, flag(letters))),
        ))
    }

    /// Reads `case` branches, `getopts`, tests of `$1`, Python's `add_argument`, usage lines, and
    /// failing those the variables that are set from `$1`, `$2`, ...
    pub(super) fn read(code: &str) -> Self {
        let declared = [branches, tests, argparse, usage, getopts].map(|read| read(code));
        let (mut known, mut seen) = (BTreeMap::new(), Vec::new());
        for flag in declared.iter().flatten() {
            let spelling = &flag.spellings[0];
            // The surest source comes first, and a letter that it has judged is not judged again.
            if let Some(meaning) = flag.meaning().filter(|_| !seen.contains(&spelling)) {
                let spelling = Spelling::Flag(spelling.clone());
                known.entry(meaning).or_insert(spelling);
            }
            seen.extend(flag.spellings.iter().filter(|_| flag.takes_value));
        }
        Self(if known.is_empty() {
            positions(code)
        } else {
            known
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn knows(&self, meaning: Meaning) -> bool {
        self.0.contains_key(&meaning)
    }

    /// The arguments that say as much of this as the script understands. A switch has an empty value.
    pub(super) fn arguments(&self, values: &BTreeMap<Meaning, String>) -> Vec<String> {
        let (mut positional, mut flags) = (BTreeMap::new(), Vec::new());
        for (meaning, value) in values {
            match self.0.get(meaning) {
                Some(Spelling::Position(place)) => drop(positional.insert(*place, value.clone())),
                Some(Spelling::Flag(flag)) if flag.ends_with('=') || value.is_empty() => {
                    flags.push(format!("{flag}{value}"));
                }
                Some(Spelling::Flag(flag)) => flags.extend([flag.clone(), value.clone()]),
                None => {}
            }
        }
        let without_gaps = (1..).map_while(|place| positional.remove(&place));
        without_gaps.chain(flags).collect()
    }
}

impl Declared<'_> {
    fn meaning(&self) -> Option<Meaning> {
        let letter = self.spellings.iter().find_map(|flag| letter_of(flag));
        let by_letter = MEANINGS
            .iter()
            .find(|(_, letters, _)| letter.is_some_and(|letter| letters.contains(letter)));
        let mut long = self
            .spellings
            .iter()
            .filter(|flag| letter_of(flag).is_none());
        let meaning = match (long.next(), named(self.hint), by_letter) {
            (Some(first), ..) => named(first).or_else(|| long.find_map(|flag| named(flag))),
            // Usage lines write `-p PORT -P PORT`.
            (None, Some(Meaning::Port), Some((Meaning::CoachPort, ..))) if self.hint == "PORT" => {
                Some(Meaning::CoachPort)
            }
            (None, Some(meaning), _) => Some(meaning),
            (None, None, Some(&(meaning, _, names))) => {
                let hint = self.hint.to_ascii_lowercase();
                let agrees = hint.contains("coach") && meaning == Meaning::NoCoach
                    || names
                        .iter()
                        .any(|name| name.len() > 3 && hint.contains(name));
                (hint.len() <= SHORT_NAME || agrees).then_some(meaning)
            }
            (None, None, None) => None,
        };
        meaning.filter(|&meaning| self.takes_value != (meaning == Meaning::NoCoach))
    }
}

fn letter_of(flag: &str) -> Option<char> {
    let mut letters = flag.strip_prefix('-')?.chars();
    letters.next().filter(|_| letters.next().is_none())
}

fn named(text: &str) -> Option<Meaning> {
    let name = text.replace(|letter: char| !letter.is_ascii_alphabetic(), "");
    let is_it = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(&name));
    let found = MEANINGS.iter().find(|(.., names)| is_it(names));
    found.map(|&(meaning, ..)| meaning)
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// `word` without quotes and brackets, if it is a flag.
fn flag(word: &str) -> Option<String> {
    let word = word.trim_matches(['"', '\'', '(', '[', ',', '*', ' ']);
    let name = word.trim_start_matches('-').trim_end_matches('=');
    let is_name = !name.is_empty() && name.chars().all(|c| c == '-' || is_in_name(c));
    (word.starts_with('-') && is_name).then(|| word.to_owned())
}

/// The variables that `code` sets, each with the text after its `=`.
fn assignments(code: &str) -> impl Iterator<Item = (&str, &str)> {
    let words = code.split(|letter: char| letter.is_whitespace() || letter == ';');
    words
        .filter_map(|word| word.split_once('='))
        .filter(|(name, _)| !name.is_empty() && name.chars().all(is_in_name))
}

/// The flag that leads to `body`.
fn handled_by(spellings: Vec<String>, body: &str) -> Declared<'_> {
    let reads_next = ["$2", "${2", "OPTARG"]
        .iter()
        .any(|sign| body.contains(sign));
    let shifts_then_reads = body.contains("shift") && (body.contains("$1") || body.contains("${1"));
    Declared {
        takes_value: reads_next || shifts_then_reads || spellings[0].ends_with('='),
        hint: assignments(body).next().map_or("", |(name, _)| name),
        spellings,
    }
}

/// `-h | --host) host=$2 ;;`, and after `getopts` also `h) host=$OPTARG ;;`.
fn branches(code: &str) -> Vec<Declared<'_>> {
    let uses_getopts = code.contains("getopts");
    let spelling = |word: &str| {
        let bare = flag(&format!("-{}", word.trim_matches(['"', '\'', '(', ' '])));
        flag(word).or(bare.filter(|bare| uses_getopts && letter_of(bare).is_some()))
    };
    let cases = code.split("case ").skip(1);
    let arms = cases.filter_map(|case| Some(case.split_once(" in")?.1.split(";;")));
    arms.flatten()
        .filter_map(|arm| {
            let (label, body) = arm.split_once(')')?;
            let words = label.trim().split('|');
            Some(handled_by(
                words.map(spelling).collect::<Option<_>>()?,
                body,
            ))
        })
        .collect()
}

/// `if [ "$1" = "-h" ]; then host=$2`.
fn tests(code: &str) -> Vec<Declared<'_>> {
    let conditions = code.split("if ").skip(1);
    conditions
        .filter_map(|branch| {
            let (condition, body) = branch.split_once("then")?;
            let words: Vec<_> = condition.split_whitespace().collect();
            let compared = words
                .windows(2)
                .filter(|pair| matches!(pair[0], "=" | "=="));
            let spellings: Vec<_> = compared.filter_map(|pair| flag(pair[1])).collect();
            let body = body.split("fi\n").next()?;
            (!spellings.is_empty()).then(|| handled_by(spellings, body))
        })
        .collect()
}

/// `parser.add_argument('-H', '--host')`.
fn argparse(code: &str) -> Vec<Declared<'_>> {
    let calls = code.split("add_argument(").skip(1);
    calls
        .filter_map(|call| {
            let arguments = call.split(')').next()?;
            let words = arguments.split(',').map(str::trim);
            let spellings: Vec<_> = words.map_while(flag).collect();
            (!spellings.is_empty()).then(|| Declared {
                spellings,
                takes_value: !arguments.contains("store_"),
                hint: "",
            })
        })
        .collect()
}

/// `usage: start.sh [-H HOST] [-p PORT]`.
fn usage(code: &str) -> Vec<Declared<'_>> {
    let lines = code.lines().filter_map(|line| {
        let start = line.to_ascii_lowercase().find("usage:")?;
        Some(line[start..].split_whitespace().collect::<Vec<_>>())
    });
    let mut declared = Vec::new();
    for words in lines {
        declared.extend(words.windows(2).filter_map(|pair| {
            let hint = pair[1].trim_matches(|letter| !is_in_name(letter));
            named(hint).filter(|_| !pair[1].contains('-'))?;
            Some(Declared {
                spellings: vec![flag(pair[0])?],
                takes_value: true,
                hint,
            })
        }));
    }
    declared
}

/// `getopts h:p:t: option`, whose letters may be handled out of sight.
fn getopts(code: &str) -> Vec<Declared<'_>> {
    let calls = code.split("getopts ").skip(1);
    let lists = calls.filter_map(|call| call.split_whitespace().next());
    let with_value = lists.flat_map(|list| list.split(':').rev().skip(1));
    with_value
        .filter_map(|letters| {
            Some(Declared {
                spellings: vec![flag(&format!("-{}", letters.chars().last()?))?],
                takes_value: true,
                hint: "",
            })
        })
        .collect()
}

/// `host=$1` and `port=${2:-6000}`.
fn positions(code: &str) -> BTreeMap<Meaning, Spelling> {
    let mut by_place = BTreeMap::new();
    for (name, value) in assignments(code) {
        let place = value.trim_start_matches('"').strip_prefix('$');
        let place =
            place.and_then(|rest| rest.trim_start_matches('{').chars().next()?.to_digit(10));
        if let (Some(place), Some(meaning)) = (place, named(name)) {
            by_place.entry(place as usize).or_insert(meaning);
        }
    }
    let without_gaps =
        (1..).map_while(|place| Some((*by_place.get(&place)?, Spelling::Position(place))));
    without_gaps.collect()
}

#[cfg(test)]
mod tests;
