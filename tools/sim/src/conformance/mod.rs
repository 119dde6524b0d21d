//! Replays matches that rcssserver logged, and counts where this simulator would have differed.

mod replay;
mod senses;
mod state;
mod tally;

use std::fs;
use std::path::Path;

use elftal_common::protocol::Message;
use elftal_common::runtime::recording;
use elftal_review::log::{command_log_beside, game_logs_in};

use replay::replay;
use senses::Traffic;
use tally::Tally;

/// Replays a folder that `elftal match --server rcssserver` wrote, with or without `--record`.
fn replayed(folder: &Path) -> Tally {
    let files = fs::read_dir(folder).unwrap();
    let flights = files.filter_map(|file| recording::Reader::open(file.ok()?.path()).ok());
    let traffic = flights.map(|flight| {
        Traffic::new(flight.filter_map(|entry| entry.message?.parse::<Message>().ok()))
    });
    let game_log = &game_logs_in(folder).unwrap()[0];
    replay(
        game_log,
        &command_log_beside(game_log).unwrap(),
        traffic.collect(),
    )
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
    let tally = replayed("../../tests/recorded/match".as_ref());
    check(&tally);
    assert!(tally.count("object-steps") > 6000);
    assert!(tally.count("see: landmarks") > 3000 && tally.count("hear: speaker") > 300);
}

#[test]
fn the_recorded_shoot_out_follows_our_rules() {
    let tally = replayed("../../tests/recorded/shoot-out".as_ref());
    check(&tally);
    assert!(tally.count("referee calls") > 10);
}

#[test]
#[ignore = "needs the folder of a match on rcssserver; name it in REAL_MATCH"]
fn a_match_of_your_own_follows_our_rules() {
    let folder = std::env::var("REAL_MATCH").expect("REAL_MATCH names the folder");
    check(&replayed(folder.as_ref()));
}
