use elftal_common::runtime::Role;

elftal_common::agent_flags! {
    /// Joins a RoboCup 2D server as the team's online coach.
    struct Flags {}
}

fn main() -> std::process::ExitCode {
    argh::from_env::<Flags>()
        .options(Role::Coach)
        .run(elftal_coach::agent)
}
