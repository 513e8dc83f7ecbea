use evoscope_engine::{Settings, table};
use evoscope_jobs::Job;
use evoscope_jobs::playback::{Advance, Open, Seek};
use evoscope_optimisers::internals::sampling::Random;

use super::super::state::tests::any_command;
use super::*;

/// Twelve generations.
const LINK: &str = "function=10&dim=2&lambda=6&budget=72&seed=1";

fn opened(before: &RunBuffer, link: &str) -> RunBuffer {
    let spec = RunSpec::read(&mut table::reader(&Settings::from_link(link)));
    before.successor(Rc::new(spec), PlaybackState::default())
}

/// Does the next job as a worker would; false if there is none.
fn work(buffer: &mut RunBuffer) -> bool {
    if !buffer.opened {
        let link = buffer.spec.as_ref().unwrap().settings().to_string();
        (buffer.facts, buffer.opened) =
            (Rc::new(Open { link, recording: None, is_racer: false }.run()), true);
    } else if let Some(generation) = buffer.missing() {
        buffer.receive(Seek { generation, focus: buffer.focus }.run().unwrap());
    } else if buffer.needs_more() {
        let progress = Advance { milliseconds: 0.0, focus: buffer.focus }.run();
        buffer.overview.extend(progress.overview);
        buffer.has_one_copy = progress.has_one_copy;
        buffer.ending = progress.ending.map(Rc::new);
    } else {
        return false;
    }
    buffer.update_shown();
    true
}

#[test]
fn another_run_starts_with_nothing_of_the_last() {
    let mut first = opened(&RunBuffer::default(), LINK);
    while work(&mut first) {}
    assert!(first.length() == 12 && first.facts.optimal_value.is_some());

    let second = opened(&first, "function=1&dim=3");
    assert_eq!(second.spec.as_ref().unwrap().problem.dim(), 3);
    assert_eq!((&second.overview, &*second.facts), (&Overview::default(), &Facts::default()));
    assert!(second.moment().is_none() && second.ending.is_none());
    assert_ne!(second.overview_version, first.overview_version);
    assert_eq!(second.playhead().state, State::Loading);
}

#[test]
fn a_held_playhead_ignores_commands_but_tries_its_worker_again() {
    let mut buffer = opened(&RunBuffer::default(), LINK);
    buffer.hold_at(Some(PlaybackState::resting_at(5)));
    while work(&mut buffer) {}
    buffer.deaths = MOST_DEATHS;
    assert_eq!(buffer.playhead().state, State::Error);
    buffer.obey(Command::Reset, Transition::Glide);
    assert_eq!((buffer.playhead().state, buffer.playhead().generation), (State::Paused, 5));
    buffer.hold_at(None);
    buffer.obey(Command::Back, Transition::Glide);
    assert_eq!(buffer.playhead().position, 4);
}

#[test]
fn a_run_with_one_copy_stays_near_the_playhead_and_is_fetched_again_for_a_new_focus() {
    let mut buffer = opened(&RunBuffer::default(), "algo=subpop&dim=200&sizes=40x2");
    while work(&mut buffer) {}
    assert_eq!((buffer.has_one_copy, buffer.length()), (true, 3));
    assert!(buffer.moment().unwrap().now.lacks_matrices_of(7));
    buffer.focus = 7;
    buffer.obey(Command::Seek(2), Transition::Jump);
    while work(&mut buffer) {}
    let shown = buffer.moment().unwrap().now;
    assert_eq!((shown.frame.generation, buffer.length()), (2, 4));
    assert!(!shown.lacks_matrices_of(7));
}

#[test]
fn however_answers_and_commands_mix_the_picture_comes_to_rest_at_the_slider() {
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let mut buffer = opened(&RunBuffer::default(), LINK);
        buffer.speed = [3.0, 20.0, 100.0][random.below(3)];
        for _ in 0..random.below(120) {
            match random.below(5) {
                0 => buffer.obey(any_command(random, 12), Transition::Glide),
                1 | 2 => buffer.advance(0.1),
                _ => _ = work(&mut buffer),
            }
            buffer.update_shown();
            assert!(buffer.scenes.len() <= 4, "seed {seed}");
            if let Some(Moment { now, next, blend, .. }) = buffer.moment() {
                assert_eq!(next.frame.generation, now.frame.generation + u64::from(blend > 0.0));
            }
        }
        for _ in 0..100 {
            while work(&mut buffer) {}
            buffer.advance(0.1);
            buffer.update_shown();
        }
        let head = buffer.playhead();
        let expected = if head.position == 12 { State::Done } else { State::Paused };
        assert_eq!((head.generation, head.state), (head.position, expected), "seed {seed}");
    }
}
