//! Learning a reflex by trial and error.

mod net;
mod ppo;
mod pupil;

use std::num::NonZero;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use anyhow::{Context, Error, Result, ensure};
use argh::FromArgs;
use elftal_common::files;
use elftal_common::settings::{Version, read_text};
use elftal_humanoid::Config;
use elftal_humanoid::body::reflex::{INPUTS, OUTPUTS, Reflex, Skill};
use rand::SeedableRng;
use rand_pcg::Pcg32;
use serde::Deserialize;
use serde_json::json;

use crate::Progress;
use crate::gait::folder::Folder;
use crate::gait::rig::Rig;
use crate::gait::trials::{Outcome, practise};
use crate::noise::Flaws;
use net::Net;
use ppo::{Course, Student};
pub(super) use pupil::{Pupil, Truth};

/// The trials' seeds start here, far above those of `measure` and `optimise`.
const FIRST_SEED: u64 = 1 << 56;
/// The result is compared with the start on this many times a round's trials.
const FINAL_ROUNDS: u64 = 4;
const ROUNDS_A_SAVE: u32 = 20;
/// A new reflex starts with trials of this share of the full speeds and pushes.
const EASIEST: f32 = 0.45;
/// They grow by so much after a round in which this share of the trials succeeded.
const HARDER: (f32, f32) = (0.01, 0.55);

/// Learn the reflex of the walk or the kick, and write it into the folder if it beats the old one.
#[derive(FromArgs)]
#[argh(subcommand, name = "learn")]
pub struct Learn {
    /// walk or kick
    #[argh(positional, from_str_fn(skill))]
    skill: Skill,
    /// a folder arranged like etc/humanoid; a new one starts from the built-in files
    #[argh(positional)]
    folder: PathBuf,
    /// how many rounds; a later run goes on from there (default 500)
    #[argh(option, default = "500")]
    rounds: u32,
    /// trials in a round (default 24)
    #[argh(option, default = "24")]
    trials: u16,
    /// how far the reflex changes in a round; end with a small one (default 0.03)
    #[argh(option, default = "0.03")]
    stride: f32,
    /// start from a reflex that does nothing, and with easy trials
    #[argh(switch)]
    afresh: bool,
    /// the same seed gives the same trials (default 1)
    #[argh(option, default = "1")]
    seed: u16,
    /// the program rcssservermj (default: $RCSSSERVERMJ, or the installed one)
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
}

fn skill(name: &str) -> Result<Skill, String> {
    let found = Skill::ALL
        .into_iter()
        .find(|skill| Path::new(skill.file()).file_stem() == Some(name.as_ref()));
    found.ok_or_else(|| "the reflexes are walk and kick".to_owned())
}

/// Where learning stands. It is saved in the folder `learning`.
#[derive(Deserialize)]
struct Standing {
    #[serde(rename = "version")]
    _version: Version,
    rounds: u32,
    hardness: f32,
    student: Student,
}

impl Learn {
    /// Learns. A run that is stopped changes no reflex, and the next goes on from its last save.
    pub fn run(&self, progress: Progress) -> Result<String> {
        ensure!(self.rounds >= 1, "--rounds must be 1 or more");
        ensure!(
            (4..=1000).contains(&self.trials),
            "--trials is from 4 to 1000"
        );
        ensure!(
            self.stride > 0.0 && self.stride <= 1.0,
            "--stride must be above 0, and at most 1"
        );
        let mut folder = Folder::read(&self.folder)?;
        let old = folder.config()?;
        let mut config = old.clone();
        let mut standing = self.take_up(config.body.reflex_mut(self.skill))?;
        let cores = thread::available_parallelism()
            .map_or(1, NonZero::get)
            .min(self.trials.into());
        let mut rigs: Vec<_> = (0..cores)
            .map(|_| Rig::new(self.server.as_deref()))
            .collect::<Result<_>>()?;
        for done in 1..=self.rounds {
            let report = self.round(&mut standing, &mut rigs, &mut config)?;
            log::info!("{report}");
            if done % ROUNDS_A_SAVE == 0 || done == self.rounds {
                self.save(&standing)?;
            }
            progress(done as f32 / self.rounds as f32, &report)?;
        }
        let file = self.skill.file();
        folder
            .files
            .insert(file.to_owned(), standing.reflex()?.text());
        let fresh = self.seeds(standing.rounds, FINAL_ROUNDS);
        let [before, after] = [old, folder.config()?].map(|config| {
            let outcomes = on_all(&mut rigs, fresh.clone(), |rig, seed| {
                practise(self.skill, rig, &config, (seed, flaws(seed)), 1.0)
            });
            mean(&outcomes, |it| it.cost)
        });
        folder.keep_if_better(file, before.into(), after.into())
    }

    fn course(&self) -> Course {
        match self.skill {
            Skill::Walk => Course {
                actor_widths: [INPUTS, 128, 96, OUTPUTS],
                discount: 0.98,
                trace: 0.9,
            },
            Skill::Kick => Course {
                actor_widths: [INPUTS, 96, 64, OUTPUTS],
                discount: 1.0,
                trace: 0.92,
            },
        }
    }

    fn round(
        &self,
        standing: &mut Standing,
        rigs: &mut [Rig],
        config: &mut Config,
    ) -> Result<String> {
        *config.body.reflex_mut(self.skill) = standing.reflex()?;
        let (seeds, spreads) = (self.seeds(standing.rounds, 1), standing.student.spreads());
        let played = on_all(rigs, seeds.clone(), |rig, seed| {
            rig.pupil = Some(Pupil::new(self.skill, spreads, flaws(seed), seed));
            let outcome = practise(
                self.skill,
                rig,
                config,
                (seed, flaws(seed)),
                standing.hardness,
            );
            (
                outcome,
                rig.pupil
                    .take()
                    .map(|pupil| pupil.samples)
                    .unwrap_or_default(),
            )
        });
        let (outcomes, trials): (Vec<_>, Vec<_>) = played.into_iter().unzip();
        standing
            .student
            .study(&trials, &self.course(), self.stride, seeds.start);
        standing.rounds += 1;
        let successes = mean(&outcomes, |it| it.is_success.into());
        if successes >= HARDER.1 {
            standing.hardness = (standing.hardness + HARDER.0).min(1.0);
        }
        Ok(format!(
            "round {}: hardness {:.2}, successes {successes:.2}, cost {:.3}",
            standing.rounds,
            standing.hardness,
            mean(&outcomes, |it| it.cost)
        ))
    }

    fn seeds(&self, round: u32, count: u64) -> Range<u64> {
        let first = FIRST_SEED + (u64::from(self.seed) << 40) + u64::from(round) * 4096;
        first..first + count * u64::from(self.trials)
    }

    fn save_path(&self) -> PathBuf {
        let name = Path::new(self.skill.file()).file_name().unwrap_or_default();
        self.folder.join("learning").join(name)
    }

    fn take_up(&self, reflex: &Reflex) -> Result<Standing> {
        let path = self.save_path();
        if path.exists() {
            let shown = path.display();
            ensure!(
                !self.afresh,
                "{shown} holds earlier learning; to start afresh, delete it or name another folder"
            );
            let saved: Standing = serde_json::from_str(&read_text(&path)?)
                .with_context(|| format!("cannot go on from {shown}"))?;
            ensure!(
                saved.student.is_whole() && (0.1..=1.0).contains(&saved.hardness),
                "cannot go on from {shown}: it is damaged"
            );
            return Ok(saved);
        }
        let random = &mut Pcg32::seed_from_u64(self.seed.into());
        let (actor, hardness) = match self.afresh {
            true => (Net::random(&self.course().actor_widths, random), EASIEST),
            false => (Net::of(reflex.layers()), 1.0),
        };
        Ok(Standing {
            _version: Version,
            rounds: 0,
            hardness,
            student: Student::new(actor, random),
        })
    }

    fn save(
        &self,
        Standing {
            rounds,
            hardness,
            student,
            ..
        }: &Standing,
    ) -> Result<()> {
        let (path, saved) = (
            self.save_path(),
            json!({"version": 1, "rounds": rounds, "hardness": hardness, "student": student}),
        );
        path.parent().map(files::make_folder).transpose()?;
        Ok(files::write(path, saved.to_string())?)
    }
}

impl Standing {
    fn reflex(&self) -> Result<Reflex> {
        Reflex::new(self.student.actor.layers())
            .map_err(Error::msg)
            .context("the learning has run wild; try a smaller --stride")
    }
}

/// A quarter of the trials have noise and delay. Those are also without the true orientation.
fn flaws(seed: u64) -> Flaws {
    if seed % 4 == 3 {
        Flaws::USUAL
    } else {
        Flaws::default()
    }
}

fn mean(outcomes: &[Outcome], figure: impl Fn(&Outcome) -> f32) -> f32 {
    outcomes.iter().map(figure).sum::<f32>() / outcomes.len() as f32
}

/// A trial for each seed, on a thread for each rig. The results do not depend on how many there are.
fn on_all<T: Send>(
    rigs: &mut [Rig],
    seeds: Range<u64>,
    trial: impl Fn(&mut Rig, u64) -> T + Sync,
) -> Vec<T> {
    let (seeds, trial) = (&Mutex::new(seeds), &trial);
    let mut results: Vec<_> = thread::scope(|scope| {
        let next = || seeds.lock().ok()?.next();
        let workers = Vec::from_iter(rigs.iter_mut().map(|rig| {
            scope.spawn(move || {
                Vec::from_iter(std::iter::from_fn(next).map(|seed| (seed, trial(rig, seed))))
            })
        }));
        workers
            .into_iter()
            .flat_map(|worker| {
                worker
                    .join()
                    .unwrap_or_else(|why| std::panic::resume_unwind(why))
            })
            .collect()
    });
    results.sort_by_key(|&(seed, _)| seed);
    results.into_iter().map(|(_, result)| result).collect()
}
