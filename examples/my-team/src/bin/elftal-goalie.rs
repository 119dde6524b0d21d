fn main() -> std::process::ExitCode {
    elftal::goalie::main_with(my_team::keeper)
}
