fn main() -> std::process::ExitCode {
    elftal_trainer::main()
}
