use std::process::Command;

#[test]
fn it_prints_what_it_printed_when_it_was_written() {
    let output = Command::new(env!("CARGO_BIN_EXE_released-program")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(String::from_utf8(output.stdout).unwrap(), include_str!("../output.txt"));
}
