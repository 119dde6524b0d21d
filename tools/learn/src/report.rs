//! A fit as text: for people, and as a settings table.

use std::fmt::{self, Write};

use crate::Fit;

/// The calibration table sorts the held-out cases by prediction into this many groups of equal size.
const GROUPS: usize = 5;

impl Fit {
    /// The fitted numbers as a table of a settings file, each with its allowed range.
    pub fn table(&self) -> String {
        let ([before, after], held_out) = (self.losses(), self.trials[1].len());
        let mut text = format!(
            "# {} cases; loss on {held_out} others {before:.4} before, {after:.4} after.\n[{}]\n",
            self.trained_on,
            self.model.table()
        );
        for (key, range, [_, value]) in &self.numbers {
            let name = key.rsplit('.').next().unwrap_or(key);
            writeln!(
                text,
                "{name} = {value:.6} # [{}, {}]",
                range.start(),
                range.end()
            )
            .ok();
        }
        text
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "{}: fitted to {} cases, judged on {} others",
            self.model,
            self.trained_on,
            self.trials[1].len()
        )?;
        for (key, _, [before, after]) in &self.numbers {
            writeln!(out, "  {key:42} {before:9.4} -> {after:.4}")?;
        }
        for ((label, trials), loss) in ["before", "after"]
            .into_iter()
            .zip(&self.trials)
            .zip(self.losses())
        {
            let mut sorted = trials.clone();
            sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
            write!(out, "  {label:6} loss {loss:.4}; predicted/observed")?;
            for group in sorted.chunks(sorted.len().div_ceil(GROUPS).max(1)) {
                let mean = |part: fn(&(f32, f32)) -> f32| {
                    group.iter().map(part).sum::<f32>() / group.len() as f32
                };
                write!(
                    out,
                    "  {:.2}/{:.2}",
                    mean(|trial| trial.0),
                    mean(|trial| trial.1)
                )?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
