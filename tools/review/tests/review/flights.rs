//! Picking up the flight recordings beside a log.

use std::fs;
use std::path::Path;
use std::time::Duration;

use elftal_common::agent::{Agent, Identity, Insight, Setup, Status};
use elftal_common::protocol::{BodyCommand, Command, Counters, Message, SenseBody};
use elftal_common::runtime::{Journal, Role};
use elftal_review::log::Frame;
use elftal_review::page::Decisions;

use crate::page::insight;
use crate::script::short_match;

struct Decided<'a>(&'a Frame);

impl Agent for Decided<'_> {
    fn greeting(&self) -> Command {
        Command::Done
    }

    fn receive(&mut self, _: &Message, _: Duration, _: &mut Vec<Command>) {}

    fn status(&self) -> Status {
        Status::Playing
    }

    fn identity(&self) -> Option<Identity> {
        None
    }

    fn insight(&self) -> Option<Insight> {
        Some(insight(self.0))
    }
}

fn record(path: &Path, frames: &[Frame], dash: u32) {
    let mut journal = Journal::new(Role::Player, &Setup::default(), Some(path.to_owned()), None);
    for frame in frames {
        let counters = Counters {
            dash,
            ..Counters::default()
        };
        let sensed = Message::SenseBody(SenseBody {
            cycle: frame.time.cycle,
            counters,
            ..SenseBody::default()
        });
        journal.note(
            &Decided(frame),
            Some(&sensed.to_string()),
            Duration::ZERO,
            &[Command::Body(BodyCommand::WAIT)],
            "(turn 0)",
        );
    }
}

#[test]
fn a_players_recordings_are_joined_and_strays_left_out() {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("flights {}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let log = short_match().log();
    let (early, late) = log.frames.split_at(50);
    record(&folder.join("first.flight"), early, 0);
    record(&folder.join("rejoined.flight"), late, 0);
    record(&folder.join("stale.flight"), &log.frames, 7);
    fs::write(folder.join("text.flight"), "hello").unwrap();

    let mut warnings = Vec::new();
    let found = Decisions::beside(&log, &folder.join("match.rcg"), &mut warnings).unwrap();
    fs::remove_dir_all(folder).unwrap();
    let whole = Decisions::pack(&log, log.frames.iter().map(insight).collect()).unwrap();
    assert!(found == [whole.unwrap()]);
    let [unreadable, stale] = &warnings[..] else {
        panic!("{warnings:?}")
    };
    assert!(
        unreadable.contains("text.flight") && stale.contains("stale.flight: left out"),
        "{warnings:?}"
    );
}
