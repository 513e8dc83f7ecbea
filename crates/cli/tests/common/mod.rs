//! Runs the built program, as a user does.

use std::path::Path;
use std::process::Command;

/// The exit status, the standard output and the standard error.
pub fn evoscope(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_evoscope"));
    let output = command.current_dir(folder).args(arguments.split(' ')).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}
