//! Moving roles in a formation's file.

use std::ops::Range;

use elftal_common::geometry::pitch;
use toml::{Table, Value};

const PHASES: [&str; 2] = ["attack", "defend"];
const AXES: [&str; 2] = ["x", "y"];
/// The parts of the pitch in which the ball may be.
const ZONES: [(&str, Range<f64>); 3] = [
    ("own", f64::MIN..-27.0),
    ("middle", -27.0..9.0),
    ("their", 9.0..f64::MAX),
];
const FIRST_SHIRT: usize = 2;

/// Moves roles, and their mirror images the same way along the pitch and the other way across.
#[derive(Clone)]
pub(super) struct Shift {
    phase: &'static str,
    /// Each with its mirror image.
    roles: Vec<[usize; 2]>,
    axis: usize,
    /// The x of the ball for which it holds; with none, all.
    zone: Option<Range<f64>>,
}

fn with_twin(formation: &Table, role: usize) -> Option<[usize; 2]> {
    let mirror = formation.get("roles")?.get(role)?.get("mirror")?;
    let shirt = usize::try_from(mirror.as_integer()?).ok()?;
    Some([role, shirt.checked_sub(FIRST_SHIRT)?])
}

/// The name of each shift of one role over the whole pitch. A role on the middle line only moves along it.
pub(super) fn names(formation: &Table) -> Vec<String> {
    let twins = (0..).map_while(|role| with_twin(formation, role));
    let mut names = Vec::new();
    for [role, twin] in twins.filter(|[role, twin]| role <= twin) {
        for phase in PHASES {
            let axes = &AXES[..if role == twin { 1 } else { 2 }];
            let name = |axis| format!("formation.{phase}.{}.{axis}", role + FIRST_SHIRT);
            names.extend(axes.iter().map(name));
        }
    }
    names
}

impl Shift {
    /// Reads `formation.defend.9.y`, or `formation.defend.2+4.x.own`.
    pub(super) fn named(name: &str, formation: &Table) -> Option<Self> {
        let words = Vec::from_iter(name.splitn(5, '.'));
        let ["formation", phase, shirts, axis, zone @ ..] = &words[..] else {
            return None;
        };
        let role = |shirt: &str| {
            with_twin(
                formation,
                shirt.parse::<usize>().ok()?.checked_sub(FIRST_SHIRT)?,
            )
        };
        let zone = match zone {
            [zone] => Some(ZONES.into_iter().find(|(name, _)| name == zone)?.1),
            _ => None,
        };
        Some(Self {
            phase: PHASES.into_iter().find(|it| it == phase)?,
            roles: shirts.split('+').map(role).collect::<Option<_>>()?,
            axis: AXES.iter().position(|it| it == axis)?,
            zone,
        })
    }

    /// `None` if the formation has no such place.
    pub(super) fn apply(&self, formation: &mut Table, metres: f64) -> Option<()> {
        let shape = formation.get_mut(self.phase)?;
        for &[role, twin] in &self.roles {
            if role != twin {
                self.move_role(shape, twin, [metres, -metres][self.axis])?;
            }
            if role != twin || self.axis == 0 {
                self.move_role(shape, role, metres)?;
            }
        }
        Some(())
    }

    fn move_role(&self, shape: &mut Value, role: usize, metres: f64) -> Option<()> {
        if let Some(homes) = shape.get_mut("homes") {
            // A home stands for all zones, so each has its share of it.
            let parts = self.zone.as_ref().map_or(1, |_| ZONES.len());
            return self.nudge(homes.get_mut(role)?.get_mut("home")?, metres / parts as f64);
        }
        // Its one key holds the samples, of either kind.
        let (_, samples) = shape.as_table_mut()?.iter_mut().next()?;
        for sample in samples.as_array_mut()? {
            let x: f64 = sample.get("ball")?.get(0)?.clone().try_into().ok()?;
            if self.zone.as_ref().is_none_or(|zone| zone.contains(&x)) {
                self.nudge(sample.get_mut("places")?.get_mut(role)?, metres)?;
            }
        }
        Some(())
    }

    fn nudge(&self, place: &mut Value, metres: f64) -> Option<()> {
        let edge = f64::from([pitch::HALF_LENGTH, pitch::HALF_WIDTH][self.axis]);
        let number = place.get_mut(self.axis)?;
        let was: f64 = number.clone().try_into().ok()?;
        *number = (((was + metres).clamp(-edge, edge) * 10.0).round() / 10.0).into();
        Some(())
    }
}
