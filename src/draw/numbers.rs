//! Numbers for people.

pub use evoscope_engine::text::{count, counted};

/// About three significant digits, with a true minus sign.
pub fn short(value: f64) -> String {
    significant(value, 3)
}

pub fn significant(value: f64, digits: usize) -> String {
    let size = value.abs();
    let text = if value.is_nan() {
        "undefined".to_owned()
    } else if value.is_infinite() {
        if value > 0.0 { "∞" } else { "-∞" }.to_owned()
    } else if size == 0.0 {
        "0".to_owned()
    } else if (1e-3..1e6).contains(&size) {
        let decimals = (digits as f64 - 1.0 - size.log10().floor()).max(0.0) as usize;
        trim_zeros(&format!("{value:.decimals$}")).to_owned()
    } else {
        let text = format!("{value:.*e}", digits - 1);
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        format!("{}e{exponent}", trim_zeros(mantissa))
    };
    text.replace('-', "−")
}

/// With as many digits as tell apart two values `step` apart.
pub fn resolved(value: f64, step: f64) -> String {
    if value.abs() < step / 2.0 {
        return "0".to_owned();
    }
    let digits = value.abs().log10().floor() - (step * 1.001).log10().floor() + 1.0;
    significant(value, digits.clamp(1.0, 16.0) as usize)
}

fn trim_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

/// The multiples of `step` from `low` to `high`.
pub fn multiples(low: f64, high: f64, step: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - 1e-9).ceil();
    let values = (0..64).map(move |index| (first + f64::from(index)) * step);
    values.take_while(move |&value| value <= high + 1e-9 * step)
}

/// x₁, x₂, … for the coordinate with this index from 0.
pub fn coordinate_name(index: usize) -> String {
    let subscript = |digit: char| char::from_u32('₀' as u32 + digit as u32 - '0' as u32);
    std::iter::once('x').chain((index + 1).to_string().chars().filter_map(subscript)).collect()
}
