//! Trained policies, from the settings to a packed team.

use crate::sandbox::{Sandbox, succeed};

/// With a stored policy that turns on the spot, and settings that name it.
fn with_a_policy() -> Sandbox {
    let sandbox = Sandbox::new();
    let file = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/stored/policies/version-1-commands.safetensors"
    );
    std::fs::copy(file, sandbox.path("spin.safetensors")).unwrap();
    sandbox.write(
        "spin.toml",
        "[[policies]]\npolicy_file = 'spin.safetensors'",
    );
    sandbox
}

#[test]
fn a_packed_team_plays_by_its_policy_without_the_original_file() {
    let sandbox = with_a_policy();
    succeed(&mut sandbox.elftal("pack team --config spin.toml"));
    std::fs::remove_file(sandbox.path("spin.safetensors")).unwrap();
    sandbox.write(
        "fetch.toml",
        "version = 1\ncycles = 20\nsuccess = ['our-ball']\nball = {}\nours = [{ shirt = 2, at = [-6, 0] }]",
    );
    let successes =
        |flags: &str| sandbox.json(&format!("drill fetch.toml -n 2 {flags}"))["successes"].clone();
    assert_eq!(
        [successes("--in-process"), successes("--ours team")],
        [2, 0]
    );
}

#[test]
fn check_knows_a_policy_and_names_what_is_wrong_with_one() {
    let sandbox = with_a_policy();
    let said = succeed(&mut sandbox.elftal("check spin.safetensors")).stdout;
    assert!(String::from_utf8(said).unwrap().contains("raw commands"));
    succeed(&mut sandbox.elftal("check spin.toml"));
    sandbox.write("spin.safetensors", "no weights");
    for file in ["spin.safetensors", "spin.toml"] {
        let error = sandbox.refusal(&format!("check {file}"));
        assert!(
            error.contains("spin.safetensors: this is not a safetensors file"),
            "{error}"
        );
    }
    std::fs::remove_file(sandbox.path("spin.safetensors")).unwrap();
    let error = sandbox.refusal("check spin.toml");
    assert!(
        error.contains("spin.safetensors: cannot be read"),
        "{error}"
    );
}
