use evoscope_engine::problems::Function;
use evoscope_engine::{Run, RunSpec, Settings};
use evoscope_jobs::Job;
use evoscope_jobs::outlines::TraceRegions;
use evoscope_jobs::playback::{Facts, Scene, Timeline};

use super::scenes::SCENES;
use super::setup::round_of;
use super::*;
use crate::draw::Ink;
use crate::draw::camera::Window;
use crate::draw::marks::{Figure, Mark, Moment, Sheet};
use crate::draw::projection::{Place, Projection};
use crate::draw::regions::{Look, draw_curved, panels_to_trace};

fn spec(link: &str) -> RunSpec {
    RunSpec::new(&Settings::from_link(link).with("algo", "subpop")).unwrap()
}

fn scenes(run: &RunSpec) -> impl Iterator<Item = Scene> + use<> {
    let mut timeline = Timeline::new(Run::new(run));
    (1..).map_while(move |generation| timeline.scene(generation).map(Rc::unwrap_or_clone))
}

/// What `draw` puts on a stage that shows the whole box, with the layers that are on at first.
fn drawing(
    run: &RunSpec,
    pointed: Option<usize>,
    draw: impl Fn(&dyn Picture, &mut Sheet),
) -> (Vec<Mark>, Vec<&'static str>) {
    let (picture, dim, bounds) = (picture_of(run, None), run.problem.dim(), run.problem.bounds());
    let layers = picture.layers().into_iter().filter(|it| it.on_at_first).map(|it| it.name);
    let layers = Vec::from_iter(layers);
    let projection = Projection::along_coordinates(&[0, 1, 2][..dim], &vec![0.0; dim]);
    let mut sheet = Sheet {
        window: if dim == 3 { Window::of_cube(bounds) } else { Window::of_box(bounds) },
        pointed,
        eye: (dim == 3).then(|| Place::repeat(1.0).normalize()),
        ..Sheet::blank(&projection, &layers, bounds)
    };
    draw(&*picture, &mut sheet);
    (sheet.marks, sheet.drawn)
}

fn picture(run: &RunSpec, scene: Scene, pointed: Option<usize>) -> (Vec<Mark>, Vec<&'static str>) {
    let now = Rc::new(scene);
    let moment = Moment { next: now.clone(), now, blend: 0.0, facts: Rc::new(Facts::default()) };
    drawing(run, pointed, |picture, sheet| picture.draw(&moment, sheet))
}

const HUDDLE: &str = "function=himmelblau&seed=46&budget=2000&target=0&sigma=1.6&separation=orthogonal&\
    centroids=4.992,-1.017;-2.106,5.476;-5.381,-4.203;5.656,3.964;-1.304,-3.344";

#[test]
fn the_caption_owns_up_whenever_a_sample_lies_outside_its_region() {
    for link in ["svm=rbf", "svm=linear", "centroids=centre"] {
        let mut settings = Settings::from_link(HUDDLE);
        settings.merge(&Settings::from_link(link));
        let (run, mut exceptions) = (spec(&settings.to_string()), 0);
        for scene in scenes(&run) {
            let regions = round_of(&scene).unwrap().regions.as_ref().unwrap();
            let strays = scene.frame.populations.iter().enumerate().any(|(k, population)| {
                let points = population.record.iter().flat_map(|it| it.placed.chunks_exact(2));
                points.take(population.f.len()).any(|x| regions.owner(x) != Some(k))
            });
            let sentence = words::sentence(&run, Some(&scene));
            assert!(!(strays && sentence.contains("Stray samples")), "{link}: {sentence}");
            assert!(!(strays && link.contains("centre")) || sentence.contains("coincide"));
            exceptions += usize::from(strays);
        }
        assert!(exceptions > 0, "{link}");
    }
}

#[test]
fn dashes_lie_on_the_ignored_boundaries_and_nowhere_else() {
    for svm in ["linear", "rbf"] {
        let (run, mut dashes) = (spec(&format!("{HUDDLE}&svm={svm}")), 0);
        for scene in scenes(&run).take(8) {
            let regions = round_of(&scene).unwrap().regions.clone().unwrap();
            let ignored = scene.ignored.clone();
            let traced = |_: &dyn Picture, sheet: &mut Sheet| {
                let (highlighted, ignored, opacity) = (None, &ignored[..], 1.0);
                let look =
                    Look { highlighted, is_crowded: false, has_slack: false, ignored, opacity };
                let panel = panels_to_trace(sheet, &look)[0];
                let (regions, squares) = (regions.clone(), vec![panel.square(sheet.projection)]);
                let job = TraceRegions { regions, squares, margins: false, limits: false };
                draw_curved(&panel, &job.run()[0], &look, sheet);
            };
            let (marks, _) =
                if svm == "rbf" { drawing(&run, None, traced) } else { picture(&run, scene, None) };
            for Mark { figure, style } in marks.iter().filter(|mark| mark.style.dashed) {
                let (Figure::Path(path), Ink::Series(k)) = (figure, style.ink) else { panic!() };
                let middle = path[(path.len() - 1) / 2].lerp(&path[path.len() / 2], 0.5);
                let decision = |rival: usize| regions.decision(k, rival, &[middle.x, middle.y]);
                let nearest =
                    regions.rivals(k).max_by(|&a, &b| decision(a).total_cmp(&decision(b)));
                assert!(ignored.contains(&[k, nearest.unwrap()]), "{svm}");
                dashes += 1;
            }
        }
        assert!(dashes > 0, "{svm}");
    }
}

#[test]
fn captions_are_short_and_name_the_svm() {
    for function in Function::all() {
        for rest in ["intersection", "orthogonal&slack=0.1", "orthogonal&centroids=centre"] {
            let run = spec(&format!("function={}&sizes=64x2&separation={rest}", function.id()));
            let sentence = words::sentence(&run, scenes(&run).next().as_ref());
            assert!(sentence.chars().count() <= 150 && sentence.contains("SVM"), "{sentence}");
        }
    }
}

#[test]
fn a_bowl_is_never_said_to_have_several_optima() {
    let run = spec("function=1&sizes=4x10&target=0&reset=0&budget=40000");
    let mut said: Vec<String> = scenes(&run).map(|scene| words::findings(&scene)).collect();
    said.dedup();
    assert_eq!(said, ["No search has settled yet.", "Searches have settled in 1 place."]);
    let end = scenes(&spec("function=1&sizes=4x10")).last().unwrap();
    assert_eq!(words::findings(&end), "The run ended before any search settled.");
}

#[test]
fn the_more_there_are_the_less_is_drawn_of_each_but_the_one_pointed_at() {
    let ellipses = |sizes: &str, pointed| {
        let run = spec(&format!("function=21&separation=orthogonal&sizes={sizes}"));
        let (marks, drawn) = picture(&run, scenes(&run).nth(1).unwrap(), pointed);
        let ellipses = marks.iter().filter(|it| matches!(it.figure, Figure::Ellipse { .. }));
        (ellipses.count(), drawn.contains(&"corrections"))
    };
    assert_eq!(ellipses("5x20", None), (5, true));
    assert_eq!(ellipses("5x20", Some(2)), (6, true));
    assert_eq!(ellipses("16x10", None), (16, false));
    assert_eq!(ellipses("64x10", None), (0, false));
    assert_eq!(ellipses("64x10", Some(2)), (2, true));
}

#[test]
fn the_cells_cover_the_far_faces_of_the_cube_and_no_others() {
    let run = spec("function=3&dim=3&separation=orthogonal");
    let scene = scenes(&run).nth(2).unwrap();
    let regions = round_of(&scene).unwrap().regions.clone().unwrap();
    let mut area = 0.0;
    for Mark { figure, style } in picture(&run, scene, None).0 {
        let (Figure::Area(corners), Ink::Series(k)) = (figure, style.ink) else { continue };
        let centre = corners.iter().sum::<Place>() / corners.len() as f64;
        assert!((centre.min() + 5.0).abs() < 1e-9, "{centre}");
        assert_eq!(regions.owner(centre.as_slice()), Some(k));
        let triangle = |pair: &[Place]| (pair[0] - corners[0]).cross(&(pair[1] - corners[0]));
        area += corners.windows(2).map(triangle).sum::<Place>().norm() / 2.0;
    }
    assert!((area - 300.0).abs() < 1e-6, "{area}");
}

#[test]
fn a_chart_that_must_be_flat_is_left_out() {
    let names = |link: &str| {
        let setup = Setup::of(&spec(link)).unwrap();
        let charts = charts::of_run(&setup.spec, &Default::default(), &Facts::default());
        assert_eq!(charts[0].1.series[0].name, "best so far");
        charts.into_iter().map(|chart| chart.0).collect::<Vec<_>>()
    };
    assert_eq!(names(""), ["error-chart"]);
    assert_eq!(names("sizes=40&separation=orthogonal&adapt=ra"), ["error-chart"]);
    assert_eq!(names("separation=orthogonal"), ["error-chart", "corrected-chart"]);
    assert_eq!(names("adapt=ra"), ["error-chart", "sizes-chart"]);
    assert_eq!(names("modules=00100000001"), ["error-chart", "sizes-chart"]);
}

#[test]
fn a_scene_replaces_any_run_and_opens_on_samples_being_moved() {
    let old = spec("formula=x^2+y^2&sizes=2x6&centroids=1,1;2,2&slack=0.2&modules=10000000000");
    for ready in &SCENES {
        let mut settings = old.settings();
        ready.replace(&old, &mut settings);
        let run = RunSpec::new(&settings).unwrap();
        assert!(Some(&run) == ready.run().as_ref(), "{settings}");
        let scene = Timeline::new(Run::new(&run)).scene(ready.generation).unwrap();
        assert!(round_of(&scene).unwrap().turns.iter().any(|turn| !turn.corrected.is_empty()));
        assert!(scene.ignored.is_empty(), "{settings}");
    }
}
