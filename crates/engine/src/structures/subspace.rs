//! The structures that remain when some modules are pinned.

use std::fmt::{self, Write};

use evoscope_optimisers::internals::sampling::Random;
use serde::{Deserialize, Serialize};

use crate::algorithms::structure::{ALL_MODULES, MODULES, Module, NEWER_MODULES, Structure};
use crate::link::{Setting, Value};
use crate::table::structures::{MAX_SWEEP, Space};

/// The modules on which [`Structure::conflict`] depends.
const COUPLED: [Module; 4] = [Module::Tpa, Module::Restarts, Module::StepRule, Module::Repel];

/// It prints as the `pinned` setting, and holds no structure that has a conflict. The default is
/// the paper's whole space, in which the newer modules are pinned at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Subspace {
    space: Space,
    pins: [Option<u8>; ALL_MODULES.len()],
}

impl Default for Subspace {
    fn default() -> Self {
        Self::EVERYTHING.in_space(Space::Paper)
    }
}

impl Subspace {
    const EVERYTHING: Self = Self { space: Space::Extended, pins: [None; ALL_MODULES.len()] };

    pub fn space(self) -> Space {
        self.space
    }

    /// The same pins of the paper's modules, with the newer ones as that space has them.
    #[must_use]
    pub fn in_space(self, space: Space) -> Self {
        let pin = (space == Space::Paper).then_some(0);
        NEWER_MODULES.into_iter().fold(Self { space, ..self }, |all, it| all.with(it, pin))
    }

    pub fn pin(self, module: Module) -> Option<u8> {
        self.pins[module as usize]
    }

    /// This subspace with a module pinned to a digit, or set free.
    #[must_use]
    pub fn with(mut self, module: Module, pin: Option<u8>) -> Self {
        self.pins[module as usize] = pin.map(|digit| digit % module.choices());
        self
    }

    pub fn free_modules(self) -> impl Iterator<Item = Module> {
        ALL_MODULES.into_iter().filter(move |&module| self.pin(module).is_none())
    }

    /// The paper's modules, and the newer ones too unless they are all pinned at 0.
    pub fn modules(self) -> &'static [Module] {
        let is_plain = NEWER_MODULES.iter().all(|&it| self.pin(it) == Some(0));
        if is_plain { &MODULES } else { &ALL_MODULES }
    }

    pub fn size(self) -> usize {
        let independent = self.free_modules().filter(|it| !COUPLED.contains(it));
        let choices: usize = independent.map(|module| usize::from(module.choices())).product();
        choices * self.couplings().count()
    }

    pub fn can_be_swept(self) -> bool {
        self.size() <= MAX_SWEEP
    }

    pub fn contains(self, structure: Structure) -> bool {
        let fits = |&it: &Module| self.pin(it).is_none_or(|digit| digit == structure.digit(it));
        ALL_MODULES.iter().all(fits) && has_meaning(structure)
    }

    pub fn includes(self, other: Self) -> bool {
        self.pins.iter().zip(other.pins).all(|(own, other)| own.is_none() || *own == other)
    }

    /// Whether some structure is in it both with this digit and with the module off.
    pub(super) fn can_switch(self, module: Module, digit: u8) -> bool {
        self.couplings().any(|it| [0, digit].iter().all(|&to| self.contains(it.with(module, to))))
    }

    /// The structure with every pinned digit, and the other modules off. It may have a conflict.
    pub(super) fn corner(self) -> Structure {
        let pin = |all: Structure, it| all.with(it, self.pin(it).unwrap_or(0));
        ALL_MODULES.into_iter().fold(Structure::default(), pin)
    }

    /// A structure for each way to set the coupled modules without a conflict.
    fn couplings(self) -> impl Iterator<Item = Structure> {
        self.varying(self.corner(), &COUPLED).filter(|&it| has_meaning(it))
    }

    /// `base` with each way to set those of `modules` that are free, conflicts included.
    fn varying(self, base: Structure, modules: &[Module]) -> impl Iterator<Item = Structure> {
        (0..self.ways(modules)).map(move |index| self.way(base, modules, index))
    }

    fn ways(self, modules: &[Module]) -> usize {
        let free = modules.iter().filter(|&&it| self.pin(it).is_none());
        free.map(|module| usize::from(module.choices())).product()
    }

    fn way(self, mut base: Structure, modules: &[Module], mut index: usize) -> Structure {
        for &module in modules.iter().rev().filter(|&&it| self.pin(it).is_none()) {
            base = base.with(module, (index % usize::from(module.choices())) as u8);
            index /= usize::from(module.choices());
        }
        base
    }

    /// Its structures, in the order of their digits.
    pub fn structures(self) -> impl Iterator<Item = Structure> {
        self.structures_where(|_| true)
    }

    /// Those that pass a test, which sees each setting of the paper's modules only once.
    pub(super) fn structures_where(
        self,
        mut test: impl FnMut(Structure) -> bool,
    ) -> impl Iterator<Item = Structure> {
        let chosen = self.varying(self.corner(), &MODULES).filter(move |&it| test(it));
        chosen.flat_map(move |it| self.varying(it, &NEWER_MODULES)).filter(|&it| has_meaning(it))
    }

    /// Its structures, in an order in which any first few are spread over the whole subspace.
    pub fn scattered(self) -> impl Iterator<Item = Structure> {
        let (corner, ways) = (self.corner(), self.ways(&NEWER_MODULES));
        // Each setting of the paper's modules goes through those of the newer ones in an order of
        // its own. This stride shares no factor with a number of choices.
        const STRIDE: usize = 1871;
        let mut random = Random::new(0);
        let starts = self.in_space(Space::Paper).scattered_digits().map(|structure| {
            let pin = |all: Structure, it| all.with(it, corner.digit(it));
            (NEWER_MODULES.into_iter().fold(structure, pin), random.below(ways))
        });
        let starts: Vec<(Structure, usize)> = starts.collect();
        let nth = move |place: usize| {
            let (round, (base, start)) = (place / starts.len(), starts[place % starts.len()]);
            self.way(base, &NEWER_MODULES, (start + round * STRIDE) % ways)
        };
        (0..self.ways(&ALL_MODULES)).map(nth).filter(|&it| has_meaning(it))
    }

    /// Those of the paper's structures that it contains, scattered.
    fn scattered_digits(self) -> impl Iterator<Item = Structure> {
        // The stride shares no factor with `Structure::COUNT`, and is near its golden section.
        const STRIDE: usize = 2849;
        let indices = (0..Structure::COUNT).map(|it| it * STRIDE % Structure::COUNT);
        indices.map(Structure::from_index).filter(move |&structure| self.contains(structure))
    }

    /// The common variants, then the rest scattered, so that the statistics of a half-finished
    /// sweep are not those of one corner.
    pub fn in_sweep_order(self) -> impl Iterator<Item = Structure> {
        let is_common = |structure: &Structure| structure.common_name().is_some();
        let rest = self.scattered().filter(move |it| !is_common(it));
        self.scattered_digits().filter(is_common).chain(rest)
    }

    /// One of its structures, uniformly. It must have one, as that of a checked spec does.
    pub fn draw(self, random: &mut Random) -> Structure {
        loop {
            let drawn = self.free_modules().fold(self.corner(), |structure, module| {
                structure.with(module, random.below(module.choices().into()) as u8)
            });
            if has_meaning(drawn) {
                return drawn;
            }
        }
    }
}

pub(super) fn has_meaning(structure: Structure) -> bool {
    structure.conflict().is_none()
}

/// The paper's modules, and the newer ones too if any of these structures has one on.
pub(super) fn modules_of(mut structures: impl Iterator<Item = Structure>) -> &'static [Module] {
    if structures.all(|it| it == it.of_the_paper()) { &MODULES } else { &ALL_MODULES }
}

impl fmt::Display for Subspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_implied = *self == self.in_space(self.space);
        for (place, pin) in self.pins.iter().enumerate() {
            match place == MODULES.len() {
                true if is_implied => break,
                true => f.write_char('-')?,
                false => {}
            }
            f.write_char(pin.map_or('x', |it| char::from(b'0' + it)))?;
        }
        Ok(())
    }
}

/// A pattern by itself leaves free whatever it does not name. [`Subspace::read`] applies `space`.
impl Value for Subspace {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        let (paper, newer) = match text.as_bytes().split_at_checked(MODULES.len())? {
            (paper, []) => (paper, &[][..]),
            (paper, [b'-', newer @ ..]) if newer.len() == NEWER_MODULES.len() => (paper, newer),
            _ => return None,
        };
        let mut subspace = Self::EVERYTHING;
        for (character, module) in paper.iter().chain(newer).zip(ALL_MODULES) {
            if !b"xX?*._-".contains(character) {
                let digit = character.checked_sub(b'0').filter(|&it| it < module.choices())?;
                subspace = subspace.with(module, Some(digit));
            }
        }
        Some(subspace)
    }
}
