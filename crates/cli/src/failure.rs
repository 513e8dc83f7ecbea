//! Why a command did not finish, and its exit status.

use std::io;
use std::process::ExitCode;

use evoscope_engine::SettingErrors;

#[derive(Debug)]
pub enum Failure {
    /// A bad setting, argument or input file: exit status 2.
    BadInput(String),
    /// Anything else, such as a full disk: exit status 1.
    Fault(String),
    /// The reader of the output has had enough, as `head` does.
    OutputClosed,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::BadInput(message) => (message, 2),
            Self::Fault(message) => (message, 1),
            Self::OutputClosed => return ExitCode::SUCCESS,
        };
        eprintln!("error: {message}");
        ExitCode::from(status)
    }
}

impl From<SettingErrors> for Failure {
    fn from(errors: SettingErrors) -> Self {
        Self::BadInput(errors.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::OutputClosed,
            _ => Self::Fault(error.to_string()),
        }
    }
}
