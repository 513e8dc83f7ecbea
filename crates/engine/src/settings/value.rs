//! Single values: their parsing, and their shortest exact spelling.

use super::{Kind, Setting};

/// A type that a setting's text can be read as.
pub trait Value: Sized {
    /// `None` where the text is not one of the values that `setting` allows.
    fn parse(text: &str, setting: &Setting) -> Option<Self>;
}

/// A finite number; a pasted minus sign counts as one.
pub fn parse_number(text: &str) -> Option<f64> {
    text.trim().replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Finite numbers with commas between them.
pub fn parse_numbers(text: &str) -> Option<Vec<f64>> {
    text.split(',').map(parse_number).collect()
}

/// A whole number, also when spelled `1e4`.
pub fn parse_whole(text: &str) -> Option<u64> {
    const LARGEST_EXACT: f64 = (1u64 << 53) as f64;
    let spelled_as_float = || {
        let number = parse_number(text)?;
        ((0.0..=LARGEST_EXACT).contains(&number) && number.fract() == 0.0).then_some(number as u64)
    };
    text.trim().parse().ok().or_else(spelled_as_float)
}

/// A short spelling that reads back as exactly this number.
pub fn format_number(number: f64) -> String {
    if number == 0.0 || (1e-4..1e9).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

/// The spelling that [`parse_numbers`] reads.
pub fn format_list(numbers: &[f64]) -> String {
    numbers.iter().map(|&number| format_number(number)).collect::<Vec<_>>().join(",")
}

impl Value for u64 {
    fn parse(text: &str, setting: &Setting) -> Option<Self> {
        match setting.kind {
            Kind::Whole { min, max } => parse_whole(text).filter(|it| (min..=max).contains(it)),
            Kind::Seed => parse_whole(text),
            _ => None,
        }
    }
}

impl Value for u32 {
    fn parse(text: &str, setting: &Setting) -> Option<Self> {
        u64::parse(text, setting)?.try_into().ok()
    }
}

impl Value for usize {
    fn parse(text: &str, setting: &Setting) -> Option<Self> {
        u32::parse(text, setting).map(|number| number as usize)
    }
}

impl Value for f64 {
    fn parse(text: &str, setting: &Setting) -> Option<Self> {
        let Kind::Number { min, max } = setting.kind else { return None };
        parse_number(text).filter(|number| (min..=max).contains(number))
    }
}

impl Value for bool {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        match text.to_ascii_lowercase().as_str() {
            "1" | "true" | "on" | "yes" => Some(true),
            "0" | "false" | "off" | "no" => Some(false),
            _ => None,
        }
    }
}

/// Declares an enum whose variants are the words of a setting.
#[doc(hidden)]
#[macro_export]
macro_rules! words {
    ($(#[$meta:meta])* $vis:vis enum $name:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $word:literal),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        $vis enum $name {
            $($(#[$variant_meta])* #[serde(rename = $word)] $variant),+
        }

        impl $name {
            /// Every variant.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];
            /// Every variant's word.
            pub const WORDS: &'static [&'static str] = &[$($word),+];

            /// The spelling in links and results.
            pub fn word(self) -> &'static str {
                Self::WORDS[self as usize]
            }

            /// The variant with this word, in any letter case.
            pub fn from_word(text: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|it| it.word().eq_ignore_ascii_case(text.trim()))
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.word())
            }
        }

        impl $crate::settings::Value for $name {
            fn parse(text: &str, _: &$crate::settings::Setting) -> Option<Self> {
                Self::from_word(text)
            }
        }
    };
}
