//! `evoscope eval`, as a user runs it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_evoscope"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.arg("eval").args(arguments).spawn().unwrap()
}

/// The output, or the message that came with exit status 2.
fn eval(arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    match output.status.code() {
        Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
        Some(2) => Err(String::from_utf8(output.stderr).unwrap()),
        status => panic!("exit status {status:?}"),
    }
}

const PRODUCT: [&str; 2] = ["--formula", "x*y"];

#[test]
fn the_optimum_of_a_bbob_instance_has_cocos_value() {
    let output = eval(&["--link", "#function=f1&instance=2&seed=4"], b"-3.8984,-2.8904\n");
    assert_eq!(output.unwrap(), "394.48\n");
}

#[test]
fn numbers_survive_the_round_trip() {
    let numbers = "0.30000000000000004\n-1.7976931348623157e308\n5e-324\n";
    assert_eq!(eval(&["--formula", "x"], numbers.as_bytes()).unwrap(), numbers);
    assert_eq!(eval(&["--formula", "ln(x)"], b"-1\n0").unwrap(), "NaN\n-inf\n");
}

#[test]
fn points_are_read_as_people_save_them() {
    let texts = [
        "1.5,-2\n3,4",
        "\u{feff}1.5, -2\r\n\r\n3, 4\r\n",
        "1.5 −2\r  3   4\r",
        "1,5;-2\n;\n3;4;\n",
        "x1\tx2\n1,5\t-2\n3\t4\n",
        "# two points\n[1.5,\t-2], # first\n(3, 4)\n",
        "sep=,\n\"x\",\"y\"\n\"1.5\",\"-2\"\n3e0,+4\n",
    ];
    for text in texts {
        let marked = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        let little = marked().flat_map(u16::to_le_bytes).collect();
        let big = marked().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes().to_vec(), little, big] {
            assert_eq!(eval(&PRODUCT, &bytes).unwrap(), "-3\n12\n", "{text:?}");
        }
    }
}

#[test]
fn a_mistake_names_its_line() {
    let mistakes = [
        ("1,2\r\n\r\n1,2,3\r\n", "line 3: has 3 coordinates, but dim is 2"),
        ("1,2\n1,two\n", "line 2: \"two\" is not a finite number"),
        ("nan,1\n", "line 1: \"nan\" is not a finite number"),
        ("#N/A,1\n", "line 1: \"#N/A\" is not a finite number"),
        ("1,,2\n", "line 1: has an empty cell"),
        ("1,2\n1,\0\n", "line 2: holds binary data"),
    ];
    for (text, message) in mistakes {
        let error = eval(&PRODUCT, text.as_bytes()).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_bad_setting_is_named() {
    assert!(eval(&["--formula", "-x+"], b"").unwrap_err().contains("formula=-x+: at character 4"));
}

#[test]
fn each_line_is_answered_before_the_next_is_given() {
    let mut child = start(&PRODUCT);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (point, value) in [("2 3\n", "6"), ("4 5\n", "20")] {
        input.write_all(point.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), value);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
