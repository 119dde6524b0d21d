//! The same datagrams to this server and, if `RCSSSERVER` names one, to rcssserver.
//!
//! Each `.session` file says what clients send and must be told. Both servers are held to that, and then
//! everything that the two sent, sensors included, is compared cycle by cycle.

mod compare;
mod script;
mod servers;
mod table;

use std::ops::RangeInclusive;

use script::Script;
use servers::{Kind, with_server};
use table::Table;

/// rcssserver takes a step by itself if it is kept waiting for 1.25 s, which can happen on a busy machine.
const ATTEMPTS: usize = 3;
/// The first faults of a session are usually the cause of the rest.
const MAX_SHOWN: usize = 12;

/// How either server falls short of a session, and how they differ in it.
fn faults(session: &str, version: u8, compare: bool) -> Vec<String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/tests/sessions");
    let text = std::fs::read_to_string(format!("{folder}/{session}.session")).unwrap();
    let script = Script::read(&text, version);
    let play = |kind| {
        with_server(kind, &script.options, |ports| {
            let steps = Table::new(ports).play(&script);
            (script.faults(&steps, kind), steps)
        })
    };
    let (our_faults, ours) = play(Kind::Practice);
    if !compare {
        return our_faults;
    }
    let mut differences = Vec::new();
    for _ in 0..ATTEMPTS {
        let (real_faults, real) = play(Kind::Real);
        differences = [real_faults, compare::differences(&script, &real, &ours)].concat();
        if differences.is_empty() {
            let count = real.iter().map(Vec::len).sum::<usize>();
            println!("{session}, version {version}: {count} messages");
            break;
        }
    }
    [our_faults, differences].concat()
}

fn check(session: &str, versions: RangeInclusive<u8>, compare: bool) {
    let faults = versions.flat_map(|version| {
        let faults = faults(session, version, compare)
            .into_iter()
            .take(MAX_SHOWN);
        faults.map(move |fault| format!("{session}, version {version}, {fault}\n"))
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "\n{faults}");
}

fn check_all(compare: bool) {
    check("early-versions", 3..=6, compare);
    check("versions", 7..=19, compare);
    for session in [
        "keeper",
        "greetings",
        "player",
        "coach",
        "advice",
        "trainer",
    ] {
        check(session, 19..=19, compare);
    }
}

#[test]
fn every_session_gets_the_answers_that_it_lists() {
    check_all(false);
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn rcssserver_sends_the_same_messages() {
    check_all(true);
}
