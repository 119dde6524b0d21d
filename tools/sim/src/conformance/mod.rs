//! Replays matches that rcssserver logged, and counts where this simulator would have differed.

mod replay;
mod senses;
mod state;
mod tally;

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use elftal_common::protocol::Message;
use elftal_common::runtime::recording;
use flate2::read::GzDecoder;

use replay::replay;
use senses::Traffic;
use tally::Tally;

/// Names a folder that `elftal match --server rcssserver` wrote, with or without `--record`.
const REAL_MATCH: &str = "REAL_MATCH";

fn recorded(folder: &str, clients: &[&str]) -> Option<Tally> {
    let recordings = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/recordings");
    if !recordings.exists() {
        eprintln!("skipped: there is no ../shared/recordings");
        return None;
    }
    let folder = recordings.join(folder);
    let traffic = clients.iter().map(|client| {
        let file = File::open(folder.join(format!("{client}.txt.gz"))).unwrap();
        let lines = BufReader::new(GzDecoder::new(file)).lines();
        Traffic::new(lines.filter_map(|line| line.unwrap().strip_prefix("< ")?.parse().ok()))
    });
    let logs = ["match.rcg.gz", "match.rcl.gz"].map(|name| folder.join(name));
    Some(replay(&logs[0], &logs[1], traffic.collect()))
}

fn check(tally: &Tally) {
    println!("{tally}");
    assert!(tally.share("object-steps") >= 0.999);
    assert_eq!(tally.share("referee calls"), 1.0);
    for (name, share) in tally.shares() {
        // The log rounds to four decimals, which tips a few readings over a quantisation step.
        assert!(share >= 0.99, "{name}");
    }
    for (name, ratio) in tally.ratios() {
        assert!((0.9..1.1).contains(&ratio), "{name}");
    }
}

#[test]
fn the_recorded_match_follows_our_rules() {
    if let Some(tally) = recorded("match", &["player-7", "goalie-1", "coach"]) {
        check(&tally);
        assert!(tally.count("object-steps") > 150_000);
        assert!(tally.count("see: landmarks") > 100_000 && tally.count("hear: speaker") > 1000);
    }
}

#[test]
fn the_recorded_shoot_out_follows_our_rules() {
    if let Some(tally) = recorded("shoot-out", &["goalie-1"]) {
        check(&tally);
        assert!(tally.count("referee calls") > 30);
    }
}

#[test]
fn a_match_of_your_own_follows_our_rules() {
    let Some(folder) = std::env::var_os(REAL_MATCH).map(PathBuf::from) else {
        return eprintln!("skipped: {REAL_MATCH} is not set");
    };
    let files = fs::read_dir(&folder).unwrap();
    let flights = files.filter_map(|file| recording::Reader::open(file.ok()?.path()).ok());
    let traffic = flights.map(|flight| {
        Traffic::new(flight.filter_map(|entry| entry.message?.parse::<Message>().ok()))
    });
    let logs = ["match.rcg", "match.rcl"].map(|name| folder.join(name));
    check(&replay(&logs[0], &logs[1], traffic.collect()));
}
