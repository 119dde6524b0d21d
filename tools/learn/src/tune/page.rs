//! What a tuning's page shows.

use anyhow::Result;

use super::progress::{Progress, mean};
use crate::page::{Page, Plot};

pub(super) fn write(progress: &Progress) -> Result<()> {
    let generations = || progress.generations.iter();
    let means = generations().map(|generation| mean(&generation.gains));
    let dots = (1..)
        .zip(generations())
        .flat_map(|(number, generation)| generation.gains.iter().map(move |&gain| (number, gain)));
    let numbers = progress.keys.iter().enumerate().map(|(index, key)| {
        let later = generations().map(|generation| generation.values[index]);
        Plot {
            caption: key.clone(),
            line: [progress.start[index]]
                .into_iter()
                .chain(later)
                .enumerate()
                .collect(),
            dots: Vec::new(),
        }
    });
    let page = Page {
        title: "Tuning",
        verdict: &progress.verdict(),
        note: &format!(
            "The pool: {}. Each plot runs by generation.",
            progress.pool.join(", ")
        ),
        gain: Plot {
            caption: format!(
                "Gain over the start, in {}: each candidate, and their mean",
                progress.unit
            ),
            line: [0.0].into_iter().chain(means).enumerate().collect(),
            dots: dots.collect(),
        },
        numbers: numbers.collect(),
    };
    page.write(&progress.page)
}
