//! The agent who is debugged.

use anyhow::{Error, bail, ensure};
use elftal_common::protocol::Shirt;
use elftal_common::world;
use elftal_matches::Agents;
use elftal_matches::team::{Source, Team};
use elftal_trainer::Scenario;

use crate::live::breakpoints::Breakpoint;
use crate::live::seat::Seat;

/// The agent in the foreground, who is of the left team.
#[derive(Clone, Debug)]
pub struct Debugged {
    /// Who he is.
    pub seat: Seat,
    /// Whether the user starts him.
    pub external: bool,
}

impl Debugged {
    /// Refuses an agent who would not take part, and behaviours that he does not know.
    pub fn check(
        &self,
        team: &Team,
        agents: Agents,
        scenario: Option<&str>,
        breakpoints: &[Breakpoint],
    ) -> anyhow::Result<()> {
        let Source::Ours(mut settings) = team.source.clone() else {
            bail!(
                "only Elftal's own agents can be debugged, and {} is a tournament folder",
                team.name
            );
        };
        if let Some(name) = scenario {
            Scenario::select(name, &mut settings)?;
            let shirts = Scenario::selected(&settings)?.shirts(world::Team::Ours);
            let listed: Vec<_> = shirts.iter().map(Shirt::to_string).collect();
            let takes_part = self.seat.shirt.is_some_and(|shirt| shirts.contains(&shirt));
            ensure!(
                takes_part,
                "{} is not in {name}, which has the shirts [{}]",
                self.seat,
                listed.join(", ")
            );
        }
        // Another build, which the user starts himself, may know other behaviours.
        if let Some(shirt) = self.seat.shirt.filter(|_| !self.external) {
            let known = agents.behaviours(shirt, &settings)?;
            let mut breakpoints = breakpoints.iter();
            breakpoints
                .try_for_each(|it| it.check_among(&known))
                .map_err(Error::msg)?;
        }
        Ok(())
    }
}
