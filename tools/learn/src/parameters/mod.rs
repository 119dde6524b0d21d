//! The numbers that are tuned, and the settings that a point of the search stands for.

mod shift;

use std::ops::RangeInclusive;

use anyhow::{Context, Result, bail, ensure};
use elftal_common::files;
use elftal_common::settings::{FORMATION_KEY, Settings, did_you_mean, parse_toml};
use toml::{Table, Value};

use shift::Shift;

/// The metres by which a role's places may move.
const FURTHEST_SHIFT: f64 = 20.0;
/// The metres that count as the size of a shift.
const SHIFT_SIZE: f64 = 10.0;
/// Near zero, a number's size is this share of its range.
const LEAST_SIZE: f64 = 0.1;

#[derive(Clone)]
enum Kind {
    Decimal,
    Whole,
    /// In the list under this key, at this place.
    Entry(String, usize),
    Shift(Shift),
}

struct Parameter {
    name: String,
    kind: Kind,
    start: f64,
    /// One unit of the search.
    size: f64,
    range: RangeInclusive<f64>,
}

pub(crate) struct Parameters {
    start: Settings,
    formation: Table,
    chosen: Vec<Parameter>,
}

impl Parameter {
    fn wanted(&self, coordinate: f64) -> f64 {
        self.start + self.size * coordinate
    }

    fn allowed(&self, value: f64) -> f64 {
        value.clamp(*self.range.start(), *self.range.end())
    }

    /// The move is rounded, so that files read well and machines agree.
    fn value(&self, coordinate: f64) -> f64 {
        let digits = match self.kind {
            Kind::Whole => 0,
            _ => 2 - self.size.log10().floor() as i32,
        };
        let (wanted, scale) = (self.wanted(coordinate), 10f64.powi(digits.max(0)));
        let rounded = (wanted * scale).round() / scale;
        self.allowed(if coordinate == 0.0 { wanted } else { rounded })
    }
}

impl Parameters {
    /// The numbers that `keys` name, each by itself or by a table that holds it.
    pub(crate) fn select(start: &Settings, keys: &[String]) -> Result<Self> {
        ensure!(
            !keys.is_empty(),
            "name what to tune, such as planner.loss_weight, tactics.defence or formation.attack"
        );
        let formation = formation_of(start)?;
        let shifts = shift::names(&formation).into_iter();
        let mut all: Vec<Parameter> = Settings::ranges()
            .filter_map(|(key, range)| setting(start, key, range))
            .chain(shifts.filter_map(|name| shifting(&name, &formation)))
            .collect();
        let names = |key: &str, parameter: &Parameter| {
            let rest = parameter.name.strip_prefix(key);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        if let Some(key) =
            (keys.iter()).find(|key| !all.iter().any(|parameter| names(key, parameter)))
        {
            let tables = all
                .iter()
                .filter_map(|parameter| Some(parameter.name.rsplit_once('.')?.0));
            let hint = did_you_mean(
                key,
                all.iter()
                    .map(|parameter| parameter.name.as_str())
                    .chain(tables),
            );
            bail!(
                "`{}` names no number that can be tuned{hint}",
                key.escape_debug()
            );
        }
        all.retain(|parameter| keys.iter().any(|key| names(key, parameter)));
        Ok(Self {
            start: start.clone(),
            formation,
            chosen: all,
        })
    }

    /// The numbers with just these names, each with the size of its unit.
    pub(crate) fn sized<'a>(
        start: &Settings,
        sizes: impl IntoIterator<Item = (&'a String, &'a f64)>,
    ) -> Result<Self> {
        let formation = formation_of(start)?;
        let sized = |(name, &size): (&String, &f64)| {
            let found = shifting(name, &formation)
                .or_else(|| setting(start, name, range_of(name)))
                .or_else(|| entry(start, name));
            let (name, keys) = (name.escape_debug(), Settings::ranges().map(|(key, _)| key));
            let found = found.with_context(|| {
                format!(
                    "`{name}` names no number{}",
                    did_you_mean(&name.to_string(), keys)
                )
            })?;
            ensure!(
                (1e-6..=1e6).contains(&size),
                "the step of `{name}` must be above 0, and at most a million"
            );
            Ok(Parameter { size, ..found })
        };
        Ok(Self {
            chosen: sizes.into_iter().map(sized).collect::<Result<_>>()?,
            start: start.clone(),
            formation,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.chosen.len()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.chosen
            .iter()
            .map(|parameter| parameter.name.clone())
            .collect()
    }

    pub(crate) fn values(&self, point: &[f64]) -> Vec<f64> {
        let pairs = self.chosen.iter().zip(point);
        pairs.map(|(parameter, &at)| parameter.value(at)).collect()
    }

    /// The nearest point at which every number is in its range.
    pub(crate) fn within_ranges(&self, point: impl Iterator<Item = f64>) -> Vec<f64> {
        let nearest = |(it, at): (&Parameter, f64)| match it.range.contains(&it.wanted(at)) {
            true => at,
            false => (it.allowed(it.wanted(at)) - it.start) / it.size,
        };
        self.chosen.iter().zip(point).map(nearest).collect()
    }

    /// How far a point lies outside the ranges. Scores are flat out there, so this leads back.
    pub(crate) fn overshoot(&self, point: &[f64]) -> f64 {
        let beyond = |(parameter, &at): (&Parameter, &f64)| {
            ((parameter.wanted(at) - parameter.allowed(parameter.wanted(at))) / parameter.size)
                .powi(2)
        };
        self.chosen.iter().zip(point).map(beyond).sum()
    }

    pub(crate) fn applied(&self, point: &[f64]) -> Result<Settings> {
        let (mut settings, mut formation) = (self.start.clone(), self.formation.clone());
        for (parameter, value) in self.chosen.iter().zip(self.values(point)) {
            match &parameter.kind {
                Kind::Decimal => settings.set(&parameter.name, value)?,
                Kind::Whole => settings.set(&parameter.name, value as i64)?,
                Kind::Entry(key, place) => {
                    let mut list: Vec<f64> = settings.section(key)?;
                    list[*place] = value;
                    settings.set(key, list)?;
                }
                Kind::Shift(_) if value == 0.0 => {}
                Kind::Shift(shift) => (shift.apply(&mut formation, value))
                    .context("the formation has no such place")?,
            }
        }
        if formation != self.formation {
            let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
            let path = folder.path().join("formation.toml");
            files::write(&path, formation.to_string())?;
            settings.set(FORMATION_KEY, path.to_string_lossy().as_ref())?;
        }
        Ok(settings)
    }
}

fn formation_of(start: &Settings) -> Result<Table> {
    let file: String = start.section(FORMATION_KEY)?;
    let formation = elftal_player::formation::Formation::parse(&file, start.document(&file)?)?;
    Ok(parse_toml(&file, &formation.to_toml())?)
}

/// A number whose comment gives no range is a weight or a length.
fn range_of(key: &str) -> RangeInclusive<f64> {
    let found = Settings::ranges().find(|&(other, _)| other == key);
    found.map_or(0.0..=f64::MAX, |(_, range)| range)
}

fn shifting(name: &str, formation: &Table) -> Option<Parameter> {
    Some(Parameter {
        name: name.to_owned(),
        kind: Kind::Shift(Shift::named(name, formation)?),
        start: 0.0,
        size: SHIFT_SIZE,
        range: -FURTHEST_SHIFT..=FURTHEST_SHIFT,
    })
}

/// Reads `tactics.support.radius.2`.
fn entry(start: &Settings, name: &str) -> Option<Parameter> {
    let (key, place) = name.rsplit_once('.')?;
    let (list, place): (Vec<f64>, usize) = (start.section(key).ok()?, place.parse().ok()?);
    Some(Parameter {
        name: name.to_owned(),
        kind: Kind::Entry(key.to_owned(), place),
        start: *list.get(place)?,
        size: 1.0,
        range: range_of(key),
    })
}

fn setting(start: &Settings, key: &str, range: RangeInclusive<f64>) -> Option<Parameter> {
    let value: f64 = start.section(key).ok()?;
    let width = range.end() - range.start();
    let (kind, least) = match Settings::default().section(key).ok()? {
        Value::Integer(_) => (Kind::Whole, 4.0),
        _ => (Kind::Decimal, LEAST_SIZE * width.min(10.0)),
    };
    Some(Parameter {
        name: key.to_owned(),
        kind,
        start: value,
        size: value.abs().max(least).min(width),
        range,
    })
}

#[cfg(test)]
mod tests {
    use elftal_common::geometry::{Point, Vec2};
    use elftal_player::formation::Formation;

    use super::*;

    fn select(start: &Settings, keys: &[&str]) -> Result<Parameters> {
        Parameters::select(
            start,
            &keys.iter().map(|&key| key.into()).collect::<Vec<_>>(),
        )
    }

    #[test]
    fn values_keep_to_their_range_and_their_type() {
        let start = Settings::default();
        let parameters = select(&start, &["planner.min_success", "tactics.roles.period"]).unwrap();
        assert_eq!(parameters.applied(&[0.0, 0.0]).unwrap().changes(), "");
        assert_eq!(parameters.values(&[50.0, 0.33]), [1.0, 13.0]);
        assert!(
            parameters.overshoot(&[50.0, 0.33]) > 1.0 && parameters.overshoot(&[0.1, 0.33]) == 0.0
        );
        let applied = parameters.applied(&[50.0, 0.33]).unwrap();
        assert_eq!(applied.section::<u32>("tactics.roles.period").unwrap(), 13);
    }

    #[test]
    fn an_entry_of_a_list_and_a_zone_of_a_formation_move_alone() {
        let sizes = [
            ("tactics.support.radius.1", 2.0),
            ("formation.defend.2+4.x.own", 3.0),
        ];
        let sizes = std::collections::BTreeMap::from(sizes.map(|(key, size)| (key.into(), size)));
        let parameters = Parameters::sized(&Settings::default(), &sizes).unwrap();
        let [before, after] = [0.0, 1.0].map(|at| parameters.applied(&[at, at]).unwrap());
        let radii = |it: &Settings| it.section::<[f32; 3]>("tactics.support.radius").unwrap();
        let [back, middle, front] = radii(&before);
        assert_eq!(radii(&after), [back, middle + 2.0, front]);
        let moved = |x| {
            let [before, after] = [&before, &after].map(|settings| {
                let file: String = settings.section(FORMATION_KEY).unwrap();
                let formation = Formation::parse(&file, settings.document(&file).unwrap());
                formation.unwrap().places(Point::new(x, 0.0), 0.0)
            });
            [0, 3, 4].map(|role| (after[role].x - before[role].x).round())
        };
        assert_eq!([-36.0, 0.0].map(moved), [[3.0, 3.0, 0.0], [0.0; 3]]);
    }

    #[test]
    fn a_misspelt_key_gets_the_nearest_name() {
        let error = select(&Settings::default(), &["tactics.defense"])
            .err()
            .unwrap();
        assert!(error.to_string().contains("tactics.defence"), "{error}");
    }

    #[test]
    fn a_role_and_its_mirror_image_move_together_in_both_kinds_of_formation() {
        for (name, shirt) in [("4-3-3", 9), ("4-4-2", 8)] {
            let mut start = Settings::default();
            start
                .set(FORMATION_KEY, format!("formations/{name}.toml"))
                .unwrap();
            let parameters = select(&start, &[&format!("formation.defend.{shirt}")]).unwrap();
            let places = |point: [f64; 2]| {
                let settings = parameters.applied(&point).unwrap();
                let file: String = settings.section(FORMATION_KEY).unwrap();
                let formation = Formation::parse(&file, settings.document(&file).unwrap());
                formation.unwrap().places(Point::CENTRE, 0.0)
            };
            let (before, after) = (places([0.0; 2]), places([0.2, 0.1]));
            let moved = |shirt: usize| (after[shirt - 2] - before[shirt - 2]).round();
            assert_eq!(moved(shirt), Vec2::new(2.0, 1.0));
            assert_eq!(moved(shirt + 1), Vec2::new(2.0, -1.0));
            assert_eq!(moved(2), Vec2::ZERO);
        }
    }
}
