fn main() -> std::process::ExitCode {
    elftal_goalie::main_with(elftal_goalie::Keeper::new)
}
