use super::super::spec::to_settings;
use super::*;

fn resolved(link: &str) -> (Settings, Vec<String>) {
    let settings = Settings::from_link(link);
    let mut reader = table::reader(&settings);
    let resolved = to_settings(&mut reader);
    (resolved, reader.into_errors().into_iter().map(|error| error.name).collect())
}

fn as_the_command_line(settings: &Settings) -> Vec<SweepSpec> {
    each_problem(settings).unwrap().iter().map(|it| SweepSpec::new(it).unwrap()).collect()
}

#[test]
fn the_address_lists_the_same_sweeps_as_the_link_and_is_stable() {
    for link in [
        "functions=1,10&dims=2,20",
        "functions=3,4&dim=5&budget-per-dim=50&runs=3",
        "functions=3&profile=2016",
        "dims=3&lambda=12&budget=500",
        "function=8&dims=2,3&pinned=xxx00000000&instance=7",
        "functions=himmelblau:2,ackley,1&dims=3,4",
        "formula=sum(x_i^2)&dims=2,3",
        "function=8&dim=3&evolve-pane=tables",
    ] {
        let (address, errors) = resolved(link);
        assert_eq!(errors, [""; 0], "{link}");
        let sweeps = as_the_command_line(&Settings::from_link(link));
        assert_eq!(as_the_command_line(&address), sweeps, "{link}");
        assert_eq!(*ProblemList::read(&mut table::reader(&address)).sweeps, sweeps, "{link}");
        assert_eq!(resolved(&address.to_string()).0, address, "{link}");
    }
}

#[test]
fn a_bad_setting_is_named_and_costs_no_other() {
    for (link, name) in [
        ("functions=1,nonsense&dims=2,3", "functions"),
        ("functions=1,2&dims=2,500", "dims"),
        ("functions=1,2&dims=2&budget=100&budget-per-dim=5", "budget-per-dim"),
        ("functions=1,2&dims=2,3&start=1,1", "start"),
        ("functions=1,2&dims=2&sigma=-1", "sigma"),
    ] {
        let (address, errors) = resolved(&format!("{link}&runs=7"));
        assert_eq!(errors, [name], "{link}");
        assert_eq!(address.get("runs"), Some("7"), "{link}");
        assert_eq!(resolved(&address.to_string()).1, [""; 0], "{link}");
    }
}

#[test]
fn a_list_of_one_problem_is_a_list_only_in_the_tables() {
    let lists = |pane| resolved(&format!("functions=8&dims=3&evolve-pane={pane}")).0;
    assert!(lists_problems(&lists("tables")));
    assert_eq!(lists("ga"), resolved("function=8&dim=3").0);
}
