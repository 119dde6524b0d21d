//! Starting our programs, and reading how they ended.

use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

pub const ELFTAL: &str = env!("CARGO_BIN_EXE_elftal");
pub const PLAYER: &str = env!("CARGO_BIN_EXE_elftal-player");
pub const GOALIE: &str = env!("CARGO_BIN_EXE_elftal-goalie");
pub const COACH: &str = env!("CARGO_BIN_EXE_elftal-coach");

/// Only a test that is failing anyway waits this long.
pub const TIMEOUT: Duration = Duration::from_secs(60);

/// A child that does not outlive a failed test.
pub struct Process(Child);

/// How a process ended.
#[derive(Debug)]
pub struct Ending {
    pub code: Option<i32>,
    pub errors: String,
}

impl Process {
    pub fn start(command: &mut Command) -> Self {
        command.env_remove("RUST_LOG").stdout(Stdio::null());
        Self(command.stderr(Stdio::piped()).spawn().unwrap())
    }

    /// An agent that joins the server at this loopback port.
    pub fn agent(program: &str, port: u16, flags: &[&str]) -> Self {
        Self::start(
            Command::new(program)
                .args(["-p", &port.to_string()])
                .args(flags),
        )
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.0), signal).unwrap();
    }

    pub fn ending(self) -> Ending {
        self.ending_within(TIMEOUT)
    }

    pub fn ending_within(mut self, timeout: Duration) -> Ending {
        let mut pipe = self.0.stderr.take().unwrap();
        let errors = std::thread::spawn(move || {
            let mut errors = String::new();
            pipe.read_to_string(&mut errors).map(|_| errors)
        });
        let started = Instant::now();
        loop {
            if let Some(status) = self.0.try_wait().unwrap() {
                let errors = errors.join().unwrap().unwrap();
                return Ending {
                    code: status.code(),
                    errors,
                };
            }
            assert!(started.elapsed() < timeout, "the process does not end");
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

impl Ending {
    /// On a busy machine any agent may have had to say that it is waiting.
    pub fn complaints(&self) -> Vec<&str> {
        self.errors
            .lines()
            .filter(|line| !line.contains(": waiting for "))
            .collect()
    }

    #[track_caller]
    pub fn assert_failed_in_one_line(&self, saying: &str) {
        let one_line = self.complaints().len() == 1 && self.errors.contains(saying);
        assert!(self.code == Some(1) && one_line, "{saying}: {self:?}");
    }

    #[track_caller]
    pub fn assert_clean(&self) {
        assert_eq!((self.code, self.complaints()), (Some(0), Vec::new()));
    }
}

/// Runs `elftal` in a folder: whether it succeeded, and what it printed on both streams.
pub fn elftal(folder: &Path, args: &[&str]) -> (bool, String) {
    let output = Command::new(ELFTAL)
        .current_dir(folder)
        .args(args)
        .output()
        .unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.success(), printed)
}

/// A temporary folder with a space in its name.
pub fn scratch() -> tempfile::TempDir {
    tempfile::TempDir::with_prefix("elftal agents ").unwrap()
}

/// Writes a settings file, and gives its path.
pub fn settings_file(folder: &Path, text: &str) -> String {
    let path = folder.join("my settings.toml");
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}
