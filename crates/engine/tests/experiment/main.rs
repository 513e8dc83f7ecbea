//! Experiments, from settings to tables and files.

mod analysis;
mod estimate;
mod figures;
mod formats;
mod logs;
mod overview;
mod plans;
mod records;
mod reuse;
mod statistics;

use std::sync::Arc;

use evoscope_engine::Settings;
use evoscope_engine::experiment::formats::{File, import};
use evoscope_engine::experiment::{Dataset, Header, Plan, Results, Runner, Shard};

const SMALL: &str = "functions=1,8,15&dims=2,3&instances=1-4&budget-per-dim=300\
                     &with=algo%3Des&with=modules%3D10000000001";

fn plan(link: &str) -> Plan {
    Plan::new(&Settings::from_link(link)).unwrap()
}

fn table(rows: &str) -> Dataset {
    let text = format!("algorithm,function,dim,instance,evaluations,error\n{rows}");
    import(vec![File::new("runs.csv", text)]).unwrap()
}

fn run(plan: &Plan, shard: Shard) -> Results {
    let (mut results, mut runner) = (Results::new(Header::new(plan, shard)), Runner::default());
    for job in results.missing() {
        assert_eq!(results.insert(Arc::new(runner.run(plan, job).unwrap())), Ok(true));
    }
    results
}
