//! The online companion.

fn main() -> std::process::ExitCode {
    coldseal::companion_main()
}
