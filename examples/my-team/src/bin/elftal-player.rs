fn main() -> std::process::ExitCode {
    elftal::player::main_with(my_team::field_player)
}
