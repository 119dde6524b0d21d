//! `elftal rerun`.

use std::fs;

use elftal_common::runtime::recording::Reader;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::process::{elftal, scratch, settings_file};
use crate::scripted::Scripted;

/// A folder with the recording `7.flight` and the beliefs `live.jsonl` of 30 cycles.
fn recorded() -> tempfile::TempDir {
    let folder = scratch();
    let [flight, beliefs] = ["7.flight", "live.jsonl"].map(|name| folder.path().join(name));
    let flags = [
        "--seed",
        "5",
        "--record",
        flight.to_str().unwrap(),
        "--beliefs",
        beliefs.to_str().unwrap(),
    ];
    let (server, player) = Scripted::with_player(&flags);
    server.send("(hear 0 referee play_on)");
    (1..=30).for_each(|cycle| drop(server.cycle(cycle)));
    server.end_match();
    player.ending().assert_clean();
    folder
}

#[test]
fn it_repeats_the_commands_and_the_beliefs() {
    let folder = recorded();
    let ran = elftal(
        folder.path(),
        &["rerun", "7.flight", "--beliefs", "again.jsonl"],
    );
    assert_eq!(
        ran,
        (true, "7.flight: all 32 answers are as recorded\n".into())
    );
    let [live, again] = ["live.jsonl", "again.jsonl"]
        .map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!((live.lines().count(), &live), (30, &again));
    let (_, printed) = elftal(folder.path(), &["rerun", ".", "--from", "10", "--to", "12"]);
    let starts: Vec<_> = printed
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(starts, ["10,0", "11,0", "12,0", "./7.flight:"]);
}

#[test]
fn it_says_where_a_changed_agent_first_differs() {
    let folder = recorded();
    let config = settings_file(folder.path(), "talk.enabled = false");
    let (same, printed) = elftal(folder.path(), &["rerun", "7.flight", "-c", &config]);
    let line = |start| {
        printed
            .lines()
            .find(|line| line.trim_start().starts_with(start))
            .unwrap()
    };
    assert!(
        !same && printed.contains("differ, the first at "),
        "{printed}"
    );
    assert!(
        line("recorded").contains("(say") && !line("now").contains("(say"),
        "{printed}"
    );
}

#[test]
fn it_reads_a_cut_recording_and_names_what_it_cannot_use() {
    let folder = recorded();
    let whole = fs::read(folder.path().join("7.flight")).unwrap();
    let mut future = whole.clone();
    future["ELFTAL-FLIGHT".len()] = 200;
    for (name, bytes) in [
        ("cut", &whole[..whole.len() - 3]),
        ("stump", &whole[..20]),
        ("future", &future),
    ] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    fs::create_dir(folder.path().join("empty")).unwrap();
    for (args, succeeds, says) in [
        (&["cut"][..], true, "cut is cut short\n"),
        (&["cut"], true, "all 31 answers"),
        (&["stump"], false, "the header is damaged"),
        (&["future"], false, "has version 200"),
        (&["live.jsonl"], false, "not a flight recording"),
        (&["empty"], false, "holds no .flight"),
        (
            &["cut", "--from", "2", "--to", "1"],
            false,
            "--from is after --to",
        ),
        (&["cut", "--beliefs", "7.flight"], false, "would overwrite"),
    ] {
        let (succeeded, printed) = elftal(folder.path(), &[&["rerun"], args].concat());
        assert!(
            succeeded == succeeds && printed.contains(says),
            "{args:?}: {printed}"
        );
    }
}

#[test]
fn damage_spoils_no_entry_before_it() {
    let whole = fs::read(recorded().path().join("7.flight")).unwrap();
    let read = |bytes: &[u8]| -> Vec<_> { Reader::new("", bytes).into_iter().flatten().collect() };
    let (entries, mut random) = (read(&whole), Pcg32::seed_from_u64(4));
    assert!(entries.len() > 90);
    for _ in 0..100 {
        let (mut damaged, at) = (whole.clone(), random.random_range(0..whole.len() - 8));
        random.fill(&mut damaged[at..at + 8]);
        let before = read(&whole[..at]);
        assert!(entries.starts_with(&before) && read(&damaged).starts_with(&before));
    }
}
