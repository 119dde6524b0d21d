fn main() -> std::process::ExitCode {
    elftal::trainer::main()
}
