fn main() -> std::process::ExitCode {
    elftal_coach::main()
}
