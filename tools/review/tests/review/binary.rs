//! Binary logs, written here from the frames of a text log.

use elftal_common::geometry::Side;
use elftal_common::protocol::PlayMode;
use elftal_review::log::{Frame, GameLog, Motion};
use elftal_review::stats::Report;

use crate::script::{Script, left, read, right};

fn shorts(numbers: &[i16]) -> Vec<u8> {
    numbers
        .iter()
        .flat_map(|number| number.to_be_bytes())
        .collect()
}

fn fractions(numbers: &[f32]) -> Vec<u8> {
    let bytes = |number: &f32| ((number * 65536.0).round() as i32).to_be_bytes();
    numbers.iter().flat_map(bytes).collect()
}

fn numbers(motion: &Motion) -> [f32; 4] {
    let (at, step) = (
        motion.position.for_side(Side::Left),
        motion.velocity.for_side(Side::Left),
    );
    [at.x, at.y, step.x, step.y]
}

fn mode(frame: &Frame) -> u8 {
    match frame.mode {
        PlayMode::PlayOn => 3,
        PlayMode::TimeOver => 2,
        PlayMode::PenaltyScore(Side::Right) => 49,
        other => panic!("{other} has no number here"),
    }
}

fn teams() -> Vec<u8> {
    let team =
        |name: &str, goals| [format!("{name:\0<16}").into_bytes(), shorts(&[goals])].concat();
    [team("Home", 2), team("Away", 2)].concat()
}

fn coarse_show(frame: &Frame) -> Vec<u8> {
    let object = |status: u32, motion| {
        let [x, y, ..] = numbers(motion).map(|metres| (metres * 16.0).round() as i16);
        shorts(&[status as i16, 0, 0, 0, x, y])
    };
    let players = frame
        .players
        .iter()
        .flat_map(|player| object(player.status.0, &player.motion));
    let time = shorts(&[frame.time.cycle as i16]);
    [
        vec![mode(frame), 0],
        teams(),
        object(0, &frame.ball),
        players.collect(),
        time,
    ]
    .concat()
}

fn fine_show(frame: &Frame) -> Vec<u8> {
    let players = frame.players.iter().flat_map(|player| {
        let head = [
            shorts(&[player.status.0 as i16, 0]),
            fractions(&numbers(&player.motion)),
        ];
        let rest = [
            vec![0; 16],
            fractions(&[player.stamina, 1.0, 1.0]),
            vec![0; 16],
        ];
        [head.concat(), rest.concat()].concat()
    });
    [
        fractions(&numbers(&frame.ball)),
        players.collect(),
        shorts(&[frame.time.cycle as i16, 0]),
    ]
    .concat()
}

fn encode(log: &GameLog, version: u8) -> Vec<u8> {
    let record = |kind: i16, mut body: Vec<u8>| {
        if version == 1 {
            body.resize(2050, 0);
        }
        [shorts(&[kind]), body].concat()
    };
    let mut bytes = if version == 1 {
        vec![]
    } else {
        vec![b'U', b'L', b'G', version]
    };
    bytes.extend(record(2, [shorts(&[1, 3]), b"hi\0".to_vec()].concat()));
    for frame in &log.frames {
        bytes.extend(match version {
            3 => [
                record(5, vec![mode(frame)]),
                record(6, teams()),
                record(1, fine_show(frame)),
            ]
            .concat(),
            _ => record(1, coarse_show(frame)),
        });
    }
    bytes
}

/// A pass, a tackle by the other team, and one goal in a shoot-out.
fn played() -> GameLog {
    let mut script = Script::ball_at(-10.0, 3.0);
    script
        .wait(2)
        .kick(left(7), 2.0, -0.5)
        .wait(5)
        .trap(left(9))
        .wait(2);
    script.tackle(right(4), -1.0, 1.0).wait(3).trap(right(5));
    script.call("penalty_score_r").wait(3);
    script.log()
}

#[test]
fn every_binary_version_gives_the_match_and_claims_nothing_that_it_lacks() {
    let text = played();
    for version in 1..=3 {
        let log = read(encode(&text, version)).unwrap();
        assert_eq!(
            (&log.teams, log.frames.len(), &log.warnings),
            (&text.teams, text.frames.len(), &vec![])
        );
        let score = log.frames.last().unwrap().score;
        assert_eq!((score.goals, score.penalties), ([2, 2], [0, 1]));
        let (rolling, truth) = (numbers(&log.frames[4].ball), numbers(&text.frames[4].ball));
        assert!(
            (0..4).all(|index| (rolling[index] - truth[index]).abs() < 0.07),
            "{rolling:?}"
        );
        let [home, away] = Report::new(&log, None).teams;
        assert_eq!(
            (home.figure("passes_completed"), away.figure("tackles_won")),
            (Some(1.0), Some(1.0))
        );
        assert_eq!(home.figure("yellow_cards"), None);
        assert_eq!(
            home.figure("mean_stamina"),
            (version == 3).then_some(8000.0)
        );
    }
}

#[test]
fn a_cut_or_damaged_binary_log_is_read_as_far_as_it_goes() {
    for version in 1..=3 {
        let whole = encode(&played(), version);
        let cut = read(&whole[..whole.len() - 9]).unwrap();
        assert!(
            cut.frames.len() > 10 && cut.warnings[0].contains("cut off"),
            "{:?}",
            cut.warnings
        );
        let damaged = read([whole.clone(), vec![0x77; 50]].concat()).unwrap();
        assert!(
            damaged.warnings[0].contains("no record of kind"),
            "{:?}",
            damaged.warnings
        );
        for at in (4..whole.len()).step_by(211) {
            let mut changed = whole.clone();
            changed[at] ^= 0xff;
            if let Ok(log) = read(changed) {
                assert!(Report::new(&log, None).cycles > 0);
            }
        }
    }
}
