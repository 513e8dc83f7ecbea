//! Numbers with decimal commas and thousands separators.

const NOT_A_NUMBER: &str = "is not a number";
const AMBIGUOUS: &str = "could be a decimal fraction or thousands; \
                         save the file without thousands separators, and with decimal points";

/// Which signs a file uses, beyond doubt, before decimals.
#[derive(Clone, Copy, Default)]
pub(super) struct DecimalSigns {
    pub point: bool,
    pub comma: bool,
}

impl DecimalSigns {
    pub fn observe(&mut self, cell: &str) {
        let Some(last) = cell.chars().rfind(|c| matches!(c, '.' | ',')) else { return };
        if parse(cell, Self::default).is_ok() {
            // A sign that repeats separates thousands, which leaves the other one for decimals.
            let is_point = (last == '.') == (cell.matches(last).count() == 1);
            *if is_point { &mut self.point } else { &mut self.comma } = true;
        }
    }
}

/// Reads a cell. `signs` is asked only about cells such as `1,234`, which have two readings.
pub(super) fn parse(cell: &str, signs: impl FnOnce() -> DecimalSigns) -> Result<f64, &'static str> {
    if let Ok(number) = cell.parse()
        && ungrouped(cell, &['.']).is_none()
    {
        return Ok(number);
    }
    let cell = cell.replace('−', "-").replace('∞', "inf");
    let decimal = match (cell.rfind('.'), cell.rfind(',')) {
        (Some(point), Some(comma)) if comma > point => ',',
        (Some(_), Some(_)) | (None, None) => '.',
        (Some(_), None) => decimal_sign(&cell, ['.', ','], signs)?,
        (None, Some(_)) => decimal_sign(&cell, [',', '.'], signs)?,
    };
    let (whole, fraction) = match cell.split_once(decimal) {
        Some((whole, fraction)) => (whole, format!(".{fraction}")),
        None => (cell.as_str(), String::new()),
    };
    let whole = ungrouped(whole, &['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’'])
        .unwrap_or_else(|| whole.to_owned());
    (whole + &fraction).parse().map_err(|_| NOT_A_NUMBER)
}

/// The decimal sign of a cell that holds `used` and not `other`.
fn decimal_sign(
    cell: &str,
    [used, other]: [char; 2],
    signs: impl FnOnce() -> DecimalSigns,
) -> Result<char, &'static str> {
    match (ungrouped(cell, &[used]), cell.matches(used).count()) {
        (None, 1) => Ok(used),
        (None, _) => Err(NOT_A_NUMBER),
        (Some(_), 2..) => Ok(other),
        (Some(_), _) => match signs() {
            DecimalSigns { point: true, comma: false } => Ok('.'),
            DecimalSigns { point: false, comma: true } => Ok(','),
            _ => Err(AMBIGUOUS),
        },
    }
}

/// The number without its separators, if it is a whole one in groups of three digits.
fn ungrouped(text: &str, separators: &[char]) -> Option<String> {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let (first, rest) = text.trim_start_matches(['-', '+']).split_once(separators)?;
    let leads = (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0');
    let follows = rest.split(separators).all(|group| group.len() == 3 && digits(group));
    (leads && follows).then(|| text.replace(separators, ""))
}
