//! `elftal rerun`: a flight recording, played to today's build.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::agent::{Agent, Insight, Setup};
use elftal_common::protocol::GameTime;
use elftal_common::runtime::recording::{EXTENSION, Entry, Reader};
use elftal_common::runtime::{Role, belief_line};
use elftal_common::settings::Settings;
use log::LevelFilter;

/// Feed a flight recording to its agent, and say where the commands first differ.
#[derive(FromArgs)]
#[argh(subcommand, name = "rerun")]
pub struct Args {
    /// a recording, or a folder of them
    #[argh(positional)]
    recording: PathBuf,
    /// show each decision, compare and log only from this cycle on
    #[argh(option)]
    from: Option<u32>,
    /// stop after this cycle
    #[argh(option)]
    to: Option<u32>,
    /// use these settings, not the recorded ones
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// write the beliefs of this run to a file, as JSON Lines
    #[argh(option)]
    beliefs: Option<PathBuf>,
}

/// How one recording compared.
#[derive(Default)]
struct Comparison {
    answers: u64,
    different: u64,
    /// When, what was recorded and what was sent now.
    first: Option<(GameTime, String, String)>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        ensure!(
            self.from.unwrap_or(0) <= self.to.unwrap_or(u32::MAX),
            "--from is after --to"
        );
        let paths = recordings(&self.recording)?;
        let settings = self.config.as_ref().map(Settings::load).transpose()?;
        let mut beliefs = self.beliefs_file(&paths)?;
        let mut differing = 0;
        for path in &paths {
            let mut reader = Reader::open(path)?;
            let mut setup = reader.header.setup();
            setup.settings = settings.clone().unwrap_or(setup.settings);
            let mut agent = build(reader.header.role, &setup)?;
            let comparison = self.compare(&mut *agent, &mut reader, &mut beliefs)?;
            if reader.was_cut_short() {
                log::warn!(target: "wire", "{} is cut short", path.display());
            }
            show(format_args!("{}: {comparison}", path.display()))?;
            differing += usize::from(comparison.different > 0);
        }
        if let Some(file) = &mut beliefs {
            file.flush().context("cannot write the beliefs")?;
        }
        ensure!(
            differing == 0,
            "{differing} of {} did not re-run as recorded",
            paths.len()
        );
        Ok(())
    }

    fn beliefs_file(&self, recordings: &[PathBuf]) -> Result<Option<BufWriter<File>>> {
        let Some(path) = &self.beliefs else {
            return Ok(None);
        };
        ensure!(
            !(path.is_file() && Reader::open(path).is_ok()),
            "--beliefs would overwrite the recording {}",
            path.display()
        );
        // Nothing is overwritten for a run that cannot start.
        recordings
            .iter()
            .try_for_each(|path| Reader::open(path).map(drop))?;
        let file =
            File::create(path).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(Some(BufWriter::new(file)))
    }

    fn compare(
        &self,
        agent: &mut dyn Agent,
        reader: &mut Reader,
        beliefs: &mut Option<impl Write>,
    ) -> Result<Comparison> {
        let (mut comparison, log_level) = (Comparison::default(), log::max_level());
        let mut reached = self.from.is_none();
        for entry in reader {
            let time = agent.identity().map(|who| who.time).unwrap_or_default();
            if self.to.is_some_and(|to| time.cycle > to) {
                break;
            }
            if !reached && Some(time.cycle) >= self.from {
                reached = true;
                elftal_rerun_from();
            }
            log::set_max_level(if reached { log_level } else { LevelFilter::Off });
            let commands = entry.replay(agent);
            if !reached || (commands.is_empty() && entry.commands.is_empty()) {
                continue;
            }
            let insight = entry.insight.as_ref().and_then(|_| agent.insight());
            if let Some((file, insight)) = beliefs.as_mut().zip(insight.as_ref()) {
                writeln!(file, "{}", belief_line(insight)).context("cannot write the beliefs")?;
            }
            if self.from.is_some() {
                show_answer(time, &commands, insight)?;
            }
            comparison.add(time, entry, commands);
        }
        log::set_max_level(log_level);
        Ok(comparison)
    }
}

/// A place for a debugger's breakpoint, reached just before the decision of cycle `--from`.
#[inline(never)]
fn elftal_rerun_from() {
    std::hint::black_box(());
}

fn recordings(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == EXTENSION));
    paths.sort();
    ensure!(
        !paths.is_empty(),
        "{} holds no .{EXTENSION} file",
        path.display()
    );
    Ok(paths)
}

fn build(role: Role, setup: &Setup) -> Result<Box<dyn Agent>> {
    Ok(match role {
        Role::Player => Box::new(elftal_player::agent(setup)?),
        Role::Goalie => Box::new(elftal_goalie::agent(setup)?),
        Role::Coach => Box::new(elftal_coach::agent(setup)?),
        Role::Trainer => Box::new(elftal_trainer::agent(setup)?),
        Role::Pupil => Box::new(elftal_trainer::pupil(setup)?),
    })
}

fn show_answer(time: GameTime, commands: &str, insight: Option<Insight>) -> Result<()> {
    match insight {
        Some(insight) => show(format_args!("{time} {commands} {}", insight.reason)),
        None => show(format_args!("{time} {commands}")),
    }
}

fn show(line: std::fmt::Arguments) -> Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        printed => printed.context("cannot print"),
    }
}

impl Comparison {
    fn add(&mut self, time: GameTime, entry: Entry, commands: String) {
        self.answers += 1;
        if commands != entry.commands {
            self.different += 1;
            self.first.get_or_insert((time, entry.commands, commands));
        }
    }
}

impl std::fmt::Display for Comparison {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            answers,
            different,
            first,
        } = self;
        match first {
            None if *answers == 0 => write!(out, "no commands to compare"),
            None => write!(out, "all {answers} answers are as recorded"),
            Some((time, recorded, now)) => write!(
                out,
                "{different} of {answers} answers differ, the first at {time}\n  recorded {}\n  now      {now}",
                recorded.replace(char::is_control, "?")
            ),
        }
    }
}
