//! The page's Coach tab: the types on offer, and what each coach made of them.

use elftal_common::geometry::{Metres, Speed};
use elftal_common::world::Pace;
use serde::Serialize;

use crate::coaching::{Due, Inference, Remark, RoleRatings, Spending};
use crate::log::GameLog;
use crate::stats::Report;

#[derive(Serialize)]
pub(super) struct Coaches {
    /// By type.
    types: Vec<Abilities>,
    stamina_capacity: f32,
    /// The left team's, then the right team's.
    coaches: [Coach; 2],
}

#[derive(Serialize)]
struct Abilities {
    speed: Speed,
    refill: f32,
    reach: Metres,
}

#[derive(Serialize)]
struct Coach {
    roles: Vec<RoleRatings>,
    dues: Vec<Due>,
    spending: Vec<Spending>,
    inferences: Vec<Inference>,
    remarks: Vec<Remark>,
}

impl Coaches {
    pub(super) fn new(log: &GameLog, report: &Report) -> Self {
        let server = &log.params.server;
        let types = log.params.types.iter().map(|kind| {
            let pace = Pace::new(kind, server);
            Abilities {
                speed: pace.top_speed,
                refill: kind.stamina_inc_max,
                reach: pace.kickable,
            }
        });
        Self {
            types: types.collect(),
            stamina_capacity: server.stamina_capacity,
            coaches: report.coaching.each_ref().map(|coaching| Coach {
                roles: coaching.ratings(),
                dues: coaching.dues(),
                spending: coaching.spending(server.half_length()),
                inferences: coaching.inferences(),
                remarks: coaching.remarks(),
            }),
        }
    }
}
