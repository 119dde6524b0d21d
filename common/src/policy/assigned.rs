//! The policies that the settings give to players.

use serde::Deserialize;

use crate::geometry::{Metres, Point, Rect};
use crate::protocol::Shirt;
use crate::settings::{self, Settings};
use crate::skills::Decision;
use crate::world::World;

use super::file::Policy;
use super::pilot::Pilot;

const KEY: &str = "policies";
const MAX_BYTES: usize = 64 << 20;

/// One `[[policies]]` of the settings.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct Assignment {
    policy_file: String,
    #[serde(default)]
    keeper: bool,
    shirts: Option<Vec<Shirt>>,
    area: Option<[[Metres; 2]; 2]>,
}

impl Assignment {
    fn applies(&self, world: &World) -> bool {
        let is_his = |shirts: &Vec<Shirt>| shirts.contains(&world.me.shirt);
        let holds_ball = |area| Rect::spanning(area).contains(world.ball.position.value);
        self.shirts.as_ref().is_none_or(is_his) && self.area.is_none_or(holds_ball)
    }
}

/// The policies of one player, of which the first that applies decides.
#[derive(Clone)]
pub struct Policies(Vec<(Assignment, Policy, Pilot)>);

impl Policies {
    /// Those that the settings name for the keeper, or for field players; `None` if they name none.
    pub fn new(settings: &Settings, keeper: bool) -> Result<Option<Self>, settings::Error> {
        let assignments: Vec<Assignment> = settings.section(KEY)?;
        let (mut policies, mut size) = (Vec::new(), 0);
        for assignment in assignments.into_iter().filter(|it| it.keeper == keeper) {
            if assignment
                .area
                .iter()
                .flatten()
                .any(|[low, high]| low > high)
            {
                return Err(settings.error(KEY, "the ranges of `area` go lowest first"));
            }
            let name = &assignment.policy_file;
            let bytes = settings
                .binary_document(name)
                .map_err(|why| settings.error(KEY, why))?;
            size += bytes.len();
            if size > MAX_BYTES {
                let why = format!("a player's policies take more than {} MiB", MAX_BYTES >> 20);
                return Err(settings.error(KEY, why));
            }
            let policy = Policy::parse(name, &bytes)?;
            let pilot = Pilot::new(policy.interface().clone(), settings)?;
            policies.push((assignment, policy, pilot));
        }
        Ok((!policies.is_empty()).then_some(Self(policies)))
    }

    /// This cycle's decision, or `None` to leave it to the player's other behaviours.
    pub fn decide(&mut self, world: &World, target: Option<Point>) -> Option<Decision> {
        self.0.iter_mut().find_map(|(assignment, policy, pilot)| {
            if !(assignment.applies(world) && pilot.survey(world, target)) {
                return None;
            }
            pilot.observe(world);
            pilot.act(world, policy.choose(pilot.observation(), pilot.mask()))
        })
    }
}
