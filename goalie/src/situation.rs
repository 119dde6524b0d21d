//! What a behaviour is, and what it is given.

use elftal_common::geometry::Point;
use elftal_common::skills::{Decision, Planner, Run, Skills};
use elftal_common::world::{Mode, ShootOutStage, Team, World};

use crate::hands::Hands;

elftal_common::behaviour_of!(Situation);

/// The beliefs and the tools of this cycle.
pub struct Situation<'a> {
    /// What he believes. Facing a shoot-out kick he sees only the taker, and the goal is always ours.
    pub world: &'a World,
    /// Running, meeting the ball, kicking and tackling.
    pub skills: &'a Skills,
    /// Chooses among passes and clearances.
    pub planner: &'a mut Planner,
    pub(crate) hands: &'a Hands,
    /// He took the restart.
    pub(crate) must_leave_ball: bool,
}

impl Situation<'_> {
    /// Whether the ball is in play, in the match or in a shoot-out kick against him.
    pub fn ball_is_live(&self) -> bool {
        matches!(
            self.world.mode,
            Mode::PlayOn | Mode::ShootOut(ShootOutStage::Taken, Team::Theirs)
        )
    }

    /// Whether he may go for the ball: it is live, and he was not the taker of the restart.
    pub fn may_chase(&self) -> bool {
        self.ball_is_live() && !self.must_leave_ball
    }

    /// Whether a catch at `place` is surely legal: in the area, and no back pass.
    pub fn may_catch_at(&self, place: Point) -> bool {
        self.hands.may_catch_at(self.world, place)
    }

    /// Whether a shoot-out kick against him is under way.
    pub(crate) fn faces_penalty(&self) -> bool {
        self.world.mode == Mode::ShootOut(ShootOutStage::Taken, Team::Theirs)
    }

    /// The decision to make this run.
    pub fn run(&self, run: Run, reason: &'static str) -> Decision {
        Decision::new(self.skills.run(self.world, run), reason)
    }
}
