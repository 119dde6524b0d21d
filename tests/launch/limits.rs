//! Inputs far beyond any real one get a short refusal, within a cap on memory and CPU time.

use std::fs::{self, File};
use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::json;

use crate::sandbox::Sandbox;

#[track_caller]
fn assert_refused(sandbox: &Sandbox, arguments: &str, cause: &str) {
    let said = sandbox.refusal_under("ulimit -v 1000000; ulimit -t 20", arguments);
    assert!(said.len() < 2000, "{} bytes", said.len());
    assert!(said.contains(cause), "{said}");
}

#[test]
fn settings_and_scenarios() {
    let sandbox = Sandbox::new();
    let players = "[[ours]]\nx = 0\ny = 0\n".repeat(500_000);
    for (text, cause) in [
        ("planner.beam = [30, 30, 30]".to_owned(), "planner.beam"),
        (
            format!("skills.dribbling.lengths = {:?}", [2; 5000]),
            "at most 64",
        ),
        (format!("{} = 1", "k".repeat(500_000)), "unknown key"),
        (
            format!("{} = 1", "k".repeat(15_000_000)),
            "larger than 1 MiB",
        ),
        (players, "larger than 1 MiB"),
    ] {
        sandbox.write("big.toml", &text);
        assert_refused(&sandbox, "check big.toml", cause);
    }
    assert_refused(&sandbox, "drill big.toml", "larger than 1 MiB");
}

#[test]
fn a_policy_whose_layers_share_their_bytes() {
    let sandbox = Sandbox::new();
    let weight = json!({ "dtype": "F32", "shape": [1000, 1000], "data_offsets": [0, 4_000_000] });
    let layers = (0..1000).map(|depth| (format!("layers.{depth}.weight"), weight.clone()));
    let header = serde_json::Value::from_iter(layers).to_string();
    let length = (header.len() as u64).to_le_bytes();
    let content = [&length[..], header.as_bytes(), &vec![0; 4_000_000]].concat();
    fs::write(sandbox.path("p.safetensors"), content).unwrap();
    sandbox.write(
        "mine.toml",
        "policies = [{ policy_file = 'p.safetensors' }]",
    );
    assert_refused(&sandbox, "check mine.toml", "damaged");
}

#[test]
fn a_log_of_ten_gigabytes_of_blank_lines() {
    let sandbox = Sandbox::new();
    let packed = |text: &[u8]| {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(text).unwrap();
        encoder.finish().unwrap()
    };
    let mut log = File::create(sandbox.path("blank.rcg.gz")).unwrap();
    log.write_all(&packed(b"ULG6\n")).unwrap();
    log.write_all(&packed(&vec![b'\n'; 10 << 20]).repeat(1000))
        .unwrap();
    assert_refused(&sandbox, "review blank.rcg.gz", "hold no play");
}
