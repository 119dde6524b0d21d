//! An empty folder to run in, and a view of the processes started from it.

use std::ffi::OsStr;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::thread;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

/// Every process inherits this, however far it strays from its parent.
const MARK: &str = "ELFTAL_TEST_SANDBOX";

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        let folder = TempDir::with_prefix("elftal's test ").unwrap();
        fs::set_permissions(&folder, Permissions::from_mode(0o777)).unwrap();
        Self(folder)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// Writes a tournament folder whose `start` runs these shell lines.
    pub fn team(&self, name: &str, lines: &str) {
        self.script(&format!("{name}/start"), &format!("# RCSS_PORT\n{lines}"));
    }

    /// Writes a shell script that can be run.
    pub fn script(&self, name: &str, lines: &str) {
        self.write("script", &format!("#!/bin/sh\n{lines}\n"));
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        // A file that this process has had open for writing can be "busy" for a while, since
        // other tests' threads fork; so another process makes it.
        succeed(self.command("install").args(["script", name]));
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).env(MARK, self.0.path());
        command
    }

    /// `elftal` with these arguments, which are split at spaces.
    pub fn elftal(&self, arguments: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_elftal"));
        command.args(arguments.split_whitespace());
        command
    }

    pub fn json(&self, arguments: &str) -> Value {
        json(&succeed(self.elftal(arguments).arg("--json")))
    }

    /// What `elftal` says when it refuses these arguments.
    /// What a command prints.
    pub fn text(&self, arguments: &str) -> String {
        String::from_utf8(succeed(&mut self.elftal(arguments)).stdout).unwrap()
    }

    /// Copies a file or folder of `tests/` to here.
    pub fn copy_in(&self, from: &str, to: &str) {
        let from = format!("{}/tests/{from}", env!("CARGO_MANIFEST_DIR"));
        succeed(self.command("cp").args(["-R", &from, to]));
    }

    pub fn refusal(&self, arguments: &str) -> String {
        fail(&mut self.elftal(arguments))
    }

    /// What `elftal` says when it fails after the shell has run `limits`.
    #[track_caller]
    pub fn refusal_under(&self, limits: &str, arguments: &str) -> String {
        let line = format!("{limits}; exec \"$0\" {arguments}");
        fail(
            self.command("sh")
                .args(["-c", &line, env!("CARGO_BIN_EXE_elftal")]),
        )
    }

    /// What `elftal` says when no file may grow beyond so many blocks of 512 bytes.
    pub fn with_a_full_disk(&self, blocks: u64, arguments: &str) -> String {
        self.refusal_under(&format!("trap '' XFSZ; ulimit -f {blocks}"), arguments)
    }

    /// The id and program of every live process started from here.
    pub fn processes(&self) -> Vec<(u32, PathBuf)> {
        let mark = format!("{MARK}={}\0", self.0.path().display());
        let ours = |entry: fs::DirEntry| {
            let environment = fs::read(entry.path().join("environ")).ok()?;
            String::from_utf8_lossy(&environment).find(&mark)?;
            let program = fs::read_link(entry.path().join("exe")).ok()?;
            Some((entry.file_name().to_str()?.parse().ok()?, program))
        };
        fs::read_dir("/proc")
            .unwrap()
            .flatten()
            .filter_map(ours)
            .collect()
    }

    pub fn count_from(&self, folder: &Path) -> usize {
        self.processes()
            .iter()
            .filter(|(_, program)| program.starts_with(folder))
            .count()
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        for (pid, _) in self.processes() {
            signal("KILL", pid.into());
        }
        let _ = self.command("chmod").args(["-R", "u+w", "."]).status();
    }
}

pub fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {output:?}");
    output
}

pub fn json(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).unwrap()
}

/// Signals a process, or with a negative id a process group.
pub fn signal(name: &str, target: i64) {
    let _ = Command::new("sh")
        .args(["-c", &format!("kill -s {name} -- {target}")])
        .status();
}

/// The limit only keeps a broken test from hanging.
pub fn wait_until(what: &str, mut happened: impl FnMut() -> bool) {
    for _ in 0..6000 {
        if happened() {
            return;
        }
        thread::sleep(Duration::from_millis(20));
    }
    panic!("waited in vain until {what}");
}

#[track_caller]
fn fail(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{command:?}: {output:?}");
    String::from_utf8(output.stderr).unwrap()
}

/// The real server, for the tests that need it.
pub fn rcssserver() -> String {
    std::env::var("RCSSSERVER").expect("RCSSSERVER names the server")
}
