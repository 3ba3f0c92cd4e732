//! The `almanach` program.

fn main() -> std::process::ExitCode {
    almanach::main()
}
