//! What the picture of a large generation leaves out, in words.

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::{Detail, Method};
use evoscope_jobs::playback::Scene;
use evoscope_optimisers::subpop::Separation;

use crate::draw::classics::Seen;
use crate::draw::numbers::count;

/// A line for each.
pub fn omissions(spec: &RunSpec, scene: &Scene) -> Vec<String> {
    let mut lines = Vec::new();
    let (drawn, all) = scene
        .records()
        .fold((0, 0), |(drawn, all), record| (drawn + record.covered(), all + record.fates.len()));
    let of_classic = |seen: Seen| (seen.points().count(), seen.evaluated.f.len());
    let (drawn, all) = Seen::of(scene).map_or((drawn, all), of_classic);
    if drawn < all {
        lines.push(format!("Limited to {} of {} samples", count(drawn as u64), count(all as u64)));
    }
    if scene.records().any(|record| !record.before.has_matrices()) {
        lines.push("No ellipse but the followed one’s".to_owned());
    }
    if let (Method::Subpop(subpop), Detail::Subpop(round)) = (&spec.method, &scene.frame.detail)
        && subpop.separation != Separation::None
        && round.regions.is_none()
    {
        lines.push("Regions too large to draw".to_owned());
    }
    lines
}

#[cfg(test)]
mod tests {
    use evoscope_engine::{Run, Settings};
    use evoscope_jobs::playback::Timeline;

    use super::*;

    fn of(link: &str) -> Vec<String> {
        let spec = RunSpec::new(&Settings::from_link(link)).unwrap();
        omissions(&spec, &Timeline::new(Run::new(&spec)).scene(2).unwrap())
    }

    #[test]
    fn a_picture_says_what_it_leaves_out() {
        assert!(of("lambda=1000&budget=1e4").is_empty());
        assert!(of("algo=subpop&sizes=10x10&dim=200&separation=orthogonal").is_empty());
        assert_eq!(of("algo=de&population=1001"), ["Limited to 1,000 of 1,001 samples"]);
        assert_eq!(of("lambda=1001&budget=1e4"), ["Limited to 1,000 of 1,001 samples"]);
        assert_eq!(
            of("algo=subpop&sizes=64x4&dim=200&separation=intersection&svm=linear"),
            ["No ellipse but the followed one’s", "Regions too large to draw"]
        );
    }
}
