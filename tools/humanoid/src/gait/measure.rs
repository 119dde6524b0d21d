//! A task's trials, summed up.

use std::fmt::Write;
use std::path::PathBuf;

use crate::{Flaws, Progress};
use anyhow::{Result, ensure};
use argh::FromArgs;
use elftal_humanoid::Config;

use crate::gait::rig::Rig;
use crate::gait::trials::{Purpose, Task};

/// Run the optimiser's trials of a task, and print how they went.
#[derive(FromArgs)]
#[argh(subcommand, name = "measure")]
pub struct Measure {
    /// walk, sprint, sidestep, stand, kick, pass, strike, dive, front, back or side
    #[argh(positional)]
    task: Task,
    /// how many trials (default 20)
    #[argh(option, short = 'n', default = "20")]
    trials: u32,
    /// the first trial's seed; odd ones run without the true orientation (default 1)
    #[argh(option, default = "1")]
    seed: u32,
    /// a body.toml with your changes, or a folder arranged like etc/humanoid
    #[argh(option, short = 'c', arg_name = "PATH")]
    config: Option<PathBuf>,
    /// add noise to the senses: 1 for the usual amount (default 0)
    #[argh(option, default = "0.0")]
    noise: f32,
    /// delay them by so many cycles (default 0)
    #[argh(option, default = "0")]
    delay: u8,
    /// write MuJoCo's positions (qpos) to this file, a line a cycle
    #[argh(option, arg_name = "FILE")]
    trace: Option<PathBuf>,
    /// the program rcssservermj (default: $RCSSSERVERMJ, or the installed one)
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
}

impl Measure {
    /// Runs the trials.
    pub fn run(&self, progress: Progress) -> Result<String> {
        ensure!(self.trials >= 1, "--trials must be 1 or more");
        let flaws = Flaws::new(self.noise, self.delay)?;
        let config = self.config.as_deref().map(Config::load).transpose()?;
        let config = config.unwrap_or_default();
        let mut rig = Rig::new(self.server.as_deref())?;
        let (mut outcomes, mut failed) = (Vec::new(), Vec::new());
        rig.traced(self.trace.as_deref(), |rig| {
            for seed in (u64::from(self.seed)..).take(self.trials as usize) {
                progress(outcomes.len() as f32 / self.trials as f32, "")?;
                let outcome = self.task.run(rig, &config, (seed, flaws), Purpose::Measure);
                failed.extend((!outcome.is_success).then_some(seed));
                outcomes.push(outcome);
            }
            Ok(())
        })?;
        let successes = outcomes.len() - failed.len();
        let mut text = format!("{successes} of {} succeeded\n", self.trials);
        if !failed.is_empty() {
            writeln!(text, "failed seeds: {failed:?}")?;
        }
        for (index, (name, _)) in outcomes[0].figures.iter().enumerate() {
            let values = outcomes.iter().map(|outcome| outcome.figures[index].1);
            let mean = values.clone().sum::<f32>() / self.trials as f32;
            let least = values.clone().fold(f32::MAX, f32::min);
            let most = values.fold(f32::MIN, f32::max);
            writeln!(text, "{name}: mean {mean:.2}, from {least:.2} to {most:.2}")?;
        }
        Ok(text)
    }
}
