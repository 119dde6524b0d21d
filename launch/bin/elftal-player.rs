use elftal_common::runtime::{PlayerFlags, Role};

fn main() -> std::process::ExitCode {
    PlayerFlags::from_env(Role::Player).run(elftal_player::agent)
}
