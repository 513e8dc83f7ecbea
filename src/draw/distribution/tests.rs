use std::rc::Rc;

use evoscope_engine::{Run, RunSpec, Settings};
use evoscope_jobs::playback::{Scene, Timeline};
use evoscope_optimisers::internals::cma::StepChange;

use super::*;
use crate::draw::projection::Projection;

fn scenes(link: &str) -> impl Iterator<Item = Rc<Scene>> + use<> {
    let mut timeline = Timeline::new(Run::new(&RunSpec::new(&Settings::from_link(link)).unwrap()));
    (1..).map_while(move |generation| timeline.scene(generation))
}

/// What one layer shows of the first two coordinates.
fn figures(scene: &Rc<Scene>, layer: &Layer) -> Vec<Figure> {
    let projection = Projection::along_coordinates(&[0, 1], &scene.frame.populations[0].mean);
    let layers = [layer.name];
    let mut sheet = Sheet::blank(&projection, &layers, (-5.0, 5.0));
    let moment =
        Moment { now: scene.clone(), next: scene.clone(), blend: 0.0, facts: Rc::default() };
    draw(&moment, 0, &mut sheet);
    sheet.marks.into_iter().map(|mark| mark.figure).collect()
}

fn dots(scene: &Rc<Scene>, layer: &Layer) -> Vec<Place> {
    let dot = |figure| if let Figure::Dot(place, _) = figure { Some(place) } else { None };
    figures(scene, layer).into_iter().filter_map(dot).collect()
}

fn samples(scene: &Rc<Scene>) -> Vec<Place> {
    [dots(scene, &layers::SELECTED), dots(scene, &layers::OFFSPRING)].concat()
}

#[test]
fn uniform_samples_fill_their_contour_and_never_leave_it() {
    for rest in ["matrix=full", "matrix=ma", "matrix=xnes", "matrix=diagonal&dim=7"] {
        let link = format!("function=10&mutation=uniform&lambda=300&{rest}");
        let scene = scenes(&link).nth(4).unwrap();
        let [Figure::Path(outline)] = &figures(&scene, &layers::LAW)[..] else { panic!("{rest}") };
        let centre = dots(&scene, &layers::MEAN)[0];
        // How far a point is toward the edge that it is nearest to passing.
        let reach = |point: Place| {
            let share = |edge: &[Place]| {
                let side = |it: Place| (edge[1] - edge[0]).cross(&(it - edge[0])).z;
                1.0 - side(point) / side(centre)
            };
            outline.windows(2).map(share).fold(0.0, f64::max)
        };
        let furthest = samples(&scene).into_iter().map(reach).fold(0.0, f64::max);
        assert!((0.97..1.01).contains(&furthest), "{rest}: {furthest}");
    }
    let mixed = scenes("function=10&dim=5&mutation=uniform").nth(9).unwrap();
    assert!(figures(&mixed, &layers::LAW).is_empty());
}

#[test]
fn the_marked_winners_are_those_that_the_rule_counted() {
    let mut all = 0;
    for (rule, layer) in [("msr", layers::BEATS_PERCENTILE), ("success", layers::BEATS_BEST)] {
        // With 11 values the percentile is one of them.
        for scene in scenes(&format!("function=8&lambda=11&step-rule={rule}")).skip(1).take(20) {
            let update = scene.records().next().unwrap().update.as_ref().unwrap();
            let wins = match update.step_change.unwrap() {
                StepChange::Msr { wins, .. } => wins.round() as usize,
                StepChange::Success { wins, .. } => wins,
                other => panic!("{other:?}"),
            };
            assert_eq!(dots(&scene, &layer).len(), wins, "{rule}");
            all += wins;
        }
    }
    assert!(all > 50);
}

#[test]
fn the_last_generation_is_drawn_where_it_was() {
    let scenes: Vec<_> = scenes("function=8&step-rule=psr").take(3).collect();
    assert!(dots(&scenes[0], &layers::LAST).is_empty());
    let (ghosts, before) = (dots(&scenes[2], &layers::LAST), samples(&scenes[1]));
    assert!(ghosts.len() == before.len() && ghosts.iter().all(|it| before.contains(it)));
}

#[test]
fn a_cross_lies_outside_the_box_or_in_a_zone() {
    let link = "function=21&modules=00100000001&repel=1&box=resample&target=0&budget=6000";
    let mut counts = [0; 2];
    for scene in scenes(link) {
        let zones = figures(&scene, &layers::ZONES);
        let is_in_a_zone = |point: Place| {
            zones.iter().any(|zone| {
                let Figure::Ellipse { centre, spread, .. } = zone else { return false };
                let (apart, spread) = ((point - centre).xy(), spread.fixed_view::<2, 2>(0, 0));
                apart.dot(&(spread.try_inverse().unwrap() * apart)) < 1.0 + 1e-6
            })
        };
        for cross in dots(&scene, &layers::REDRAWS) {
            assert!(cross.amax() > 5.0 || is_in_a_zone(cross));
            counts[usize::from(cross.amax() > 5.0)] += 1;
        }
        let mean = dots(&scene, &layers::MEAN)[0];
        for pair in figures(&scene, &layers::MIRRORS) {
            let Figure::Path(ends) = pair else { panic!() };
            assert!((ends[0] + ends[1] - mean * 2.0).amax() < 1e-12);
        }
    }
    assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
}
