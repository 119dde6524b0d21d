//! The lines of a `.session` file.
//!
//! | Line | Means |
//! |---|---|
//! | `option NAME=VALUE...` | Options for the server |
//! | `NAME> A \| B` | This client sends these datagrams, and the server takes a step. One whose name starts with `coach` or `trainer` uses that port |
//! | `NAME/port> A`, `NAME/bare> A` | He sends it to the port that he greeted, or without its closing NUL |
//! | `wait N` | N steps |
//! | `align` | Steps until the first client, who must see at every tick, has seen twice in one |
//! | `NAME< TEXT` | In that step he is sent this; `*` stands for any text, and `all` for a name means any client |
//! | `NAME< not TEXT`, `NAME< N times TEXT` | He is not sent it, or N times |
//!
//! Each `ok`, `warning` and `error` must be expected. An expectation may start with `[7-12]`, the versions that it
//! holds for, or with `[practice]` or `[real]`: a known difference, for which the step is not compared.
//! `$V` is the version under test, `$LONG` is 128 letters, and `\n` and `\r` are those characters.

use super::servers::Kind;
use super::table::Mail;

pub(super) enum Action {
    Send {
        client: String,
        manner: String,
        datagrams: Vec<String>,
    },
    Wait(usize),
    Align,
}

struct Expectation {
    client: String,
    server: Option<Kind>,
    /// `None` for once or more.
    count: Option<usize>,
    pattern: String,
}

pub(super) struct Step {
    pub line: String,
    pub action: Action,
    expectations: Vec<Expectation>,
}

pub(super) struct Script {
    pub options: String,
    pub steps: Vec<Step>,
}

impl Script {
    pub(super) fn read(text: &str, version: u8) -> Self {
        let text = text
            .replace("$V", &version.to_string())
            .replace("$LONG", &"x".repeat(128));
        let (mut options, mut steps) = (String::new(), Vec::<Step>::new());
        let lines = text.lines();
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let (head, rest) = line.split_once(' ').unwrap_or((line, ""));
            if head == "option" {
                options = format!("{options} {rest}");
            } else if let Some(client) = head.strip_suffix('<') {
                let step = steps.last_mut().unwrap();
                step.expectations.extend(expectation(client, rest, version));
            } else {
                steps.push(Step {
                    line: line.to_owned(),
                    action: action(head, rest),
                    expectations: Vec::new(),
                });
            }
        }
        Self { options, steps }
    }

    /// How what a server sent in each step falls short of the script.
    pub(super) fn faults(&self, sent: &[Mail], server: Kind) -> Vec<String> {
        let steps = self.steps.iter().zip(sent);
        let faults = steps.flat_map(|(step, mail)| {
            let faults = step.faults(mail, server).into_iter();
            faults.map(move |fault| format!("{server:?}, at `{}`: {fault}", step.line))
        });
        faults.collect()
    }
}

impl Step {
    pub(crate) fn is_known_to_differ(&self) -> bool {
        (self.expectations.iter()).any(|expected| expected.server.is_some())
    }

    fn faults(&self, mail: &Mail, server: Kind) -> Vec<String> {
        let expectations = || {
            let all = self.expectations.iter();
            all.filter(|expected| expected.server.is_none_or(|kind| kind == server))
        };
        let unmet = expectations().filter_map(|expected| {
            let count = mail.iter().filter(|sent| expected.fits(sent)).count();
            let start = expected.pattern.split([' ', '*']).next()?;
            let similar = (mail.iter())
                .filter(|(client, text)| *client == expected.client && text.starts_with(start));
            let met = expected.count.map_or(count > 0, |wanted| count == wanted);
            (!met).then(|| {
                let similar: Vec<_> = similar.collect();
                format!("{count} times `{}` in {similar:?}", expected.pattern)
            })
        });
        let unexpected = mail.iter().filter(|sent| {
            let is_answer = ["(ok", "(warning", "(error"].map(|start| sent.1.starts_with(start));
            is_answer.contains(&true) && !expectations().any(|expected| expected.fits(sent))
        });
        let unexpected = unexpected.map(|(client, text)| format!("{client} was told {text}"));
        unmet.chain(unexpected).collect()
    }
}

impl Expectation {
    fn fits(&self, (client, text): &(String, String)) -> bool {
        (self.client == "all" || self.client == *client) && matches(&self.pattern, text)
    }
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else {
        return pattern == text;
    };
    (text.strip_prefix(start))
        .is_some_and(|text| (0..=text.len()).any(|skipped| matches(rest, &text[skipped..])))
}

fn action(head: &str, rest: &str) -> Action {
    match head {
        "wait" => Action::Wait(rest.parse().unwrap()),
        "align" => Action::Align,
        _ => {
            let sender = head.strip_suffix('>').expect(head);
            let (client, manner) = sender.split_once('/').unwrap_or((sender, ""));
            let text = rest.replace("\\n", "\n").replace("\\r", "\r");
            Action::Send {
                client: client.to_owned(),
                manner: manner.to_owned(),
                datagrams: text.split(" | ").map(str::to_owned).collect(),
            }
        }
    }
}

fn expectation(client: &str, text: &str, version: u8) -> Option<Expectation> {
    let guarded = text
        .strip_prefix('[')
        .and_then(|text| text.split_once("] "));
    let (guard, text) = guarded.unwrap_or(("7-19", text));
    let server = match guard {
        "practice" => Some(Kind::Practice),
        "real" => Some(Kind::Real),
        versions => {
            let (first, last) = versions.split_once('-').unwrap_or((versions, versions));
            if !(first.parse().unwrap()..=last.parse().unwrap()).contains(&version) {
                return None;
            }
            None
        }
    };
    let (count, pattern) = match (text.strip_prefix("not "), text.split_once(" times ")) {
        (Some(pattern), _) => (Some(0), pattern),
        (_, Some((count, pattern))) => (Some(count.parse().unwrap()), pattern),
        _ => (None, text),
    };
    Some(Expectation {
        client: client.to_owned(),
        server,
        count,
        pattern: pattern.to_owned(),
    })
}
