//! A drill's interval must hold for all seeds, and not only for the one that was played.

use crate::sandbox::Sandbox;

const SEEDS: u32 = 20;
const EPISODES: u32 = 200;

#[test]
fn the_intervals_of_many_seeds_cover_the_pooled_rate() {
    let sandbox = Sandbox::new();
    let drill = |seed| format!("drill outplay --in-process -n {EPISODES} --seed {seed}");
    let successes = (1..=SEEDS).map(|seed| sandbox.json(&drill(seed))["successes"].as_f64());
    let rates = Vec::from_iter(successes.map(|count| count.unwrap() / f64::from(EPISODES)));
    let pooled = rates.iter().sum::<f64>() / f64::from(SEEDS);
    let variance = pooled * (1.0 - pooled) / f64::from(EPISODES);
    let squares = rates.iter().map(|rate| (rate - pooled).powi(2) / variance);
    // Independent episodes make this chi-squared with 19 degrees, which passes 44 once in a thousand.
    assert!(squares.sum::<f64>() < 44.0, "{rates:?}");
}
