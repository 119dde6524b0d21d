//! `elftal-gait`: optimises, measures and tries out the humanoid's gait and motions.

mod folder;
mod knobs;
mod mujoco;
mod optimise;
mod rig;
mod trials;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::settings::read_text;
use elftal_humanoid::body::{BodyTuning, Motion, Movement};
use glam::{Quat, Vec3};

use folder::Folder;
use optimise::Optimise;
use rig::{DROP_HEIGHT, Rig};
use trials::{Outcome, Purpose, Task, cycles};

/// Optimise, measure and try out the humanoid's gait and motions on the physics of an installed 3D server.
#[derive(FromArgs)]
struct Options {
    /// the Python that has rcsssmj installed (default python3)
    #[argh(option, default = "\"python3\".into()")]
    python: PathBuf,
    /// the folder with body.toml and motions/ (default etc/humanoid)
    #[argh(option, default = "\"etc/humanoid\".into()")]
    folder: PathBuf,
    /// write MuJoCo's positions (qpos) to this file, a line a cycle; for measure and play
    #[argh(option)]
    trace: Option<PathBuf>,
    #[argh(subcommand)]
    command: Command,
}

#[derive(FromArgs)]
#[argh(subcommand)]
enum Command {
    Optimise(Optimise),
    Measure(Measure),
    Play(Play),
    Convert(Convert),
}

/// Run a task's trials, and print how they went.
#[derive(FromArgs)]
#[argh(subcommand, name = "measure")]
struct Measure {
    /// walk, sprint, stand, kick, pass, front, back or side
    #[argh(positional)]
    task: Task,
    /// how many trials (default 20)
    #[argh(option, short = 'n', default = "20")]
    trials: u32,
    /// the first trial's seed; odd ones run without the true orientation (default 1)
    #[argh(option, default = "1")]
    seed: u32,
}

/// Play a motion on a standing robot, and print where its torso ends.
#[derive(FromArgs)]
#[argh(subcommand, name = "play")]
struct Play {
    /// a .toml, .xml or .motion file
    #[argh(positional)]
    file: PathBuf,
}

/// Print a motion of any kind in the TOML form. This needs no server.
#[derive(FromArgs)]
#[argh(subcommand, name = "convert")]
struct Convert {
    /// a .toml, .xml or .motion file
    #[argh(positional)]
    file: PathBuf,
}

fn main() -> ExitCode {
    match run(&argh::from_env()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("elftal-gait: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    let folder = || Folder::read(&options.folder);
    match &options.command {
        Command::Convert(Convert { file }) => read_motion(file).map(|motion| print!("{motion}")),
        Command::Optimise(optimise) => {
            optimise.run(&mut Rig::new(&options.python)?, &mut folder()?)
        }
        Command::Measure(measure) => traced(options, |rig| measure.run(rig, &folder()?.tuning()?)),
        Command::Play(play) => traced(options, |rig| play.run(rig, &folder()?.tuning()?)),
    }
}

fn traced(options: &Options, job: impl FnOnce(&mut Rig) -> Result<()>) -> Result<()> {
    let mut rig = Rig::new(&options.python)?;
    rig.trace = options.trace.as_ref().map(|_| String::new());
    job(&mut rig)?;
    if let Some((path, trace)) = options.trace.as_ref().zip(rig.trace) {
        std::fs::write(path, trace).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn read_motion(file: &Path) -> Result<Motion> {
    Ok(Motion::parse(&file.to_string_lossy(), &read_text(file)?)?)
}

impl Measure {
    fn run(&self, rig: &mut Rig, tuning: &BodyTuning) -> Result<()> {
        ensure!(self.trials >= 1, "--trials must be 1 or more");
        let seeds = (u64::from(self.seed)..).take(self.trials as usize);
        let trial = |seed| self.task.run(rig, tuning, seed, Purpose::Measure);
        let outcomes: Vec<Outcome> = seeds.clone().map(trial).collect();
        let failures = seeds
            .zip(&outcomes)
            .filter(|(_, outcome)| !outcome.is_success);
        let failed: Vec<u64> = failures.map(|(seed, _)| seed).collect();
        println!(
            "{} of {} succeeded",
            outcomes.len() - failed.len(),
            outcomes.len()
        );
        if !failed.is_empty() {
            println!("failed seeds: {failed:?}");
        }
        for (index, (name, _)) in outcomes[0].figures.iter().enumerate() {
            let values = outcomes.iter().map(|outcome| outcome.figures[index].1);
            let mean = values.clone().sum::<f32>() / self.trials as f32;
            let least = values.clone().fold(f32::MAX, f32::min);
            let most = values.fold(f32::MIN, f32::max);
            println!("{name}: mean {mean:.2}, from {least:.2} to {most:.2}");
        }
        Ok(())
    }
}

impl Play {
    fn run(&self, rig: &mut Rig, tuning: &BodyTuning) -> Result<()> {
        let motion = read_motion(&self.file)?;
        let stand =
            |rig: &mut Rig, time| (0..cycles(time)).for_each(|_| rig.cycle(Movement::Stand));
        rig.start(tuning, Quat::IDENTITY, DROP_HEIGHT, true);
        stand(rig, 1.0);
        let (start, duration) = (rig.torso(), motion.duration());
        rig.body.play(motion);
        stand(rig, duration);
        let (shift, height) = (rig.torso() - start, rig.torso().z);
        let tilt = (rig.orientation() * Vec3::Z)
            .angle_between(Vec3::Z)
            .to_degrees();
        println!(
            "after {duration:.2} s the torso is {:.2} m ahead, {:.2} m to the left, {height:.2} m high and tilted by {tilt:.0} degrees",
            shift.x, shift.y
        );
        Ok(())
    }
}
