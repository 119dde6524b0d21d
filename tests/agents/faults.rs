//! What goes wrong round one agent.

use elftal_common::protocol::Command;
use elftal_common::runtime::recording::Reader;
use rustix::process::Signal;

use crate::process::{COACH, GOALIE, PLAYER, scratch, settings_file};
use crate::scripted::{Scripted, socket};

#[track_caller]
fn assert_plays(server: &Scripted, cycle: u32) {
    let mut commands = Vec::new();
    Command::parse_all(&server.cycle(cycle), &mut commands).unwrap();
    let body = commands
        .iter()
        .filter(|command| matches!(command, Command::Body(_)));
    assert_eq!(body.count(), 1, "{commands:?}");
}

#[test]
fn a_refusal_is_one_clear_line() {
    for (program, error, says) in [
        (PLAYER, "no_more_team", "two other teams"),
        (COACH, "already_have_coach", "one who was killed"),
        (PLAYER, "red_carded_player", "sent off"),
        (PLAYER, "some\nnew reason", r"some\nnew reason"),
    ] {
        let mut server = Scripted::new();
        let agent = server.start(program, &[]);
        server.greeting();
        server.refuse(error);
        agent.ending().assert_failed_in_one_line(says);
    }
}

#[test]
fn a_full_team_is_asked_again_in_protocol_18_before_giving_up() {
    let mut server = Scripted::new();
    let keeper = server.start(GOALIE, &["-t", "Ajax"]);
    for version in [19, 18] {
        while server.greeting() != format!("(init Ajax (version {version}) (goalie))") {}
        server.refuse("no_more_player_or_goalie_or_illegal_client_version");
    }
    keeper
        .ending()
        .assert_failed_in_one_line("already has a keeper");
}

#[test]
fn a_protocol_18_server_gets_no_newer_command() {
    let mut server = Scripted::new();
    let player = server.start(PLAYER, &[]);
    server.greeting();
    server.refuse("no_more_player_or_goalie_or_illegal_client_version");
    while !server.greeting().contains("(version 18)") {}
    let mut sent = server.welcome("(init r 2 play_on)");
    sent.extend((1..20).map(|cycle| server.cycle(cycle)));
    assert!(
        sent.contains("(dash ") && !sent.contains("(dash (") && !sent.contains("gaussian"),
        "{sent}"
    );
    server.end_match();
    player.ending().assert_clean();
}

#[test]
fn a_bad_flag_is_one_clear_line() {
    for (flags, says) in [
        (["-t", "a b"], "a team name is 1 to 15"),
        (["-t", "SixteenLettersXY"], "a team name is 1 to 15"),
        (["-h", ""], "cannot find the host"),
        (["-c", "missing.toml"], "missing.toml"),
        (["--reconnect", "12"], "from 1 to 11"),
        (["--seed", "-1"], "--seed"),
    ] {
        let server = Scripted::new();
        server
            .start(PLAYER, &flags)
            .ending()
            .assert_failed_in_one_line(says);
    }
}

#[test]
fn agents_wait_for_a_late_server_a_team_and_a_stoppage() {
    let folder = scratch();
    let config = settings_file(folder.path(), "runtime.greeting_interval = 0.05");
    for (program, flags, not_yet, greeting, welcome) in [
        (
            COACH,
            &[][..],
            "no_such_team",
            "(init Elftal (version 19))",
            "(init l ok)",
        ),
        (
            PLAYER,
            &["--reconnect", "9"],
            "cannot_reconnect_while_playon",
            "(reconnect Elftal 9)",
            "(reconnect l kick_in_r)",
        ),
    ] {
        let mut server = Scripted::new();
        let agent = server.start(program, &[flags, &["-c", &config]].concat());
        assert_eq!([server.greeting(), server.greeting()], [greeting; 2]);
        server.refuse(not_yet);
        assert_eq!(server.greeting(), greeting);
        server.welcome(welcome);
        server.send("(hear 6000 referee time_over)");
        while server.commands() != "(bye)" {}
        agent.ending().assert_clean();
    }
}

#[test]
fn an_agent_says_once_what_it_is_waiting_for() {
    let folder = scratch();
    let config = settings_file(folder.path(), "runtime.greeting_interval = 1.0");
    for (program, refusal, says) in [
        (
            GOALIE,
            None,
            "Elftal goalie: waiting for a server at 127.0.0.1:",
        ),
        (
            COACH,
            Some("no_such_team"),
            "Elftal coach: waiting for a player of the team",
        ),
    ] {
        let mut server = Scripted::new();
        let agent = server.start(program, &["-c", &config]);
        server.greeting();
        refusal.inspect(|why| server.refuse(why));
        (0..3).for_each(|_| _ = server.greeting());
        agent.signal(Signal::TERM);
        let errors = agent.ending().errors;
        assert!(
            errors.starts_with(says) && errors.lines().count() == 1,
            "{errors}"
        );
    }
}

#[test]
fn an_absent_or_silent_server_is_given_up() {
    let folder = scratch();
    let server = Scripted::new();
    let config = settings_file(folder.path(), "runtime.join_timeout = 0.1");
    let ending = server.start(PLAYER, &["-c", &config]).ending();
    ending.assert_failed_in_one_line("no server answered at 127.0.0.1");
    let config = settings_file(folder.path(), "runtime.silence_timeout = 0.1");
    let (_server, player) = Scripted::with_player(&["-c", &config]);
    player
        .ending()
        .assert_failed_in_one_line("silent for 0.1 s");
}

#[test]
fn a_signal_says_bye_and_completes_the_recording() {
    for signal in [Signal::TERM, Signal::INT] {
        let folder = scratch();
        let (server, player) =
            Scripted::with_player(&["--record", folder.path().to_str().unwrap()]);
        let last = server.cycle(1);
        player.signal(signal);
        assert_eq!(server.commands(), "(bye)");
        player.ending().assert_clean();
        let recording = Reader::open(folder.path().join("Elftal-l-7.flight")).unwrap();
        assert_eq!(recording.last().unwrap().commands, last);
    }
}

#[test]
fn a_player_who_comes_back_keeps_his_earlier_recording() {
    let folder = scratch();
    let earlier = folder.path().join("Elftal-r-9.flight");
    std::fs::write(&earlier, "how he died").unwrap();
    let mut server = Scripted::new();
    let player = server.start(
        PLAYER,
        &[
            "--reconnect",
            "9",
            "--record",
            folder.path().to_str().unwrap(),
        ],
    );
    server.greeting();
    server.welcome("(reconnect r kick_in_l)");
    assert!((698..700).any(|cycle| server.cycle(cycle).contains("(score)")));
    assert_plays(&server, 700);
    server.end_match();
    player.ending().assert_clean();
    assert_eq!(std::fs::read_to_string(earlier).unwrap(), "how he died");
    Reader::open(folder.path().join("again-Elftal-r-9.flight")).unwrap();
}

#[test]
fn foreign_and_damaged_datagrams_are_ignored() {
    let (server, player) = Scripted::with_player(&[]);
    let foreign = b"(hear 1 referee time_over)";
    socket().send_to(foreign, server.client.unwrap()).unwrap();
    server.refuse("from_the_init_port");
    assert_plays(&server, 1);
    let damaged: [&[u8]; 6] = [
        b"",
        b"(see 2 ((f c) 10",
        b"(sense_body 2 (stamina nan inf -1e99))",
        b"(hear 2 30 our 3 \"))(\xff(\")",
        b"(hear 2 referee time_ov",
        &[b'('; 20_000],
    ];
    for (datagram, cycle) in damaged.into_iter().zip(2..) {
        server.send(datagram);
        assert_plays(&server, cycle);
    }
    server.end_match();
    player.ending().assert_clean();
}

#[test]
fn a_full_disk_or_an_unwritable_file_stops_nobody() {
    let folder = scratch();
    let unwritable = folder.path().join("no/such/folder");
    for path in ["/dev/full", unwritable.to_str().unwrap()] {
        let (server, player) = Scripted::with_player(&["--record", path, "--beliefs", path]);
        (1..400).for_each(|cycle| assert_plays(&server, cycle));
        server.end_match();
        let ending = player.ending();
        let warnings = ending.errors.matches("playing on without it").count();
        assert_eq!((ending.code, warnings), (Some(0), 2), "{ending:?}");
    }
}

#[test]
fn a_request_is_repeated_until_it_is_acknowledged() {
    let (server, _player) = Scripted::with_player(&[]);
    let asks = |cycles: std::ops::Range<u32>| {
        cycles
            .filter(|&cycle| server.cycle(cycle).contains("(gaussian_see)"))
            .count()
    };
    assert_eq!(asks(1..21), 2);
    server.send("(ok gaussian_see)");
    assert_eq!(asks(21..41), 0);
}

#[test]
fn a_coach_whose_welcome_was_lost_asks_for_his_side() {
    let folder = scratch();
    let mut server = Scripted::new();
    let coach = server.start(COACH, &["--record", folder.path().to_str().unwrap()]);
    server.greeting();
    server.send("(server_param)");
    while server.commands() != "(team_names)" {}
    server.send("(ok team_names (team l Other) (team r Elftal))");
    while server.commands() != "(eye on)" {}
    coach.signal(Signal::TERM);
    coach.ending().assert_clean();
    Reader::open(folder.path().join("Elftal-r-coach.flight")).unwrap();
}
