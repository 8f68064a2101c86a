fn main() -> std::process::ExitCode {
    whotold::main()
}
