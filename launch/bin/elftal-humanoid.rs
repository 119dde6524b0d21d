fn main() -> std::process::ExitCode {
    elftal_humanoid::runtime::main()
}
