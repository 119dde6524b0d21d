//! What a behaviour is, and what it is given.

use elftal_common::geometry::Point;
use elftal_common::skills::{Decision, Planner, Run, Skills};
use elftal_common::world::{Mode, Team, World};

use crate::formation::Role;
use crate::team::Plan;

elftal_common::behaviour_of!(Situation);

/// The beliefs, the tools, and where the team should stand in this cycle.
pub struct Situation<'a> {
    /// What he believes.
    pub world: &'a World,
    /// Running, meeting the ball, kicking and tackling.
    pub skills: &'a Skills,
    /// Chooses among shots, passes and dribbles.
    pub planner: &'a mut Planner,
    pub(crate) plan: Plan<'a>,
}

impl Situation<'_> {
    /// The role that he plays now.
    pub fn role(&self) -> &Role {
        self.plan.shape.role(self.plan.shape.my_role())
    }

    /// His place by the formation, the set play and the coach's orders.
    pub fn home(&self) -> Point {
        self.plan.shape.home()
    }

    /// Where the ball will next be played.
    pub fn focus(&self) -> Point {
        self.plan.shape.focus
    }

    /// The team that has the ball or the restart. A loose ball stays with the team that had it.
    pub fn possession(&self) -> Team {
        self.plan.possession
    }

    /// Whether he may go for the ball: play is on, and he was neither offside nor the taker of the restart.
    pub fn may_chase(&self) -> bool {
        self.is_open_play() && !self.plan.must_leave_ball
    }

    /// The decision to make this run.
    pub fn run(&self, run: Run, reason: &'static str) -> Decision {
        Decision::new(self.skills.run(self.world, run), reason)
    }

    pub(crate) fn is_open_play(&self) -> bool {
        self.world.mode == Mode::PlayOn
    }

    /// Whether `team` has the ball, in open play or at a restart.
    pub(crate) fn has_ball(&self, team: Team) -> bool {
        let under_way = matches!(
            self.world.mode,
            Mode::PlayOn | Mode::Restart(..) | Mode::Whistled(_)
        );
        under_way && self.possession() == team
    }
}
