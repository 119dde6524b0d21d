//! The numbers that are tuned, and the settings that a point of the search stands for.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, bail, ensure};
use elftal_common::files;
use elftal_common::geometry::pitch;
use elftal_common::settings::{Settings, did_you_mean, parse_toml};
use toml::{Table, Value};

const FORMATION_KEY: &str = "tactics.formation_file";
/// The metres by which a role's places may move.
const FURTHEST_SHIFT: f64 = 20.0;
/// The metres that count as the size of a shift.
const SHIFT_SIZE: f64 = 10.0;
/// Near zero, a number's size is this share of its range.
const LEAST_SIZE: f64 = 0.1;

#[derive(Clone, Copy)]
enum Kind {
    Decimal,
    Whole,
    /// Moves a role, and its mirror image the same way along the pitch and the other way across.
    Shift {
        phase: &'static str,
        roles: [usize; 2],
        axis: usize,
    },
}

struct Parameter {
    name: String,
    kind: Kind,
    start: f64,
    /// One unit of the search.
    size: f64,
    range: RangeInclusive<f64>,
}

pub(super) struct Parameters {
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
    pub(super) fn select(start: &Settings, keys: &[String]) -> Result<Self> {
        ensure!(
            !keys.is_empty(),
            "name what to tune, such as planner.loss_weight, tactics.defence or formation.attack"
        );
        let file: String = start.section(FORMATION_KEY)?;
        let text = start.document(&file)?;
        let formation = elftal_player::formation::Formation::parse(&file, text)?;
        let formation: Table = parse_toml(&file, &formation.to_toml())?;
        let mut all: Vec<Parameter> = Settings::ranges()
            .filter_map(|(key, range)| setting(start, key, range))
            .chain(shifts(&formation))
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

    pub(super) fn len(&self) -> usize {
        self.chosen.len()
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.chosen
            .iter()
            .map(|parameter| parameter.name.clone())
            .collect()
    }

    pub(super) fn values(&self, point: &[f64]) -> Vec<f64> {
        let pairs = self.chosen.iter().zip(point);
        pairs.map(|(parameter, &at)| parameter.value(at)).collect()
    }

    /// How far a point lies outside the ranges. Scores are flat out there, so this leads back.
    pub(crate) fn overshoot(&self, point: &[f64]) -> f64 {
        let beyond = |(parameter, &at): (&Parameter, &f64)| {
            ((parameter.wanted(at) - parameter.allowed(parameter.wanted(at))) / parameter.size)
                .powi(2)
        };
        self.chosen.iter().zip(point).map(beyond).sum()
    }

    pub(super) fn applied(&self, point: &[f64]) -> Result<Settings> {
        let (mut settings, mut formation) = (self.start.clone(), self.formation.clone());
        for (parameter, value) in self.chosen.iter().zip(self.values(point)) {
            match parameter.kind {
                Kind::Decimal => settings.set(&parameter.name, value)?,
                Kind::Whole => settings.set(&parameter.name, value as i64)?,
                Kind::Shift { .. } if value == 0.0 => {}
                Kind::Shift { phase, roles, axis } => {
                    let twin = (roles[0] != roles[1]).then_some([value, -value][axis]);
                    for (role, metres) in roles.into_iter().zip([value].into_iter().chain(twin)) {
                        shift(&mut formation, phase, role, axis, metres)
                            .context("the formation has no such place")?;
                    }
                }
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

/// A role on the middle line only moves along it.
fn shifts(formation: &Table) -> Vec<Parameter> {
    let roles = formation.get("roles").and_then(Value::as_array);
    let twins = roles
        .into_iter()
        .flatten()
        .enumerate()
        .filter_map(|(role, entry)| {
            let twin = usize::try_from(entry.get("mirror")?.as_integer()? - 2).ok()?;
            (role <= twin).then_some([role, twin])
        });
    let mut parameters = Vec::new();
    for roles in twins {
        for phase in ["attack", "defend"] {
            let axes = if roles[0] == roles[1] { 1 } else { 2 };
            parameters.extend((0..axes).map(|axis| Parameter {
                name: format!("formation.{phase}.{}.{}", roles[0] + 2, ["x", "y"][axis]),
                kind: Kind::Shift { phase, roles, axis },
                start: 0.0,
                size: SHIFT_SIZE,
                range: -FURTHEST_SHIFT..=FURTHEST_SHIFT,
            }));
        }
    }
    parameters
}

fn shift(formation: &mut Table, phase: &str, role: usize, axis: usize, metres: f64) -> Option<()> {
    let edge = f64::from([pitch::HALF_LENGTH, pitch::HALF_WIDTH][axis]);
    let nudge = |place: &mut Value| {
        let number = place.get_mut(axis)?;
        let was: f64 = number.clone().try_into().ok()?;
        *number = (((was + metres).clamp(-edge, edge) * 10.0).round() / 10.0).into();
        Some(())
    };
    let shape = formation.get_mut(phase)?;
    if let Some(homes) = shape.get_mut("homes") {
        return nudge(homes.get_mut(role)?.get_mut("home")?);
    }
    // Its one key holds the samples, of either kind.
    let (_, samples) = shape.as_table_mut()?.iter_mut().next()?;
    let mut samples = samples.as_array_mut()?.iter_mut();
    samples.try_for_each(|sample| nudge(sample.get_mut("places")?.get_mut(role)?))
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
