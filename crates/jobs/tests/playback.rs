//! A scrubbed run is the run that the command line makes, in bounded memory.

use evoscope_engine::sampling::Random;
use evoscope_engine::{Frame, Run, RunSpec, Settings};
use evoscope_jobs::playback::{Overview, Timeline};

fn run(link: &str) -> Run {
    Run::new(&RunSpec::new(&Settings::from_link(link)).unwrap())
}

#[test]
fn any_generation_in_any_order_is_the_one_that_was_run() {
    for link in [
        "function=24&budget=9000&modules=01000010002",
        "algo=subpop&function=3&separation=orthogonal&adapt=ra",
    ] {
        let mut straight = run(link);
        let frames: Vec<Frame> = std::iter::from_fn(|| straight.watch()).collect();
        let (mut timeline, mut random) = (Timeline::new(run(link)), Random::new(1));
        while timeline.advance() {}
        for index in (0..200).map(|_| random.below(frames.len())) {
            let scene = timeline.scene(index as u64 + 1).unwrap();
            assert_eq!(scene.frame, frames[index]);
            assert!(scene.trails[0].ends_with(&frames[index].populations[0].mean));
        }
        assert_eq!(timeline.scene(frames.len() as u64 + 1), None);
        assert_eq!(timeline.result(), straight.result());
    }
}

#[test]
fn a_long_run_keeps_few_samples_and_checkpoints() {
    let mut timeline = Timeline::new(run("function=24&dim=10&target=0&budget=3e5&profile=2016"));
    let mut overview = Overview::default();
    for generation in 1.. {
        let running = timeline.advance();
        if generation % 777 == 0 || !running {
            overview.extend(timeline.take_overview());
            assert!(overview.samples.len() <= 1025 && timeline.checkpoint_bytes() <= 48 << 20);
        }
        if !running {
            break;
        }
    }
    assert_eq!((overview.samples[0].generation, overview.generations()), (1, 30_000));
    let gaps: Vec<u64> =
        overview.samples.windows(2).map(|pair| pair[1].generation - pair[0].generation).collect();
    assert!(gaps[..gaps.len() - 1].iter().all(|&gap| gap == 32));
}
