//! Counting agreements.

use std::collections::BTreeMap;
use std::fmt;

use elftal_common::protocol::GameTime;

/// The disagreements of each kind that are spelt out.
const EXAMPLES: u32 = 6;
/// With fewer samples than this, a ratio says little.
const ENOUGH: u32 = 500;

#[derive(Default)]
pub(super) struct Tally {
    pub time: GameTime,
    /// Cases and disagreements.
    checks: BTreeMap<&'static str, (u32, u32)>,
    /// Cases, and the sums of rcssserver's amounts and ours.
    amounts: BTreeMap<&'static str, (u32, [f64; 2])>,
}

impl Tally {
    pub(super) fn check(
        &mut self,
        name: &'static str,
        agrees: bool,
        detail: impl FnOnce() -> String,
    ) {
        let (cases, misses) = self.checks.entry(name).or_default();
        *cases += 1;
        *misses += u32::from(!agrees);
        if !agrees && *misses <= EXAMPLES {
            println!("{} {name}: {}", self.time, detail());
        }
    }

    pub(super) fn equal<T: PartialEq + fmt::Debug>(
        &mut self,
        name: &'static str,
        real: T,
        ours: T,
    ) {
        self.check(name, real == ours, || format!("{real:?}, ours {ours:?}"));
    }

    /// For what is left to chance, and so can agree only on average.
    pub(super) fn weigh(&mut self, name: &'static str, real: f32, ours: f32) {
        let (cases, sums) = self.amounts.entry(name).or_default();
        *cases += 1;
        *sums = [sums[0] + f64::from(real), sums[1] + f64::from(ours)];
    }

    pub(super) fn count(&self, name: &str) -> u32 {
        self.checks[name].0
    }

    pub(super) fn share(&self, name: &str) -> f64 {
        let (cases, misses) = self.checks[name];
        f64::from(cases - misses) / f64::from(cases)
    }

    pub(super) fn shares(&self) -> impl Iterator<Item = (&str, f64)> {
        self.checks.keys().map(|name| (*name, self.share(name)))
    }

    pub(crate) fn ratios(&self) -> impl Iterator<Item = (&str, f64)> {
        let telling = self.amounts.iter().filter(|(_, sums)| sums.0 >= ENOUGH);
        telling.map(|(name, (_, [real, ours]))| (*name, ours / real))
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, (cases, misses)) in &self.checks {
            let percent = 100.0 * self.share(name);
            writeln!(
                out,
                "{name:32}{cases:9} cases{misses:6} differ{percent:9.3}%"
            )?;
        }
        for (name, ratio) in self.ratios() {
            let cases = self.amounts[name].0;
            writeln!(out, "{name:32}{cases:9} cases, ours/real{ratio:7.3}")?;
        }
        Ok(())
    }
}
