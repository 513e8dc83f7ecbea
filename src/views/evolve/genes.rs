//! A structure as a row of cells, one for each module.

use evoscope_engine::algorithms::structure::{MODULES, Module, Structure};
use yew::prelude::*;

use crate::draw::Ink;
use crate::draw::marks::Style;

/// Whether its digit chooses among rules, where the paper's modules are switched on.
pub fn is_choice(module: Module) -> bool {
    module.choices() > 3
}

/// A cell's class, and the same ink for a canvas; `evolve.css` ties the two.
fn look(module: Module, digit: u8) -> (&'static str, Ink) {
    match digit {
        0 => ("off", Ink::Grid),
        _ if is_choice(module) => ("chosen", Ink::Series(6)),
        1 => ("on", Ink::Series(0)),
        _ => ("second", Ink::Series(2)),
    }
}

pub fn gene_style(module: Module, digit: u8) -> Style {
    Style::new(look(module, digit).1)
}

/// The head of a column of [`genes`].
pub fn module_names(modules: &[Module]) -> Html {
    let names = modules.iter().map(|&it| {
        let short: String = it.name().chars().take(2).collect();
        let (title, class) =
            (format!("{}: {}", it.name(), it.help()), is_choice(it).then_some("choice"));
        html! { <span {class} {title} data-short={short}><span>{it.name()}</span></span> }
    });
    html! { <span class="genes names">{for names}</span> }
}

/// A cell for each module, marked where it differs from `parent`.
pub fn genes(modules: &[Module], structure: Structure, parent: Structure) -> Html {
    let cells = modules.iter().map(|&module| {
        let digit = structure.digit(module);
        let mutated = (digit != parent.digit(module)).then_some("mutated");
        let word = is_choice(module).then(|| module.options()[usize::from(digit)]);
        let class = classes!(look(module, digit).0, mutated, word.map(|_| "choice"));
        let short = word.map(|word| word.chars().take(4).collect::<String>());
        html! { <span {class} title={word} data-word={short}>{digit}</span> }
    });
    html! { <span class="genes">{for cells}</span> }
}

/// The legend of [`genes`], with what an outlined cell means if there are any.
pub fn gene_legend(modules: &[Module], outlined: Option<&'static str>) -> Vec<Html> {
    let keys =
        [("off", "0", "off"), ("on", "1", "on, Sobol or IPOP"), ("second", "2", "Halton or BIPOP")];
    let chosen = (modules.len() > MODULES.len()).then_some(("chosen", "", "a newer rule"));
    let keys = keys.into_iter().chain(chosen).chain(outlined.map(|it| ("off mutated", "", it)));
    let key = |(class, sign, meaning): (&'static str, &'static str, &'static str)| {
        html! { <li><span class="genes"><span {class}>{sign}</span></span>{meaning}</li> }
    };
    keys.map(key).collect()
}
