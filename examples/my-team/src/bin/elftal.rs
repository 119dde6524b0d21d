fn main() -> std::process::ExitCode {
    let agents = elftal::launch::Agents::default()
        .with_field_player(my_team::field_player)
        .with_keeper(my_team::keeper);
    elftal::launch::main_with(agents)
}
