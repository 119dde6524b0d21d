use elftal_common::runtime::{PlayerFlags, Role};

fn main() -> std::process::ExitCode {
    PlayerFlags::from_env(Role::Goalie).run(elftal_goalie::agent)
}
