use std::io::{BufRead, BufReader};
use std::net::UdpSocket;
use std::os::unix::process::CommandExt;
use std::process::{Child, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use crate::sandbox::{Sandbox, json, signal, succeed, wait_until};

fn assert_whole_match(sandbox: &Sandbox, server: &[&str]) {
    let mut command = sandbox.elftal("match --cycles 100 --seed 1 --json --record --beliefs --out");
    let result = json(&succeed(command.arg("the logs").args(server)));
    assert_eq!(result["cycles"], 100);
    assert!(result["void"].is_null());
    let commands = sandbox.read("the logs/match.rcl");
    let before_kick_off = commands.split("(referee kick_off_l").next().unwrap();
    assert_eq!(before_kick_off.matches(": (init ").count(), 24);
    assert!(before_kick_off.contains("Elftal_2_Coach: (change_player_type"));
    assert!(commands.contains("(dash "));
    assert!(sandbox.read("the logs/match.rcg").contains("(show 99 "));
    for file in [
        "match.html",
        "Elftal-l-1.flight",
        "Elftal_2-r-11.beliefs.jsonl",
    ] {
        assert!(sandbox.path("the logs").join(file).is_file(), "{file}");
    }
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn twenty_four_agents_play_on_the_practice_server() {
    assert_whole_match(&Sandbox::new(), &[]);
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn twenty_four_agents_play_on_rcssserver() {
    let server = crate::sandbox::rcssserver();
    assert_whole_match(&Sandbox::new(), &["--server", &server]);
}

#[test]
fn one_seed_gives_identical_logs_in_process() {
    let sandbox = Sandbox::new();
    let logs = |seed: u32| {
        let result = sandbox.json(&format!("match --in-process --cycles 200 --seed {seed}"));
        assert_eq!(result["cycles"], 200);
        ["game_log", "command_log"]
            .map(|log| fs::read(sandbox.path(result[log].as_str().unwrap())).unwrap())
    };
    let first = logs(7);
    assert!(first == logs(7), "the same seed gave other logs");
    assert!(first[0] != logs(8)[0], "another seed gave the same match");
}

/// A match that will not end by itself, in a process group of its own as under a shell.
fn match_under_way(sandbox: &Sandbox) -> Child {
    let mut command = sandbox
        .elftal("match --cycles 1000000 --real-time --left-players 2 --right-players 1 --out logs");
    let child = command
        .process_group(0)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    wait_until("kick-off", || {
        sandbox.read("logs/match.rcl").contains("kick_off_l")
    });
    child
}

#[test]
fn ctrl_c_leaves_nothing_behind() {
    let sandbox = Sandbox::new();
    let mut child = match_under_way(&sandbox);
    assert!(sandbox.processes().len() > 6);
    signal("INT", -i64::from(child.id()));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn being_killed_outright_leaves_nothing_behind() {
    let sandbox = Sandbox::new();
    let mut child = match_under_way(&sandbox);
    child.kill().unwrap();
    child.wait().unwrap();
    wait_until("all have gone", || sandbox.processes().is_empty());
}

#[test]
fn a_dead_player_voids_the_match() {
    let sandbox = Sandbox::new();
    let child = match_under_way(&sandbox);
    let processes = sandbox.processes();
    let (player, _) = processes
        .iter()
        .find(|(_, program)| program.ends_with("elftal-player"))
        .unwrap();
    signal("KILL", (*player).into());
    let output = child.wait_with_output().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1));
    assert!(
        complaint.contains("void: agent 2 of Elftal ended") && complaint.contains("SIGKILL"),
        "{complaint}"
    );
}

#[test]
fn daemonised_agents_are_measured_and_ended() {
    let sandbox = Sandbox::new();
    let keeper = env!("CARGO_BIN_EXE_elftal-goalie");
    let hoard =
        "setsid -f sh -c 'hoard=$(yes | head -c 40000000); touch ready; sleep 1000; echo $hoard'";
    let wait = "until [ -e ready ]; do sleep 0.05; done";
    sandbox.team(
        "them",
        &format!("{hoard}\n{wait}\nsetsid -f '{keeper}' -p $RCSS_PORT -t $RCSS_TEAM_NAME"),
    );
    let result = sandbox
        .json("match --cycles 20 --left-players 1 --right them --right-players 1 --no-right-coach");
    let theirs = &result["usage"][1];
    assert!(
        theirs["peak_megabytes"].as_f64().unwrap() > 40.0,
        "{result}"
    );
    assert!(theirs["cpu_seconds"].as_f64().unwrap() > 0.0, "{result}");
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn mistakes_are_named() {
    let sandbox = Sandbox::new();
    sandbox.write("typo.toml", "\n[runtime]\njoin_timeot = 3\n");
    for (arguments, cause) in [
        (
            "--left typo.toml",
            "typo.toml:3: unknown key `runtime.join_timeot`; did you mean `runtime.join_timeout`?",
        ),
        ("--left nowhere", "cannot open the team nowhere"),
        ("--left .", "is not a team"),
        ("--cycles 30", "multiple of 20"),
        ("--seed -1", "a seed is a whole number"),
        ("--right-players 12", "at most 11"),
        ("--server ./missing", "cannot run"),
        ("--in-process --real-time", "goes with neither"),
        ("half_time=3", "is not a server option"),
        ("server::port=7000", "elftal chooses the ports"),
    ] {
        let complaint = sandbox.refusal(&format!("match {arguments}"));
        assert!(complaint.contains(cause), "{complaint}");
    }
}

#[test]
fn a_packed_team_records_and_a_foreign_one_gets_a_notice() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("pack team"));
    let keeper = env!("CARGO_BIN_EXE_elftal-goalie");
    sandbox.team(
        "them",
        &format!("[ $3 = 1 ] && '{keeper}' -p $RCSS_PORT -t them &"),
    );
    let play = "match --left team --right them --left-players 2 --right-players 1 --no-right-coach";
    let played =
        succeed(&mut sandbox.elftal(&format!("{play} --cycles 20 --record --beliefs --out m")));
    assert!(String::from_utf8_lossy(&played.stderr).contains("them keeps no recordings"));
    let files = std::fs::read_dir(sandbox.path("m")).unwrap().flatten();
    let names = Vec::from_iter(files.map(|file| file.file_name().display().to_string()));
    let count = |ending| names.iter().filter(|name| name.contains(ending)).count();
    assert_eq!([".flight", ".beliefs"].map(count), [3, 2], "{names:?}");
}

#[test]
fn a_log_that_is_switched_off_is_not_written() {
    let sandbox = Sandbox::new();
    for (kind, written) in [("text", [true, false]), ("game", [false, true])] {
        sandbox.json(&format!(
            "match --in-process --cycles 20 --out {kind} server::{kind}_logging=false"
        ));
        let exists = |ending| sandbox.path(&format!("{kind}/match.{ending}")).exists();
        assert_eq!(["rcg", "rcl"].map(exists), written);
    }
}

#[test]
fn a_match_that_is_paused_from_outside_waits() {
    let sandbox = Sandbox::new();
    let mut play =
        sandbox.elftal("match --real-time --cycles 40 --left-players 1 --right-players 1 --out m");
    let mut play = play.stderr(Stdio::piped()).spawn().unwrap();
    let mut said = BufReader::new(play.stderr.take().unwrap()).lines();
    let hint = said.find(|line| line.as_ref().unwrap().contains("elftal watch"));
    let port: u16 = hint
        .unwrap()
        .unwrap()
        .rsplit(' ')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    wait_until("play begins", || {
        sandbox.read("m/match.rcl").contains("kick_off")
    });
    let director = UdpSocket::bind("127.0.0.1:0").unwrap();
    let direct = |text: &[u8]| director.send_to(text, ("127.0.0.1", port)).unwrap();
    direct(b"(dispdirect hold)\0");
    // A server that stalls for 30 s makes a match void.
    thread::sleep(Duration::from_secs(33));
    assert!(play.try_wait().unwrap().is_none());
    direct(b"(dispdirect release)\0");
    assert!(play.wait().unwrap().success());
}
