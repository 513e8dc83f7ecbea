//! Colours. They are CSS variables, so that the page and its canvases share one theme.

use evoscope_jobs::landscape::Ramp;

use crate::browser::{root, set_attribute, window};

const SERIES: usize = 10;

/// A colour by its purpose, whatever the theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Text,
    Muted,
    Grid,
    /// The background of panels, and the halo round marks.
    Paper,
    Warning,
    /// The landscape's highest shade.
    Land,
    /// The colour of the population, contender or operator with this index.
    Series(usize),
}

impl Ink {
    fn variable(self) -> String {
        match self {
            Self::Text => "--text".to_owned(),
            Self::Muted => "--muted".to_owned(),
            Self::Grid => "--line".to_owned(),
            Self::Paper => "--paper".to_owned(),
            Self::Warning => "--warning".to_owned(),
            Self::Land => "--land-high".to_owned(),
            Self::Series(index) => format!("--series-{}", index % SERIES),
        }
    }

    /// For a style attribute.
    pub fn css(self) -> String {
        format!("var({})", self.variable())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// Reads `#rrggbb` or `#rgb`.
    fn parse(text: &str) -> Option<Self> {
        let digits = text.trim().strip_prefix('#')?;
        let value = u32::from_str_radix(digits, 16).ok()?;
        Some(Self(match digits.len() {
            3 => [8, 4, 0].map(|shift| (value >> shift & 15) as u8 * 17),
            _ => [16, 8, 0].map(|shift| (value >> shift) as u8),
        }))
    }

    /// For a canvas.
    pub fn css(self) -> String {
        let [red, green, blue] = self.0;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    /// This colour, `share` of the way to `other`.
    pub fn mix(self, other: Self, share: f64) -> Self {
        let channel =
            |i: usize| f64::from(self.0[i]) * (1.0 - share) + f64::from(other.0[i]) * share;
        Self(std::array::from_fn(|i| channel(i).round() as u8))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Palette {
    pub dark: bool,
    /// How much text and marks are enlarged, as for a projector.
    pub scale: f64,
    fixed: [Colour; 5],
    series: [Colour; SERIES],
    landscape: [Colour; 4],
}

impl Palette {
    pub fn from_styles() -> Self {
        let styles = window().get_computed_style(&root()).ok().flatten();
        let text = |name: &str| {
            styles.as_ref().and_then(|it| it.get_property_value(name).ok()).unwrap_or_default()
        };
        let read = |name: &str| Colour::parse(&text(name)).unwrap_or_default();
        Self {
            dark: text("color-scheme").trim() == "dark",
            scale: text("--scale").trim().parse().unwrap_or(1.0),
            fixed: [Ink::Text, Ink::Muted, Ink::Grid, Ink::Paper, Ink::Warning]
                .map(|ink| read(&ink.variable())),
            series: std::array::from_fn(|index| read(&Ink::Series(index).variable())),
            landscape: ["--land-low", "--land-high", "--contour", "--land-thumbnail"].map(read),
        }
    }

    /// The light theme at its own size, whatever is on screen.
    pub fn for_print() -> Self {
        // Nothing is painted before the attribute is back.
        let dark = root().get_attribute("data-dark");
        set_attribute(&root(), "data-dark", None);
        let palette = Self { scale: 1.0, ..Self::from_styles() };
        set_attribute(&root(), "data-dark", dark.as_deref());
        palette
    }

    pub fn colour(&self, ink: Ink) -> Colour {
        match ink {
            Ink::Text => self.fixed[0],
            Ink::Muted => self.fixed[1],
            Ink::Grid => self.fixed[2],
            Ink::Paper => self.fixed[3],
            Ink::Warning => self.fixed[4],
            Ink::Land => self.landscape[1],
            Ink::Series(index) => self.series[index % SERIES],
        }
    }

    pub fn ramp(&self) -> Ramp {
        let [low, high, contour, _] = self.landscape.map(|colour| colour.0);
        Ramp { low, high, contour }
    }

    /// Stronger than the stage's, since no marks must stand out from it.
    pub fn thumbnail_ramp(&self) -> Ramp {
        Ramp { high: self.landscape[3].0, ..self.ramp() }
    }
}
