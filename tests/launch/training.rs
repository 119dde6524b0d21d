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

/// Writes the trials of the first round, so that none is played.
fn fake_trials(sandbox: &Sandbox, leads: impl Iterator<Item = i32>) {
    for (pair, lead) in leads.enumerate() {
        let trial = format!(r#"{{"version": 1, "leads": [{lead}, {lead}]}}"#);
        sandbox.write(&format!("t/round-1/{pair}.json"), &trial);
    }
}

#[test]
fn a_candidate_is_kept_only_if_the_sequential_test_says_so() {
    let sandbox = Sandbox::new();
    let command = "train -n 4 --confirm 40 --cycles 400 -r 1 --out t";
    let in_use = |settings: &Settings| Network::named_in(settings).unwrap();
    let winner = || Settings::load(sandbox.path("t/trained.toml")).unwrap();

    fake_trials(&sandbox, [3, -2].into_iter().cycle().take(40));
    let round = &sandbox.json(command)["rounds"][0];
    assert_eq!(
        (&round["gain"]["mean"], &round["kept"]),
        (&0.5.into(), &false.into())
    );
    assert_eq!(winner().changes(), "");

    fake_trials(&sandbox, [1, 0, 1].into_iter().cycle().take(40));
    let report = sandbox.json(command);
    assert_eq!(report["rounds"][0]["kept"], true);
    assert!(report["rounds"][0]["test"]["pairs"].as_u64().unwrap() < 40);
    assert_eq!(
        in_use(&winner()),
        stored(&sandbox, "t/round-1/value.safetensors")
    );
    assert_ne!(in_use(&winner()), in_use(&Settings::default()));
    assert!(
        sandbox
            .read("t/progress.html")
            .contains("1 of 1 candidates were kept")
    );
}

#[test]
fn a_network_of_another_shape_is_fitted_to_the_matches_of_an_earlier_training() {
    let sandbox = Sandbox::new();
    sandbox.json(&format!("{SHORT} -r 1 --out earlier"));
    sandbox.write("deep.toml", "training.hidden = [20, 10, 5]");
    let [without, with] = [("a", ""), ("b", "--records earlier")].map(|(out, flag)| {
        sandbox.json(&format!(
            "train -c deep.toml -r 1 -n 1 --confirm 1 --cycles 200 --out {out} {flag}"
        ));
        stored(&sandbox, &format!("{out}/round-1/value.safetensors"))
    });
    assert!(with.layers.widths().eq([20, 10, 5, 3]));
    assert_ne!(with, without);
    sandbox.write(
        "team.toml",
        "planner.learned.weights_file = 'b/round-1/value.safetensors'",
    );
    sandbox.json("match --in-process --cycles 100 --left team.toml");
}

#[test]
fn slurm_runs_shards_that_train_what_one_run_trains() {
    let sandbox = Sandbox::new();
    let each_task = r#"while [ "${1#-}" != "$1" ]; do shift; done
for task in 1 2; do SLURM_ARRAY_TASK_ID=$task sh "$@" >/dev/null 2>&1 & done; wait"#;
    sandbox.script("bin/sbatch", each_task);
    let path = format!(
        "{}:{}",
        sandbox.path("bin").display(),
        std::env::var("PATH").unwrap()
    );
    let exploit = format!("{SHORT} -r 1 --against deep --only-against");
    succeed(
        sandbox
            .elftal(&format!("{exploit} --slurm 2 --out parts"))
            .env("PATH", path),
    );
    sandbox.json(&format!("{exploit} --out whole"));
    let outcome = |folder| {
        let network =
            fs::read(sandbox.path(&format!("{folder}/round-1/value.safetensors"))).unwrap();
        // The header lists its keys in any order.
        let header = u64::from_le_bytes(network[..8].try_into().unwrap()) as usize;
        (
            sandbox.read(&format!("{folder}/round-1/1.json")),
            network[8 + header..].to_vec(),
        )
    };
    assert_eq!(outcome("parts"), outcome("whole"));
}

#[test]
fn the_files_of_earlier_versions_are_still_trained_on_and_played_with() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("stored/training/version-1/.", "t");
    sandbox.write("team.toml", "planner.learned.weights_file = 't/value.toml'");
    let short = "train -c team.toml -r 1 -n 1 --confirm 1 --cycles 20";
    let result = sandbox.json(&format!("{short} --out t"));
    assert_eq!(result["rounds"][0]["gain"]["mean"], 1.5);

    sandbox.copy_in("stored/training/version-2/.", "u");
    let team = "planner.learned.weights_file = 'u/value.safetensors'\ntraining.steps_file = 'u/steps.toml'";
    sandbox.write("team.toml", team);
    let result = sandbox.json(&format!("{short} --out u"));
    assert_eq!(result["keys"][1], "planner.loss_weight");
    assert_ne!(
        stored(&sandbox, "u/round-1/value.safetensors"),
        stored(&sandbox, "u/value.safetensors")
    );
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
    sandbox.write(
        "steps.toml",
        "version = 1\n[steps]\n'planner.los_weight' = 1",
    );
    assert!(
        sandbox
            .refusal("check steps.toml")
            .contains("did you mean `planner.loss_weight`")
    );
    sandbox.write("wide.toml", "training.hidden = [8, 8, 8, 8]");
    assert!(
        sandbox
            .refusal("train -c wide.toml")
            .contains("1 to 3 hidden layers")
    );
    assert!(
        sandbox
            .refusal("train --records .")
            .contains("holds no matches")
    );
    sandbox.json(&format!("{SHORT} -r 1 --out t"));
    sandbox.write("t/round-1/0.choices", "ELFTAL-CHOICES\u{1}");
    assert!(
        sandbox
            .refusal(&format!("{SHORT} -r 2 --out t"))
            .contains("0.choices; delete it")
    );
}
