//! What the commands say when they cannot start.

use crate::sandbox::Sandbox;

#[test]
fn without_the_server_each_command_says_how_to_install_it() {
    let sandbox = Sandbox::new();
    for command in ["match", "drill walk", "measure walk", "optimise walk mine"] {
        let mut elftal = sandbox.elftal(&format!("humanoid {command}"));
        let nowhere = ["PATH", "HOME"].map(|name| (name, sandbox.path("")));
        let output = elftal
            .envs(nowhere)
            .env_remove("RCSSSERVERMJ")
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1));
        assert!(
            said.ends_with("/bin/pip install rcsssmj==0.2.1\n"),
            "{said}"
        );
    }
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn a_server_that_does_not_start_is_quoted() {
    let sandbox = Sandbox::new();
    sandbox.script("broken", "echo 'No module named mujoco' >&2; exit 3");
    for command in ["match", "drill kick"] {
        let said = sandbox.refusal(&format!("humanoid {command} --server broken"));
        let expected =
            "did not start (exit status: 3); its last words were: No module named mujoco";
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn bad_flags_and_files_are_named_before_anything_starts() {
    let sandbox = Sandbox::new();
    sandbox.script("server", "touch \"$ELFTAL_TEST_SANDBOX/started\"");
    sandbox.write("bad.toml", "[walking]\ngain = -1");
    for (arguments, expected) in [
        ("drill wlak", "did you mean `walk`?"),
        ("drill walk -n 0", "at least one episode"),
        ("drill walk -c bad.toml", "bad.toml:2: `walking.gain`"),
        ("match --players 8", "1 to 7 players"),
        ("match --halves 3", "1 or 2 halves"),
        ("match --seconds nan", "from 1 to 300 seconds"),
        ("match --against nobody", "nobody is no folder"),
        ("match --against .", "has no start.sh"),
        ("match --theirs bad.toml", "bad.toml:2: `walking.gain`"),
        ("optimise walk bad.toml", "bad.toml is not a folder"),
        ("optimise walk mine --spread 2", "--spread must be"),
        ("play missing.xml", "missing.xml: cannot be read"),
    ] {
        let said = sandbox.refusal(&format!("humanoid {arguments} --server server"));
        assert!(said.contains(expected), "{arguments}: {said}");
    }
    assert!(!sandbox.path("started").exists() && !sandbox.path("matches").exists());
    assert!(sandbox.refusal("check bad.toml").contains("`walking.gain`"));
    assert!(
        sandbox
            .refusal("humanoid rerun bad.toml")
            .contains("not a humanoid's recording")
    );
}
