use std::fs;

use elftal_common::geometry::{Heading, Point, Side, Velocity};
use elftal_common::policy::{Action, Interface, Pilot, Policy};
use elftal_common::protocol::Shirt;
use elftal_common::settings::Settings;
use elftal_common::world::{Mode, Track, World};
use elftal_learn::gym::Env;
use serde_json::{Value, json};

use crate::support::{drilled, outlines, started, stored};

const FINISHER: &str = "policies/version-1-skills.safetensors";
/// Turns on the spot.
const SPINNER: &str = "policies/version-1-commands.safetensors";

fn naming(policy: Value) -> Settings {
    let mut settings = Settings::default();
    let policies: toml::Value = serde_json::from_value(json!([policy])).unwrap();
    settings.set("policies", policies).unwrap();
    settings
}

fn goals(scenario: &str, ending: &str, policy: Value) -> usize {
    let played = drilled(scenario, naming(policy), 30, 1);
    played.iter().filter(|(other, _)| other == ending).count()
}

#[test]
fn a_policy_plays_the_same_episodes_in_a_player_as_in_an_environment() {
    let policy = Policy::load(stored(FINISHER)).unwrap();
    let options = json!({"scenario": "shoot", "actions": policy.interface().action_names()});
    let play = |env: &mut Env| {
        while env.ending().is_none() {
            let learner = &env.learners()[0];
            let action = policy.choose(learner.observation(), &learner.mask().collect::<Vec<_>>());
            env.step(&[action]).unwrap();
        }
    };
    let in_a_player = drilled(
        "shoot",
        naming(json!({"policy_file": stored(FINISHER)})),
        20,
        5,
    );
    assert_eq!(outlines(&mut started(options, 5), 20, play), in_a_player);
    assert_ne!(drilled("shoot", Settings::default(), 20, 5), in_a_player);
}

#[test]
fn the_stored_policy_still_scores() {
    assert!(
        goals(
            "finish",
            "our-goal",
            json!({"policy_file": stored(FINISHER)})
        ) >= 15
    );
}

#[test]
fn a_policy_plays_only_for_its_shirts_and_in_its_area() {
    let spinner = |key: &str, value: Value| json!({"policy_file": stored(SPINNER), key: value});
    let usual = drilled("finish", Settings::default(), 5, 1);
    for (key, his, not_his) in [
        ("shirts", json!([11]), json!([9, 10])),
        (
            "area",
            json!([[20, 53], [-34, 34]]),
            json!([[-53, -10], [-34, 34]]),
        ),
        ("keeper", json!(false), json!(true)),
    ] {
        let played = drilled("finish", naming(spinner(key, his)), 5, 1);
        assert!(
            played.iter().all(|(ending, _)| ending != "our-goal"),
            "{key}"
        );
        assert_eq!(
            drilled("finish", naming(spinner(key, not_his)), 5, 1),
            usual,
            "{key}"
        );
    }
    let conceded = |keeper| {
        goals(
            "save-one-on-one",
            "their-goal",
            spinner("keeper", json!(keeper)),
        )
    };
    assert!(conceded(true) > conceded(false));
}

#[test]
fn saved_and_serialised_settings_keep_a_policy_byte_for_byte() {
    let (folder, settings) = (
        tempfile::tempdir().unwrap(),
        naming(json!({"policy_file": stored(FINISHER)})),
    );
    let settings: Settings = serde_json::from_value(json!(settings)).unwrap();
    settings.save(folder.path().join("copy.toml")).unwrap();
    let copy = Settings::load(folder.path().join("copy.toml")).unwrap();
    let content = copy.binary_document("copy.documents/1-version-1-skills.safetensors");
    assert_eq!(content.unwrap(), fs::read(stored(FINISHER)).unwrap());
}

/// A file of one layer that passes the first number of the observation to the first skill.
fn written(change: impl FnOnce(&mut Value, &mut Vec<f32>)) -> Result<Policy, String> {
    let interface = Interface::new(&["wait".to_owned(), "shoot".to_owned()], 0, 0, false).unwrap();
    let inputs = interface.observation_names().len();
    let mut numbers = vec![0.0; 2 * inputs + 2];
    (numbers[0], numbers[2 * inputs + 1]) = (1.0, 0.5);
    let mut header = json!({
        "__metadata__": {
            "format": "elftal-policy", "version": "1", "interface": json!(interface).to_string(),
            "activation": "relu", "output": "clip", "masked": "skip",
        },
        "layers.0.weight": {"dtype": "F32", "shape": [2, inputs], "data_offsets": [0, 8 * inputs]},
        "layers.0.bias": {"dtype": "F32", "shape": [2], "data_offsets": [8 * inputs, 8 * inputs + 8]},
    });
    change(&mut header, &mut numbers);
    let header = header.to_string();
    let mut bytes = [&(header.len() as u64).to_le_bytes(), header.as_bytes()].concat();
    bytes.extend(numbers.into_iter().flat_map(f32::to_le_bytes));
    Policy::parse("p", &bytes).map_err(|error| error.to_string())
}

#[test]
fn a_masked_skill_is_skipped_only_if_the_file_says_so() {
    let chosen = |masked: &str, first: f32, mask: [bool; 2]| {
        let policy = written(|header, _| header["__metadata__"]["masked"] = masked.into()).unwrap();
        let mut observation = vec![0.0; policy.interface().observation_names().len()];
        observation[0] = first;
        policy.choose(&observation, &mask)
    };
    assert_eq!(chosen("skip", 0.6, [true; 2]), Action::Skill(0));
    assert_eq!(chosen("skip", 0.4, [true; 2]), Action::Skill(1));
    assert_eq!(chosen("skip", 0.4, [true, false]), Action::Skill(0));
    assert_eq!(chosen("wait", 0.4, [true, false]), Action::Skill(1));
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let one_skill = r#"{"skills":["wait"],"mates":0,"opponents":0,"restarts":false}"#;
    for (pointer, value, expected) in [
        ("/__metadata__/format", json!("pt"), "not an Elftal policy"),
        ("/__metadata__/version", json!("2"), "has version 2"),
        (
            "/__metadata__/activation",
            json!("gelu"),
            "must be `tanh` or `relu`",
        ),
        (
            "/__metadata__/interface",
            json!(one_skill.replace("wait", "wiat")),
            "did you mean `wait`",
        ),
        (
            "/__metadata__/interface",
            json!(one_skill),
            "needs [outputs, ",
        ),
        ("/layers.0.bias/dtype", json!("I32"), "holds I32"),
        ("/layers.0.bias/shape", json!([2, 1]), "needs [2]"),
        ("/layers.0.bias/shape", json!([u64::MAX, 2]), "damaged"),
        ("/layers.0.bias/data_offsets", json!([8, 0]), "damaged"),
    ] {
        let error = written(|header, _| *header.pointer_mut(pointer).unwrap() = value)
            .err()
            .unwrap();
        assert!(error.contains(expected), "{pointer}: {error}");
    }
    let wild = written(|_, numbers| numbers[3] = f32::NAN);
    assert!(wild.err().unwrap().contains("not finite"));
    let twice = written(|header, _| header["layers.2.bias"] = header["layers.0.bias"].clone());
    assert!(twice.err().unwrap().contains("damaged"));
    let extra = written(|header, numbers| {
        let end = 4 * numbers.len();
        header["layers.2.bias"] =
            json!({"dtype": "F32", "shape": [1], "data_offsets": [end, end + 4]});
        numbers.push(0.0);
    });
    let error = extra.err().unwrap();
    assert!(
        error.contains("`layers.2.bias` is no part of the network"),
        "{error}"
    );
    let whole = fs::read(stored(SPINNER)).unwrap();
    assert!(
        (0..whole.len())
            .step_by(7)
            .all(|end| Policy::parse("p", &whole[..end]).is_err())
    );
}

/// Stored policies rely on the order, meaning and scale of every number.
#[test]
fn the_observation_of_version_1_never_changes() {
    let mut world = World::new(Side::Left, Shirt::new(7).unwrap(), false);
    (world.mode, world.ball.lost) = (Mode::PlayOn, false);
    (world.me.position, world.me.velocity) = (Point::new(21.0, -17.0), Velocity::new(0.2, 0.1));
    world.me.body = Heading::from_degrees(90.0);
    (world.ball.position.value, world.ball.velocity.value) =
        (Point::new(21.3, -16.6), Velocity::new(-0.5, 0.0));
    let track = |x, y, keeper| {
        let mut track = Track {
            keeper,
            velocity: Velocity::new(0.1, -0.3),
            ..Track::default()
        };
        (track.position.value, track.position.age) = (Point::new(x, y), 4);
        track
    };
    world.mates = vec![track(-30.0, 0.0, false), track(-10.0, 20.0, false)];
    world.opponents = vec![track(50.0, 0.0, true), track(45.0, 30.0, false)];
    world.derive();
    let interface =
        Interface::new(&["stop-ball", "go-to-ball"].map(String::from), 1, 2, false).unwrap();
    let mut pilot = Pilot::new(interface.clone(), &Settings::default()).unwrap();
    assert!(pilot.survey(&world, Some(Point::new(1.0, -17.0))));
    pilot.observe(&world);
    let sample = fs::read_to_string(stored("policies/version-1-observation.txt")).unwrap();
    let lines = sample.lines().map(|line| line.split_once(' ').unwrap());
    let (names, numbers): (Vec<_>, Vec<_>) = lines.unzip();
    assert_eq!(interface.observation_names(), names);
    for ((name, number), now) in names.iter().zip(numbers).zip(pilot.observation()) {
        let change = now - number.parse::<f32>().unwrap();
        assert!(change.abs() < 0.006, "{name} was {number}, and is {now}");
    }
}
