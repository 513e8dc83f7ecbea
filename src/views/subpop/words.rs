//! What the view says of a run. Each sentence is true of the generation on show.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Method;
use evoscope_jobs::playback::Scene;
use evoscope_optimisers::subpop::{Separation, Svm};

use super::setup::round_of;
use crate::draw::distribution::is_round;
use crate::draw::numbers::counted;

/// A longer title, such as a formula's, would crowd out the rest of the sentence.
const LONGEST_TITLE: usize = 30;

pub fn sentence(run: &RunSpec, scene: Option<&Scene>) -> String {
    let Method::Subpop(spec) = &run.method else { return String::new() };
    let (count, title) = (spec.sizes.len(), run.problem.title());
    let problem = if title.chars().count() > LONGEST_TITLE { "the function" } else { &title };
    let kind = if is_round(&spec.design) { "ES" } else { "CMA-ES" };
    let rule = match (spec.separation, spec.slack > 0.0) {
        _ if count == 1 => return format!("One {kind} population searches {problem}."),
        (Separation::None, _) => {
            return format!("{count} {kind} subpopulations search {problem}, each free to roam.");
        }
        (Separation::Intersection, false) => "Stray samples are pulled towards their mean.",
        (Separation::Intersection, true) => "Samples past the slack are pulled towards their mean.",
        (Separation::Orthogonal, false) => "Stray samples drop onto the boundary.",
        (Separation::Orthogonal, true) => "Samples past the slack drop onto its limit.",
    };
    let svm = match spec.svm.kind {
        Svm::Means => "an SVM on the means",
        Svm::Linear => "a linear SVM",
        Svm::Rbf => "an RBF SVM",
    };
    let rule = scene.and_then(exception).unwrap_or_else(|| rule.to_owned());
    format!("{count} subpopulations search {problem}, parted by {svm}. {rule}")
}

/// Why some samples may lie in another's region.
fn exception(scene: &Scene) -> Option<String> {
    let (regions, ignored) = (round_of(scene)?.regions.as_ref()?, &scene.ignored);
    let &[k, rival] = ignored.first()?;
    let who = ignored.chunk_by(|a, b| a[0] == b[0]).count();
    let coincide = regions.decision(k, rival, regions.anchor(k)) == 0.0;
    let (k, rival) = (k + 1, rival + 1);
    Some(match (who, ignored.len()) {
        _ if coincide => format!("No boundary parts {k} from {rival}, as their means coincide."),
        (1, 1) => {
            format!("No. {k} ignores its boundary with {rival}: its mean is past it.")
        }
        (1, many) => format!("No. {k} ignores {many} boundaries: its mean is past them."),
        _ => format!("{who} of them ignore a boundary: their mean is past it."),
    })
}

/// What the table of best points amounts to. Its rows need not be optima: a search may go on, or
/// have settled against a boundary.
pub fn findings(scene: &Scene) -> String {
    let optima = round_of(scene).map_or(&[][..], |round| &round.optima);
    let settled = optima.iter().filter(|optimum| optimum.settled).count();
    match (settled, scene.frame.stop) {
        (0, None) => "No search has settled yet.".to_owned(),
        (0, Some(_)) => "The run ended before any search settled.".to_owned(),
        _ => format!("Searches have settled in {}.", counted(settled as u64, "place")),
    }
}
