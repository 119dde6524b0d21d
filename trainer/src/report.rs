//! The sums of a drill.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use crate::Episode;
use crate::intervals::{student, wilson};

/// How a drill has gone so far. It prints as text and serialises as the same figures.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(into = "Figures")]
pub struct Report {
    all: Moments,
    successes: Moments,
    endings: BTreeMap<String, u32>,
    forecasts: u32,
    close_forecasts: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Moments {
    count: u32,
    sum: f64,
    squares: f64,
}

#[derive(Serialize)]
struct Figures {
    episodes: u32,
    successes: u32,
    success_rate: Option<Interval>,
    mean_cycles: Option<Interval>,
    mean_cycles_to_succeed: Option<Interval>,
    forecasts_within_one_cycle: Option<Interval>,
    endings: BTreeMap<String, u32>,
}

/// An estimate with its 95% interval. The mean of one value has none.
#[derive(Clone, Copy, Serialize)]
struct Interval {
    value: f64,
    low: Option<f64>,
    high: Option<f64>,
}

impl Moments {
    fn add(&mut self, value: f64) {
        self.count += 1;
        self.sum += value;
        self.squares += value * value;
    }

    fn mean(self) -> Option<Interval> {
        let count = f64::from(self.count);
        let value = self.sum / count;
        let variance = (self.squares - self.sum * value).max(0.0) / (count - 1.0).max(1.0);
        // Equal times do not prove that there is no spread: 3 in n may still differ by a cycle.
        let margin =
            student(count - 1.0).map(|reach| (reach * (variance / count).sqrt()).max(3.0 / count));
        (self.count > 0).then_some(Interval {
            value,
            low: margin.map(|margin| (value - margin).max(0.0)),
            high: margin.map(|margin| value + margin),
        })
    }
}

fn rate(hits: u32, tries: u32) -> Option<Interval> {
    let value = f64::from(hits) / f64::from(tries);
    let [low, high] = wilson(value, tries.into()).map(Some);
    (tries > 0).then_some(Interval { value, low, high })
}

impl Report {
    /// Counts an episode.
    pub fn add(&mut self, episode: &Episode) {
        let cycles = episode.cycles();
        self.all.add(cycles.into());
        if episode.success {
            self.successes.add(cycles.into());
        }
        *self.endings.entry(episode.ending.to_string()).or_default() += 1;
        if let Some(forecast) = episode.forecast {
            self.forecasts += 1;
            self.close_forecasts += u32::from(episode.success && forecast.abs_diff(cycles) <= 1);
        }
    }

    /// How many episodes have been counted.
    pub fn episodes(&self) -> u32 {
        self.all.count
    }
}

impl From<Report> for Figures {
    fn from(report: Report) -> Self {
        Self {
            episodes: report.all.count,
            successes: report.successes.count,
            success_rate: rate(report.successes.count, report.all.count),
            mean_cycles: report.all.mean(),
            mean_cycles_to_succeed: report.successes.mean(),
            forecasts_within_one_cycle: rate(report.close_forecasts, report.forecasts),
            endings: report.endings,
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figures = Figures::from(self.clone());
        writeln!(out, "{:20}{}", "episodes", figures.episodes)?;
        let rows = [
            ("success", figures.success_rate, 100.0, "%"),
            ("mean cycles", figures.mean_cycles, 1.0, ""),
            ("  to succeed", figures.mean_cycles_to_succeed, 1.0, ""),
            (
                "forecast within 1",
                figures.forecasts_within_one_cycle,
                100.0,
                "%",
            ),
        ];
        for (label, interval, scale, unit) in rows {
            if let Some(Interval { value, low, high }) = interval {
                write!(out, "{label:20}{:.1}{unit}", value * scale)?;
                if let Some((low, high)) = low.zip(high) {
                    write!(
                        out,
                        " (95% interval {:.1} to {:.1})",
                        low * scale,
                        high * scale
                    )?;
                }
                writeln!(out)?;
            }
        }
        let endings = figures.endings.iter();
        let endings: Vec<_> = endings
            .map(|(name, count)| format!("{name} {count}"))
            .collect();
        writeln!(out, "{:20}{}", "endings", endings.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn intervals_match_values_worked_out_by_hand() {
        let near = |a: Option<f64>, b: f64| (a.unwrap() - b).abs() < 1e-3;
        let (half, none) = (rate(50, 100).unwrap(), rate(0, 10).unwrap());
        assert!(near(half.low, 0.4038) && near(half.high, 0.5962));
        assert!(near(none.low, 0.0) && near(none.high, 0.2775));
        let mut moments = Moments::default();
        assert!(moments.mean().is_none() && rate(0, 0).is_none());
        moments.add(8.0);
        assert_eq!(moments.mean().unwrap().high, None);
        moments.add(10.0);
        moments.add(12.0);
        assert!(near(moments.mean().unwrap().high, 14.969));
        assert!(near(student(10.0), 2.228) && near(student(1e8), 1.962));
        assert!((1..2000).map(|it| student(it.into())).rev().is_sorted());
    }
}
