//! Placeholder.

pub fn define() -> clap::Command {
    clap::Command::new("eval").hide(true)
}
pub fn run(_: &clap::ArgMatches, _: &mut dyn std::io::Write) -> crate::failure::Outcome {
    Err(crate::failure::Failure::Fault("not built yet".into()))
}
