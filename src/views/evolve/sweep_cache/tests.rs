use evoscope_engine::{Settings, table};

use super::*;

fn cache_of(link: &str) -> Rc<SweepCache> {
    SweepCache::of(&SweepSpec::read(&mut table::reader(&Settings::from_link(link))))
}

fn fitness(fce: f64) -> Fitness {
    Fitness { ert: None, fce, successes: 0 }
}

fn table_of(fce: f64) -> Vec<Scored> {
    Structure::all().map(|structure| Scored { structure, fitness: fitness(fce) }).collect()
}

#[test]
fn subspaces_share_a_cache_and_problems_do_not() {
    let whole = cache_of("function=1");
    assert!(Rc::ptr_eq(&whole, &cache_of("function=1&pinned=1xxxxxxxxxx")));
    assert!(Rc::ptr_eq(&whole, &cache_of("function=1&space=extended&matrix=ma")));
    assert!(!Rc::ptr_eq(&whole, &cache_of("function=2")));
}

#[test]
fn a_cache_that_is_in_use_is_never_replaced() {
    let (used, idle) = (cache_of("function=5"), Rc::downgrade(&cache_of("function=6")));
    (0..=MOST_IN_MEMORY).for_each(|seed| drop(cache_of(&format!("function=7&seed={seed}"))));
    assert!(Rc::ptr_eq(&used, &cache_of("function=5")));
    assert!(idle.upgrade().is_none());
}

#[test]
fn a_table_fills_gaps_and_replaces_only_outdated_results() {
    let (cache, [own, other]) = (cache_of("function=3"), [0, 1].map(Structure::from_index));
    let later = Revision(Revision::current().0 + 1);
    cache.put(own, fitness(1.0));
    cache.fill(&table_of(2.0), later);
    assert_eq!([own, other].map(|it| cache.get(it)), [1.0, 2.0].map(|it| Some(fitness(it))));
    assert_eq!([own, other].map(|it| cache.caveat(it).is_some()), [false, true]);

    cache.fill(&table_of(3.0), Revision::current());
    assert_eq!([own, other].map(|it| cache.get(it)), [1.0, 3.0].map(|it| Some(fitness(it))));
    assert_eq!(cache.made_at(), Revision::current());
}

#[test]
fn outdated_results_that_were_left_out_stay_out() {
    let (cache, later) = (cache_of("function=4"), Revision(Revision::current().0 + 1));
    cache.fill(&table_of(2.0), later);
    cache.drop_outdated();
    cache.fill(&table_of(2.0), later);
    assert_eq!(cache.all(), []);
}
