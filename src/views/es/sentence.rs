//! The sentence above the stage. It is true of the generation on show.

use evoscope_engine::algorithms::Method;
use evoscope_engine::algorithms::es::Design;
use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::{Population, RunSpec};
use evoscope_optimisers::cma::Matrix;
use evoscope_optimisers::internals::cma::Sizes;

use crate::draw::distribution::is_round;

/// In characters; it is then one line on a laptop.
const LONGEST: usize = 105;

/// `population` is the generation on show, and `has_ellipse` whether the stage draws its ellipse.
pub fn sentence(spec: &RunSpec, population: Option<&Population>, has_ellipse: bool) -> String {
    let Method::Es(es) = &spec.method else { return String::new() };
    // A restart changes the sizes.
    let record = population.and_then(|it| it.record.as_ref());
    let sizes = record.map_or_else(|| es.sizes(), |it| it.sizes);
    let how = match population.map_or(&[][..], |it| &it.f) {
        values @ [_, ..] if !values.iter().any(|f| f.is_finite()) => {
            "no sample has a finite value, so none is best".to_owned()
        }
        [first, rest @ ..] if !rest.is_empty() && rest.iter().all(|f| f == first) => {
            "its samples all have the same value, so none is best".to_owned()
        }
        _ => update(&es.design, sizes, has_ellipse && spec.problem.dim() > 1),
    };
    let name = name(&es.design);
    let title = spec.problem.title();
    let leads = [
        format!("{name} seeks the lowest point of {title}"),
        format!("{name} on {title}"),
        format!("{name} seeks the lowest point"),
    ];
    let fits = |lead: &&String| lead.chars().count() + how.len() + ": .".len() <= LONGEST;
    format!("{}: {how}.", leads.iter().find(fits).map_or(name, String::as_str))
}

fn name(design: &Design) -> &'static str {
    match design.structure.matrix() {
        _ if is_round(design) => "An ES without covariance",
        Matrix::Full => design.structure.common_name().unwrap_or("A modular CMA-ES"),
        Matrix::Diagonal => "A separable CMA-ES",
        Matrix::Ma => "An MA-ES",
        _ => "A modular ES",
    }
}

/// What the values of a generation do to the next one.
fn update(design: &Design, sizes: Sizes, has_ellipse: bool) -> String {
    let is_elitist = design.has(Module::Elitism);
    if sizes.mu == sizes.offspring && design.has(Module::Weights) && !is_elitist {
        return "all samples count the same, so nothing leads it downhill".to_owned();
    }
    let mover = match design.structure.matrix() {
        _ if !has_ellipse => "its mean moves",
        _ if is_round(design) => "its circle moves",
        Matrix::Diagonal => "its ellipse, which never tilts, moves",
        _ => "its ellipse moves and stretches",
    };
    let (noun, when) = if is_elitist { ("point", " so far") } else { ("sample", "") };
    format!("{mover} toward the best {noun}{}{when}", if sizes.mu > 1 { "s" } else { "" })
}

#[cfg(test)]
mod tests;
