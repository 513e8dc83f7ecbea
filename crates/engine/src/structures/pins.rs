//! The settings that choose a subspace: `space`, `pinned`, and the newer modules' own.

use evoscope_optimisers::cma::Profile;

use super::subspace::Subspace;
use crate::algorithms::design::{NEWER_SETTINGS, read_digit};
use crate::algorithms::es::{self, PROFILE};
use crate::algorithms::structure::{MODULES, Module, NEWER_MODULES, Structure};
use crate::link::{Reader, Settings, Value};
use crate::table::structures::{PINNED, SPACE, Space};

impl Subspace {
    /// A newer module's own setting pins it, in either space.
    /// It is never empty: after a refusal, the newer modules are as the space has them.
    pub fn read(reader: &mut Reader) -> Self {
        let space: Space = reader.value(&SPACE);
        let pattern: Self = reader.value(&PINNED);
        let names_newer = reader.text(&PINNED).is_some_and(|it| it.len() > MODULES.len())
            && reader.given::<Self>(&PINNED).is_some();
        // A link to one run pins the same modules, whichever way it spells them.
        let linked = reader.text(&es::MODULES).and_then(|it| Structure::parse(it, &es::MODULES));
        let unpinned = pattern.in_space(space);
        let (mut subspace, mut culprit) = (unpinned, &PINNED);
        for (module, setting) in NEWER_MODULES.into_iter().zip(NEWER_SETTINGS) {
            let in_name = linked.map(|it| it.digit(module)).filter(|&digit| digit != 0);
            let named = read_digit(reader, module, setting).map(|digit| (digit, setting));
            let named = named.or(in_name.map(|digit| (digit, &es::MODULES)));
            match (pattern.pin(module), named) {
                (Some(digit), named) => {
                    subspace = subspace.with(module, Some(digit));
                    if let Some((_, other)) = named.filter(|it| it.0 != digit) {
                        let held = format!("{} at {}", setting.name, option_word(module, digit));
                        reader.refuse(other, format!("disagrees with pinned, which holds {held}"));
                    }
                }
                (None, Some((digit, setting))) => {
                    let was_possible = subspace.size() > 0;
                    subspace = subspace.with(module, Some(digit));
                    if was_possible && subspace.size() == 0 {
                        culprit = setting;
                    }
                }
                (None, None) if names_newer && space == Space::Paper => {
                    let reason = "leaves a newer module free, which needs space=extended";
                    reader.refuse(&PINNED, reason);
                }
                (None, None) => {}
            }
        }
        if let Some(conflict) = subspace.conflict() {
            reader.refuse(culprit, format!("leaves no structure that has a meaning: {conflict}"));
            subspace = unpinned;
        }
        let is_2016 = reader.given(&PROFILE) == Some(Profile::Paper2016);
        if is_2016 && subspace.modules().len() > MODULES.len() {
            let newer = NEWER_MODULES.into_iter().zip(NEWER_SETTINGS);
            let mut pinned_on = newer.filter(|(module, _)| subspace.corner().has(*module));
            let setting = match pinned_on.next() {
                None => &SPACE,
                Some((_, setting)) if reader.text(setting).is_some() => setting,
                Some(_) if names_newer => &PINNED,
                Some(_) => &es::MODULES,
            };
            reader.refuse(setting, "needs profile=standard: 2016 has only the paper's modules");
            subspace = pattern.in_space(Space::Paper);
        }
        subspace
    }

    /// Makes `space` and `pinned` say it, and nothing else.
    pub fn write(self, settings: &mut Settings) {
        NEWER_SETTINGS.iter().for_each(|setting| settings.remove(setting.name));
        settings.set(PINNED.name, self);
        match self.space() {
            Space::Paper => settings.remove(SPACE.name),
            Space::Extended => settings.set(SPACE.name, Space::Extended),
        }
    }

    /// Why it is empty, if it is.
    fn conflict(self) -> Option<&'static str> {
        // Free restarts are no reason to refuse `repel`.
        let restarts = self.pin(Module::Restarts).unwrap_or(1);
        self.corner().with(Module::Restarts, restarts).conflict()
    }
}

/// A module's digit as files and links spell it.
pub fn option_word(module: Module, digit: u8) -> String {
    module.options()[usize::from(digit)].to_ascii_lowercase()
}
