//! The habits of a command line, in all five programs.

use std::path::Path;
use std::process::Stdio;
use std::{fs, io};

use crate::sandbox::{Sandbox, succeed};

const ELFTAL: &str = env!("CARGO_BIN_EXE_elftal");
const AGENTS: [&str; 4] = [
    env!("CARGO_BIN_EXE_elftal-player"),
    env!("CARGO_BIN_EXE_elftal-goalie"),
    env!("CARGO_BIN_EXE_elftal-coach"),
    env!("CARGO_BIN_EXE_elftal-trainer"),
];

fn printed(program: &str, arguments: &[&str]) -> String {
    let output = succeed(Sandbox::new().command(program).args(arguments));
    String::from_utf8(output.stdout).unwrap()
}

fn closed_pipe() -> Stdio {
    io::pipe().unwrap().1.into()
}

#[test]
fn every_program_tells_its_version() {
    for program in AGENTS.into_iter().chain([ELFTAL]) {
        let name = program.rsplit('/').next().unwrap();
        let version = env!("CARGO_PKG_VERSION");
        assert_eq!(
            printed(program, &["--version"]),
            format!("{name} {version}\n")
        );
    }
}

#[test]
fn short_help_works_on_every_subcommand() {
    let help = printed(ELFTAL, &["-h"]);
    let (_, commands) = help.split_once("Commands:\n").unwrap();
    let entries = commands.lines().filter(|line| !line.starts_with("   "));
    let names: Vec<_> = entries
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(names.len() > 10, "{help}");
    for name in names {
        assert!(printed(ELFTAL, &[name, "-h"]).starts_with(&format!("Usage: elftal {name}")));
    }
}

#[test]
fn a_value_may_follow_an_equals_sign() {
    let sandbox = Sandbox::new();
    let result = sandbox.json("match --in-process --cycles=20 --seed=9 server::start_goal_l=4");
    assert_eq!(
        [&result["cycles"], &result["seed"], &result["goals"][0]],
        [20, 9, 4]
    );
    for agent in AGENTS {
        let arguments = ["-h", "127.0.0.1", "--config=a=b.toml"];
        let output = sandbox.command(agent).args(arguments).output().unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(
            complaint.contains(" a=b.toml: cannot be read"),
            "{complaint}"
        );
    }
}

#[test]
fn closed_pipes_change_no_exit_status() {
    let sandbox = Sandbox::new();
    let of_elftal = [
        ("--help", 0),
        ("--nonsense", 1),
        ("check missing.toml", 1),
        ("pack team", 0),
        ("drill", 0),
        ("series --in-process --cycles 20 -n 1", 0),
        (
            "tune keeper.guard.depth --drill save -g 1 --population 4 --episodes 1 --confirm 2",
            0,
        ),
    ];
    let of_elftal = of_elftal.map(|(arguments, status)| (ELFTAL, arguments, status));
    let of_agents = AGENTS.map(|agent| [(agent, "--version", 0), (agent, "-c missing.toml", 1)]);
    for (program, arguments, status) in of_elftal.iter().chain(of_agents.as_flattened()) {
        let mut command = sandbox.command(program);
        command
            .args(arguments.split(' '))
            .stdout(closed_pipe())
            .stderr(closed_pipe());
        assert_eq!(
            command.status().unwrap().code(),
            Some(*status),
            "{command:?}"
        );
    }
}

/// `cargo install --git URL` needs a package's name if it finds programs in more than one. It skips hidden folders.
#[test]
fn only_the_root_package_has_programs() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut folders, mut with_programs) = (vec![root.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        if let Ok(manifest) = fs::read_to_string(folder.join("Cargo.toml")) {
            let has_main = ["src/main.rs", "src/bin"]
                .iter()
                .any(|path| folder.join(path).exists());
            with_programs
                .extend((has_main || manifest.contains("[[bin]]")).then(|| folder.clone()));
        }
        for entry in fs::read_dir(folder).unwrap().flatten() {
            let name = entry.file_name();
            let skipped = name == "target" || name.to_string_lossy().starts_with('.');
            folders.extend((!skipped && entry.file_type().unwrap().is_dir()).then(|| entry.path()));
        }
    }
    assert_eq!(with_programs, [root]);
}

#[test]
fn help_shows_placeholders_as_they_are_typed() {
    for command in ["match", "series", "drill"] {
        let help = printed(ELFTAL, &[command, "--help"]);
        assert!(help.contains("{host}") && !help.contains("{{"), "{help}");
    }
}
