//! A robot's recording, played to today's build.

use std::fmt;
use std::ops::RangeInclusive;
use std::path::Path;

use anyhow::{Context, Result};
use elftal_humanoid::body::Seconds;
use elftal_humanoid::protocol::Perception;
use elftal_humanoid::runtime::recording::Reader;
use elftal_humanoid::{Config, Humanoid, Posture, Thought};

/// How today's answers compare with the recorded ones.
#[derive(Debug, Default)]
pub struct Comparison {
    /// How many were compared.
    pub cycles: usize,
    /// The server's time at the first that differs.
    pub first_difference: Option<Seconds>,
    /// Whether the file ends in the middle of a cycle.
    pub cut_short: bool,
}

/// Feeds a recording to a new robot, with the recorded settings or with `config`. Within `times` of the
/// server's clock it compares the answers, and gives `show` a line for each decision.
pub fn rerun(
    path: &Path,
    config: Option<Config>,
    times: RangeInclusive<Seconds>,
    mut show: impl FnMut(String) -> Result<()>,
) -> Result<Comparison> {
    let mut reader = Reader::open(path)?;
    let recorded = || {
        reader
            .config()
            .context("this build cannot read the recorded settings; give others with --config")
    };
    let config = config.map_or_else(recorded, Ok)?;
    let mut robot = Humanoid::new(reader.identity(), &config);
    let (mut comparison, mut time) = (Comparison::default(), 0.0);
    for (message, recorded) in &mut reader {
        let now = Perception::parse(&message).ok().and_then(|it| it.time);
        time = now.map_or(time, |now| now.seconds() as Seconds);
        if time > *times.end() {
            break;
        }
        let answer = robot.answer(&message);
        if time < *times.start() {
            continue;
        }
        comparison.cycles += 1;
        if answer != recorded {
            comparison.first_difference.get_or_insert(time);
        }
        if let Some((thought, posture)) = robot.insight() {
            show(line(time, thought, posture))?;
        }
    }
    comparison.cut_short = reader.was_cut_short();
    Ok(comparison)
}

fn line(time: Seconds, thought: &Thought, posture: &Posture) -> String {
    let unknown = || "unknown".to_owned();
    let pose = thought.pose.map_or_else(unknown, |it| {
        format!(
            "{:.2} {:.2} {:.0}",
            it.position.x,
            it.position.y,
            it.heading.degrees()
        )
    });
    let ball = thought
        .ball
        .map_or_else(unknown, |it| format!("{:.2} {:.2}", it.x, it.y));
    let Thought {
        job,
        reason,
        request,
        ..
    } = thought;
    format!(
        "{time:.2} at {pose}, ball {ball}, {:?}, {job:?}: {reason}, {:.2?}",
        posture.state, request.movement
    )
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.first_difference {
            None => write!(f, "all {} cycles re-ran as recorded", self.cycles)?,
            Some(time) => write!(f, "the commands first differ at {time:.2} s")?,
        }
        f.write_str(if self.cut_short {
            "; the file is cut short"
        } else {
            ""
        })
    }
}
