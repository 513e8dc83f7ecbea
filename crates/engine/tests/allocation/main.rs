//! A batch run allocates nothing per generation, whatever the algorithm.

use allocation_counter::measure;
use evoscope_engine::{Run, RunSpec, Settings};

#[test]
fn later_generations_allocate_nothing() {
    for link in [
        "function=10&dim=5",
        "function=10&dim=20&modules=11111111122",
        "function=10&dim=12&modules=11111111110&profile=2016",
        "function=10&dim=4&modules=11000000000&matrix=ma&step-rule=msr&box=mirror",
        "function=10&dim=5&matrix=xnes&step-rule=self&mutation=cauchy&box=resample",
        "function=2&dim=500&matrix=diagonal&step-rule=psr",
        "formula=sum(i*x_i^4)&dim=20",
        "function=10&dim=10&algo=subpop&separation=orthogonal",
        "function=rastrigin&dim=20&algo=aoea",
        "function=rastrigin&dim=20&algo=haea",
        "function=rastrigin&dim=20&algo=ga",
        "function=10&dim=20&algo=one-plus-one",
        "function=10&dim=20&algo=sa-es&selection=plus",
        "function=ellipsoid&rotation=30&dim=20&algo=de",
        "function=10&dim=20&algo=pso&topology=ring",
        "function=23&dim=5&algo=nelder-mead",
        "function=10&dim=20&algo=bfgs",
        "function=10&dim=20&algo=random",
    ] {
        let mut run = Run::new(&RunSpec::new(&Settings::from_link(link)).unwrap());
        (0..20).for_each(|_| assert!(run.step()));
        let allocations = measure(|| (0..80).for_each(|_| assert!(run.step())));
        assert_eq!(allocations.count_total, 0, "{link}");
    }
}
