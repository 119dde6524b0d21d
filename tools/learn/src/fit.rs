//! Fitting one model, and judging it on cases that the fit has not seen.

use std::ops::RangeInclusive;

use elftal_common::settings::{Error, Settings};
use elftal_common::skills::{Planner, Scene, Skills};

use crate::Model;
use crate::cases::{Case, Cases, Question};

/// One in this many logs is held out or, with fewer logs than that, one in this many stretches of each.
pub(crate) const FOLDS: usize = 4;
pub(crate) const STRETCH: u32 = 300;
/// Fewer cases than this say less than the numbers that they would replace.
const MIN_CASES: usize = 100;
/// The first and the last step of the search, as shares of each number's range.
const STEPS: [f64; 2] = [0.1, 0.0005];

/// A prediction and what happened.
pub(crate) type Trial = (f32, f32);

/// A fitted model beside the one that it would replace.
pub struct Fit {
    pub(crate) model: Model,
    pub(crate) trained_on: usize,
    /// Each key, its range, and its value before and after.
    pub(crate) numbers: Vec<(&'static str, RangeInclusive<f64>, [f64; 2])>,
    /// The held-out cases, before and after.
    pub(crate) trials: [Vec<Trial>; 2],
}

impl Fit {
    /// The mean loss on the held-out cases, before and after.
    pub fn losses(&self) -> [f32; 2] {
        self.trials
            .each_ref()
            .map(|trials| mean_loss(self.model, trials))
    }
}

fn mean_loss(model: Model, trials: &[Trial]) -> f32 {
    (trials
        .iter()
        .map(|&(predicted, outcome)| f64::from(model.loss(predicted, outcome)))
        .sum::<f64>()
        / trials.len() as f64) as f32
}

/// Which logs are held out, if there are enough. Those with the same player types stay together, since
/// they may be a pair of a series or copies of one match.
fn held_out_logs(logs: &[Cases]) -> Option<Vec<bool>> {
    let (mut kinds, mut groups) = (Vec::new(), Vec::new());
    for types in logs.iter().map(|log| &log.world.params.types) {
        let known = kinds.iter().position(|kind| *kind == types);
        groups.push(known.unwrap_or(kinds.len()));
        kinds.extend(known.is_none().then_some(types));
    }
    let folds = kinds.len().min(FOLDS);
    let held_out = groups.into_iter().map(|group| group % folds == folds - 1);
    (logs.len() >= FOLDS && folds > 1).then(|| held_out.collect())
}

fn try_out(
    model: Model,
    logs: &mut [Cases],
    settings: &Settings,
    held_out: bool,
) -> Result<Vec<Trial>, Error> {
    let (skills, planner) = (Skills::new(settings)?, Planner::new(settings)?);
    let (whole_logs, mut trials) = (held_out_logs(logs), Vec::new());
    for (index, Cases { world, cases }) in logs.iter_mut().enumerate() {
        let is_held_out = |case: &Case| match &whole_logs {
            Some(held_out) => held_out[index],
            None => (case.cycle / STRETCH) as usize % FOLDS == FOLDS - 1,
        };
        for case in cases
            .iter()
            .filter(|case| case.model == model && is_held_out(case) == held_out)
        {
            world.ball = case.ball;
            world.opponents.clone_from(&case.opponents);
            let predicted = match case.question {
                Question::Survival(kind, velocity, cycles) => {
                    Scene::now(&skills, world).survival(kind, velocity, cycles)
                }
                Question::OnTarget(aim) => Scene::now(&skills, world).on_target(aim),
                Question::Worth => planner.values().of_possession(case.ball.position.value),
            };
            trials.push((predicted, case.outcome));
        }
    }
    Ok(trials)
}

/// Fits `model` by a compass search from the numbers in `settings`; `None` if the logs have too few cases of it.
pub fn fit(model: Model, logs: &mut [Cases], settings: &Settings) -> Result<Option<Fit>, Error> {
    let (training, before) = (
        try_out(model, logs, settings, false)?,
        try_out(model, logs, settings, true)?,
    );
    if training.len() < MIN_CASES || before.is_empty() {
        return Ok(None);
    }
    let keys = Settings::ranges().filter(|(key, _)| {
        key.rsplit_once('.')
            .is_some_and(|(table, _)| table == model.table())
    });
    let mut numbers = keys
        .map(|(key, range)| Ok((key, range, [settings.section::<f64>(key)?; 2])))
        .collect::<Result<Vec<_>, Error>>()?;
    let (mut fitted, mut best, mut step) =
        (settings.clone(), mean_loss(model, &training), STEPS[0]);
    while step >= STEPS[1] {
        let at_start = best;
        for (key, range, [_, value]) in &mut numbers {
            for sign in [1.0, -1.0] {
                let tried = (*value + sign * step * (range.end() - range.start()))
                    .clamp(*range.start(), *range.end());
                fitted.set(key, tried)?;
                let loss = mean_loss(model, &try_out(model, logs, &fitted, false)?);
                if loss < best * 0.9999 {
                    (best, *value) = (loss, tried);
                    break;
                }
            }
            fitted.set(key, *value)?;
        }
        if best == at_start {
            step /= 2.0;
        }
    }
    Ok(Some(Fit {
        model,
        trained_on: training.len(),
        numbers,
        trials: [before, try_out(model, logs, &fitted, true)?],
    }))
}

#[cfg(test)]
mod tests {
    use elftal_common::geometry::Point;
    use elftal_common::params::Params;
    use elftal_common::world::Ball;

    use super::*;

    #[test]
    fn the_two_matches_of_a_pair_are_held_out_together() {
        let log = |index: u8| {
            let mut params = Params::default();
            params.types[0].kick_rand += f32::from(index / 2);
            let world = crate::truth::empty_world(&params);
            Cases {
                world,
                cases: Vec::new(),
            }
        };
        let held_out = held_out_logs(&Vec::from_iter((0..10).map(log))).unwrap();
        assert_eq!(
            Vec::from_iter((0..10).filter(|&index| held_out[index])),
            [6, 7]
        );
        assert_eq!(held_out_logs(&[0, 1, 0, 1].map(log)), None);
    }

    #[test]
    fn a_value_map_is_recovered_from_its_own_outcomes() {
        let mut wanted = Settings::default();
        wanted.set("planner.values.at_their_goal", 0.8).unwrap();
        let truth = Planner::new(&wanted).unwrap();
        let cases = (0..2400).map(|cycle| {
            let mut ball = Ball::default();
            ball.position.value =
                Point::new((cycle % 101) as f32 - 50.0, (cycle % 37) as f32 - 18.0);
            let outcome = truth.values().of_possession(ball.position.value);
            Case {
                model: Model::Value,
                cycle,
                ball,
                opponents: Vec::new(),
                question: Question::Worth,
                outcome,
            }
        });
        let mut logs = [Cases {
            world: crate::truth::empty_world(&Params::default()),
            cases: cases.collect(),
        }];
        let [before, after] = fit(Model::Value, &mut logs, &Settings::default())
            .unwrap()
            .unwrap()
            .losses();
        assert!(after < before / 50.0, "{before} {after}");
        assert!(
            fit(Model::Pass, &mut logs, &Settings::default())
                .unwrap()
                .is_none()
        );
    }
}
