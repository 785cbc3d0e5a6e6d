fn main() -> std::process::ExitCode {
    allee_lab::main::allee()
}
