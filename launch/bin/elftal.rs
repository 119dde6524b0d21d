fn main() -> std::process::ExitCode {
    elftal_launch::main()
}
