use std::fs;
use std::process::Stdio;

use elftal_common::settings::Settings;
use elftal_common::skills::learned::{Network, WEIGHTS_KEY};

use crate::sandbox::{Sandbox, json, succeed};

const SHORT: &str = "train -n 4 --confirm 2 --cycles 200";

fn stored(sandbox: &Sandbox, name: &str) -> Network {
    let (path, mut settings) = (sandbox.path(name), Settings::default());
    settings.set(WEIGHTS_KEY, path.to_str().unwrap()).unwrap();
    Network::named_in(&settings).unwrap()
}

#[test]
fn shards_and_resumed_runs_train_what_one_run_trains() {
    let sandbox = Sandbox::new();
    let whole = sandbox.json(&format!("{SHORT} -r 2 --out whole"));
    let shards = ["1/2", "2/2"].map(|shard| {
        let mut command = sandbox.elftal(&format!(
            "{SHORT} -r 1 -j 1 --shard {shard} --out parts --json"
        ));
        let command = command.stdout(Stdio::piped()).stderr(Stdio::null());
        command.spawn().unwrap()
    });
    for shard in shards {
        let part = json(&shard.wait_with_output().unwrap());
        assert_eq!(part["rounds"][0], whole["rounds"][0]);
    }
    fs::remove_file(sandbox.path("parts/round-1/2.choices")).unwrap();
    let resumed = sandbox.json(&format!("{SHORT} -r 2 --out parts"));
    assert_eq!(resumed["rounds"], whole["rounds"]);
    let network = |folder| stored(&sandbox, &format!("{folder}/round-2/value.safetensors"));
    assert_eq!(network("parts"), network("whole"));
    assert!(
        sandbox
            .refusal(&format!("{SHORT} --seed 2 --out parts"))
            .contains("holds another training")
    );
}

#[test]
fn a_network_is_kept_only_if_it_wins() {
    let sandbox = Sandbox::new();
    let command = format!("{SHORT} -r 1 --out t");
    sandbox.json(&command);
    let in_use = |settings: &Settings| Network::named_in(settings).unwrap();
    let fitted = stored(&sandbox, "t/round-1/value.safetensors");
    assert_ne!(fitted, in_use(&Settings::default()));
    for (lead, expected) in [(1, fitted), (0, in_use(&Settings::default()))] {
        for pair in 0..2 {
            let trial = format!(r#"{{"version": 1, "leads": [{lead}, 0]}}"#);
            sandbox.write(&format!("t/round-1/{pair}.json"), &trial);
        }
        assert_eq!(sandbox.json(&command)["rounds"][0]["kept"], lead > 0);
        assert_eq!(
            in_use(&Settings::load(sandbox.path("t/trained.toml")).unwrap()),
            expected
        );
    }
}

#[test]
fn the_files_of_version_1_are_still_trained_on_and_played_with() {
    let sandbox = Sandbox::new();
    let stored = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/stored/training/version-1/."
    );
    succeed(sandbox.command("cp").args(["-R", stored, "t"]));
    sandbox.write("team.toml", "planner.learned.weights_file = 't/value.toml'");
    let result = sandbox.json("train -c team.toml -r 1 -n 1 --confirm 1 --cycles 20 --out t");
    assert_eq!(result["rounds"][0]["gain"]["mean"], 1.5);
}

#[test]
fn what_cannot_be_trained_is_refused_with_the_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("off.toml", "planner.learned.share = 0");
    assert!(
        sandbox
            .refusal("train -c off.toml")
            .contains("`planner.learned.share` is 0")
    );
    assert!(
        sandbox
            .refusal("train -n 0")
            .contains("--matches must be from 1")
    );
    sandbox.json(&format!("{SHORT} -r 1 --out t"));
    sandbox.write("t/round-1/0.choices", "ELFTAL-CHOICES\u{1}");
    assert!(
        sandbox
            .refusal(&format!("{SHORT} -r 2 --out t"))
            .contains("0.choices; delete it")
    );
}
