//! Whole matches, on the server that `RCSSSERVER` names or else on the practice server.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use elftal_common::protocol::{self, PlayMode};
use elftal_matches::server::Ports;
use elftal_review::log::{CommandReader, GameLog, Source};
use elftal_review::stats::Report;

use crate::ground::start_server;
use crate::process::{COACH, GOALIE, PLAYER, Process, elftal, scratch};
use crate::relay::Relay;

/// Plays three a side in synch mode. Nobody may miss a cycle, and all must re-run exactly.
fn assert_plays_and_reruns(flags: &[&str]) {
    let folder = scratch();
    let mut args = vec![
        "match", "--out", "out", "--record", "--seed", "1", "--cycles", "240",
    ];
    args.extend(
        ["--left-players", "3", "--right-players", "3"]
            .iter()
            .chain(flags),
    );
    let (played, printed) = elftal(folder.path(), &args);
    assert!(played && !printed.contains("WARN"), "{printed}");
    for team in Report::read(&folder.path().join("out/match.rcg"))
        .unwrap()
        .teams
    {
        assert_eq!(
            [team.figure("holes"), team.figure("clashes")],
            [Some(0.0); 2]
        );
    }
    let (same, printed) = elftal(folder.path(), &["rerun", "out"]);
    assert!(
        same && printed.matches("are as recorded").count() == 8,
        "{printed}"
    );
}

#[test]
fn a_match_on_the_practice_server_reruns_exactly() {
    assert_plays_and_reruns(&[]);
}

#[test]
fn a_match_in_process_reruns_exactly() {
    assert_plays_and_reruns(&["--in-process"]);
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn a_match_on_rcssserver_with_changed_rules_reruns_exactly() {
    let server = std::env::var("RCSSSERVER").expect("RCSSSERVER names the server");
    assert_plays_and_reruns(&[
        "--server",
        &server,
        "server::fullstate_l=true",
        "server::use_offside=false",
        "server::illegal_defense_number=2",
        "server::fixed_teamname_l=Home",
        "server::fixed_teamname_r=Away",
        "player::player_types=7",
        "player::pt_max=2",
    ]);
}

/// A real-time server that kicks off after ten seconds, and ends 3,000 cycles later.
const REAL_TIME: &str = "auto_mode=true connect_wait=100 kick_off_wait=20 game_over_wait=5 half_time=150 nr_extra_halfs=0 penalty_shoot_outs=false";

/// For each player, the play_on cycles with no body command, one, and more. The relay's copies count once.
fn count_commands(folder: &Path) -> [[usize; 3]; 22] {
    let log = GameLog::read(&folder.join("match.rcg")).unwrap();
    let mut sent = BTreeMap::<_, Vec<_>>::new();
    for entry in CommandReader::open(&folder.join("match.rcl")).unwrap() {
        let moves = entry
            .commands
            .iter()
            .any(|command| matches!(command, protocol::Command::Body(_)));
        if let (Source::Player(team, shirt), true) = (entry.source, moves) {
            let side = log.side_of(team.as_str()).unwrap();
            let datagrams = sent.entry((entry.time, side.index(), shirt)).or_default();
            if !datagrams.contains(&entry.commands) {
                datagrams.push(entry.commands);
            }
        }
    }
    let mut counts = [[0; 3]; 22];
    for frame in log
        .frames
        .iter()
        .filter(|frame| frame.mode == PlayMode::PlayOn)
    {
        for (side, shirt) in
            (0..2).flat_map(|side| protocol::Shirt::all().map(move |shirt| (side, shirt)))
        {
            counts[side * 11 + shirt.index()][sent
                .get(&(frame.time, side, shirt))
                .map_or(0, Vec::len)
                .min(2)] += 1;
        }
    }
    counts
}

#[test]
#[ignore = "a benchmark of over five minutes in real time"]
fn benchmark_a_match_through_a_lossy_relay() {
    let (folder, ports, mut relay) = (scratch(), Ports::free().unwrap(), Relay::new(1));
    let mut agents = Vec::new();
    for team in ["A", "B"] {
        for program in [COACH, GOALIE].into_iter().chain([PLAYER; 10]) {
            let port = if program == COACH {
                ports.coach()
            } else {
                ports.player()
            };
            agents.push(Process::agent(program, relay.path_to(port), &["-t", team]));
        }
    }
    let stop = Arc::new(AtomicBool::new(false));
    let stopped = Arc::clone(&stop);
    std::thread::spawn(move || relay.run(&stopped));
    start_server(folder.path(), &ports, REAL_TIME).ending_within(Duration::from_secs(900));
    let endings: Vec<_> = agents.into_iter().map(Process::ending).collect();
    stop.store(true, Ordering::Relaxed);
    let players = count_commands(folder.path());
    let [holes, single, clashes] =
        [0, 1, 2].map(|kind| players.iter().map(|counts| counts[kind]).sum::<usize>());
    let cycles = holes + single + clashes;
    println!("{cycles} player-cycles: {holes} holes, {clashes} clashes");
    // Whoever misses the final whistle leaves when the server falls silent.
    for ending in endings.iter().filter(|ending| ending.code != Some(0)) {
        println!("{ending:?}");
        assert!(ending.errors.contains("silent"));
    }
    assert!(clashes * 100 < cycles, "1% or more have two commands");
    for [holes, single, _] in players {
        assert!(holes * 4 < single, "somebody was not playing: {players:?}");
    }
}

#[test]
fn a_slowed_down_server_with_changed_rules_gets_a_whole_match() {
    let server = std::env::var("RCSSSERVER").map(|server| ["--server".to_owned(), server]);
    let flags = "match --out out --real-time --cycles 20 --left-players 2 --right-players 1 \
        --no-left-coach --no-right-coach server::slow_down_factor=2 server::fullstate_r=true \
        server::use_offside=false server::illegal_defense_number=1 server::fixed_teamname_r=Away";
    let words = flags
        .split(' ')
        .chain(server.iter().flatten().map(String::as_str));
    let folder = scratch();
    let (played, printed) = elftal(folder.path(), &words.collect::<Vec<_>>());
    assert!(played && !printed.contains("WARN"), "{printed}");
}
