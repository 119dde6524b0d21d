//! The formats of game and command logs.

use std::io::{Cursor, Write};

use elftal_common::geometry::{Point, Side};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Command, GameTime, PlayMode, RefereeCall, Shirt};
use elftal_review::log::{CommandReader, Source, Status};
use flate2::write::GzEncoder;

use crate::script::read;

pub const TEXT: &str = r#"ULG6
(server_param (goal_width 10)(from_the_future 3)(team_l_start ""))
(player_type (id 1)(kickable_margin 0.8))
(playmode 7 kick_in_r)
(team 7 Home null 2 1 3 1 4 0)
(msg 7 1 "(unbalanced "quote")
(show 7 ((b) 1 2 0.5 -0.25) ((l 3) 0 0 -9 -37 0 0 0 0 (v h 60)) ((r 4) 1 0x40003 5 6 0.1 0.2 90 -45 10 20 (v h 120) (fp 8 15) (s 7000 0.9 1 1234) (f l 2) (c 1 2 3 4 5 6 7 8 9 10 11 12)))
(show 7 ((b) 1 2 0 0))
"#;

pub const JSON: &str = r#"[
{"version":"19.0.0"},
{"server_param":{"goal_width":10,"from_the_future":[3],"team_l_start":"","use_offside":true}},
{"player_type":{"id":1,"kickable_margin":0.8}},
{"playmode":{"time":7,"mode":"kick_in_r"}},
{"team":{"time":7,"l":{"name":"Home","score":2,"pen_score":3,"pen_miss":1},"r":{"name":null,"score":1,"pen_score":4,"pen_miss":0}}},
{"show":{"time":7,"ball":{"x":1,"y":2,"vx":0.5,"vy":-0.25},"players":[{"side":"r","unum":4,"type":1,"state":262147,"x":5,"y":6,"vx":0.1,"vy":0.2,"body":90,"neck":-45,"px":10,"py":20,"vq":"h","vw":120,"fdist":8,"fdir":15,"stamina":7000,"effort":0.9,"recovery":1,"capacity":1234,"fside":"l","fnum":2,"kick":1,"dash":2,"turn":3,"catch":4,"move":5,"turn_neck":6,"change_view":7,"say":8,"tackle":9,"pointto":10,"attentionto":11,"change_focus":12}]}},
{"show":{"time":7,"stime":1,"ball":{"x":1,"y":2,"vx":0,"vy":0},"players":[]}}
]"#;

pub const COMMANDS: &str = "0,6\tRecv My_Team_1: (init My_Team (version 19) (goalie))
5,0\tRecv My_Team_Coach: (eye on)
5,0\tRecv Coach: (recover)
5,0\tSend My_Team_1: (ok)
5,2\t(referee goal_r_3)
6\tRecv My_Team_11: (turn 5)(nonsense)(done)
";

pub fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_text_log_gives_the_whole_state() {
    let log = read(TEXT).unwrap();
    assert_eq!(log.teams, ["Home", ""]);
    assert_eq!(log.params.server.goal_width, 10.0);
    assert_eq!(log.params.player_type(PlayerTypeId(1)).kickable_margin, 0.8);
    let [first, second] = &log.frames[..] else {
        panic!("{:?}", log.warnings)
    };
    assert_eq!(
        second.time,
        GameTime {
            cycle: 7,
            stopped: 1
        }
    );
    assert_eq!(
        (first.mode, first.score.goals, first.score.penalties),
        (PlayMode::KickIn(Side::Right), [2, 1], [3, 4])
    );
    let [player] = &first.players[..] else {
        panic!("only one player is connected")
    };
    assert_eq!(
        player.motion.position.for_side(Side::Right),
        Point::new(-5.0, -6.0)
    );
    assert!(player.status.has(Status::YELLOW_CARD) && player.status.has(Status::KICK));
    assert_eq!(
        (player.capacity, player.counters.tackle, player.focus.0),
        (Some(1234.0), 9, 8.0)
    );
}

#[test]
fn every_encoding_gives_the_same_frames() {
    let expected = read(TEXT).unwrap();
    let edited = format!("\u{feff}{}", TEXT.replace('\n', "\r\n\r\n"));
    for bytes in [JSON.into(), gzip(JSON), gzip(TEXT), edited.into_bytes()] {
        let log = read(bytes).unwrap();
        assert_eq!(
            (&log.frames, &log.teams, &log.params),
            (&expected.frames, &expected.teams, &expected.params)
        );
        assert_eq!(
            log.warnings,
            ["test.rcg: ends at cycle 7, before the final whistle"]
        );
    }
}

#[test]
fn version_4_lacks_capacity_and_focus() {
    let old = TEXT
        .replace("ULG6", "ULG4")
        .replace(" (fp 8 15)", "")
        .replace(" 1234", "")
        .replace(" 12)", ")");
    let player = &read(old).unwrap().frames[0].players[0];
    assert_eq!(
        (player.stamina, player.capacity, player.focus.0),
        (7000.0, None, 0.0)
    );
}

#[test]
fn a_command_log_gives_senders_commands_and_calls() {
    let mut reader = CommandReader::new("test.rcl", Cursor::new(COMMANDS)).unwrap();
    let entries: Vec<_> = reader.by_ref().collect();
    let team = "My_Team".parse().unwrap();
    let player = |number| Source::Player(team, Shirt::new(number).unwrap());
    let sources: Vec<_> = entries.iter().map(|entry| entry.source).collect();
    let goal = Source::Referee(RefereeCall::Goal(Side::Right, 3));
    assert_eq!(
        sources,
        [
            player(1),
            Source::Coach(team),
            Source::Trainer,
            goal,
            player(11)
        ]
    );
    assert_eq!(
        entries[3].time,
        GameTime {
            cycle: 5,
            stopped: 2
        }
    );
    assert!(matches!(entries[4].commands[..], [Command::Body(_)]));
    assert_eq!(reader.warnings(), [""; 0]);
}
