fn main() -> std::process::ExitCode {
    elftal::coach::main()
}
