use std::rc::Rc;

use evoscope_engine::link::Word;
use evoscope_engine::{Run, RunSpec, Settings};
use evoscope_jobs::playback::{Scene, Timeline};

use super::*;
use crate::draw::marks::{Figure, Mark, Moment, Picture, Sheet};
use crate::draw::projection::{Place, Projection};

fn played(link: &str) -> (RunSpec, Vec<Rc<Scene>>) {
    let spec = RunSpec::new(&Settings::from_link(link)).unwrap();
    let mut timeline = Timeline::new(Run::new(&spec));
    (spec, (1..).map_while(|generation| timeline.scene(generation)).collect())
}

fn marks(spec: &RunSpec, scene: &Rc<Scene>, layers: &[&'static str]) -> Vec<Mark> {
    let axes = &[0, 1, 2][..spec.problem.dim().clamp(2, 3)];
    let projection = Projection::along_coordinates(axes, &scene.frame.populations[0].mean);
    let mut sheet = Sheet::blank(&projection, layers, spec.problem.bounds());
    let moment =
        Moment { now: scene.clone(), next: scene.clone(), blend: 0.0, facts: Rc::default() };
    look_of(spec.algo()).unwrap().draw(&moment, &mut sheet);
    sheet.marks
}

fn arrows(marks: Vec<Mark>) -> Vec<[Place; 2]> {
    let ends = |mark: Mark| if let Figure::Arrow(a, b) = mark.figure { Some([a, b]) } else { None };
    marks.into_iter().filter_map(ends).collect()
}

fn dots(marks: Vec<Mark>) -> Vec<[f64; 2]> {
    let at =
        |mark: Mark| if let Figure::Dot(at, _) = mark.figure { Some([at.x, at.y]) } else { None };
    marks.into_iter().filter_map(at).collect()
}

fn place(point: &[f64]) -> Place {
    Place::new(point[0], point[1], 0.0)
}

#[test]
fn every_step_of_every_classic_has_marks_and_a_short_sentence() {
    for &algo in Algo::ALL {
        assert_eq!(look_of(algo).is_some(), algo.is_classic(), "{algo}");
        let Some(look) = look_of(algo) else { continue };
        assert!(look.foremost.iter().all(|it| algo.settings().any(|own| own == *it)), "{algo}");
        let layers = Vec::from_iter(look.layers().iter().map(|layer| layer.name));
        for problem in [
            "function=23&budget=301",
            "function=7&dim=3&budget=200&topology=ring&selection=plus",
            "function=central-trap&budget=100",
            "function=10&dim=9&budget=1",
            "formula=sqrt(x*y-1)&budget=200",
        ] {
            let (spec, scenes) = played(&format!("algo={algo}&{problem}"));
            for scene in &scenes {
                let sentence = look.sentence(Seen::of(scene).unwrap(), &spec);
                assert!((30..=105).contains(&sentence.chars().count()), "{sentence}");
                assert!(!marks(&spec, scene, &layers).is_empty(), "{algo}, {problem}");
            }
        }
    }
}

#[test]
fn the_mutation_arrow_is_the_difference_arrow_times_f() {
    let (spec, scenes) = played("algo=de&de-f=0.6&budget=200");
    for scene in &scenes[1..] {
        let [[from, to], [base, mutant]] =
            arrows(marks(&spec, scene, &["difference", "mutant"]))[..]
        else {
            panic!("two arrows")
        };
        assert!((mutant - base - (to - from) * 0.6).norm() < 1e-12);
        let members = Vec::from_iter(Seen::of(scene).unwrap().held().map(place));
        assert!([from, to, base].iter().all(|end| members[1..].contains(end)));
    }
}

#[test]
fn the_pulls_lead_from_where_a_particle_was_to_where_it_lands() {
    let (spec, scenes) = played("algo=pso&budget=800");
    for pair in scenes.windows(2) {
        let chain = arrows(marks(&spec, &pair[1], &["inertia", "own-pull", "social-pull"]));
        let [before, after] = [0, 1].map(|k| place(&pair[k].frame.populations[0].points));
        assert_eq!(chain[0][0], before);
        assert!((chain[chain.len() - 1][1].map(|x| x.clamp(-5.0, 5.0)) - after).norm() < 1e-12);
    }
}

#[test]
fn the_simplex_that_is_drawn_is_the_one_that_the_next_step_begins_with() {
    let (spec, scenes) = played("algo=nelder-mead&function=23&budget=300");
    let mut names = Vec::new();
    for pair in scenes.windows(2) {
        let drawn = dots(marks(&spec, &pair[0], &["simplex"]));
        let next = &pair[1].frame.detail.classic().unwrap().held;
        assert!(drawn.len() == 3 && next.as_chunks().0.iter().all(|vertex| drawn.contains(vertex)));
        let sentence = look_of(spec.algo()).unwrap().sentence(Seen::of(&pair[0]).unwrap(), &spec);
        names.extend(sentence.split_once(':').map(|it| it.0.to_owned()));
    }
    assert!(
        ["Shrink", "Reflection", "Inside contraction"]
            .iter()
            .all(|it| names.contains(&it.to_string()))
    );
}

#[test]
fn the_contour_of_the_model_passes_through_the_point() {
    let (spec, scenes) = played("algo=bfgs&function=8&budget=60");
    for scene in &scenes[3..] {
        let Figure::Ellipse { centre, spread, .. } = marks(&spec, scene, &["model"])[0].figure
        else {
            panic!("an ellipse")
        };
        let offset = (place(&scene.frame.populations[0].mean) - centre).xy();
        let inverse = spread.fixed_view::<2, 2>(0, 0).try_inverse().unwrap();
        assert!((offset.dot(&(inverse * offset)) - 1.0).abs() < 1e-6);
    }
}

#[test]
fn random_search_shows_every_point_so_far() {
    let (spec, scenes) = played("algo=random&budget=300");
    let drawn = dots(marks(&spec, &scenes[29], &["new", "earlier", "records"]));
    let all =
        Vec::from_iter(scenes.iter().flat_map(|it| it.frame.populations[0].points.as_chunks().0));
    assert!(all.len() == 300 && all.iter().all(|point| drawn.contains(point)));
    assert!(drawn.iter().all(|dot| all.contains(&dot)));
}
