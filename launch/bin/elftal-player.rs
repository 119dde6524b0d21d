fn main() -> std::process::ExitCode {
    elftal_player::main_with(elftal_player::FieldPlayer::new)
}
