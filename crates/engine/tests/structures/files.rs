use std::sync::LazyLock;

use evoscope_engine::structures::Sweep;
use evoscope_engine::structures::file::{BARE_HEADER, SweepFile, Trust};
use evoscope_engine::{RELEASE, Settings};

use crate::swept;

const LINK: &str = "function=8&runs=3&budget=600&pinned=xx000000xxx";
static SWEEP: LazyLock<Sweep> = LazyLock::new(|| swept(LINK));

fn bare() -> String {
    BARE_HEADER.to_owned() + &SWEEP.bare_csv_rows()
}

fn load(text: &str, link: &str, trust: Trust) -> Result<Vec<Sweep>, String> {
    let loaded = SweepFile::read(text.as_bytes())
        .and_then(|file| file.sweeps(&Settings::from_link(link), trust))
        .map_err(|error| error.to_string())?;
    Ok(loaded.into_iter().map(|it| it.sweep).collect())
}

#[track_caller]
fn assert_reads(text: &str, link: &str) {
    assert_eq!(load(text, link, Trust::Recompute), Ok(vec![SWEEP.clone()]));
}

#[track_caller]
fn assert_refused(text: &str, link: &str, cause: &str) {
    let message = load(text, link, Trust::Recompute).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

/// The bare file with the cells of one column spelled anew from their numbers.
fn respelled(column: usize, spell: impl Fn(f64) -> String) -> String {
    let row = |row: &str| {
        let mut cells: Vec<String> = row.split(',').map(str::to_owned).collect();
        cells[column] = cells[column].parse().map(&spell).unwrap_or_default();
        cells.join(",") + "\n"
    };
    BARE_HEADER.to_owned() + &SWEEP.bare_csv_rows().lines().map(row).collect::<String>()
}

#[test]
fn both_layouts_read_back_exactly() {
    assert_reads(&SWEEP.to_csv(), "");
    assert_reads(&SWEEP.to_csv(), LINK);
    assert_reads(&bare(), LINK);
    assert_reads(&bare(), &LINK.replace("&runs=3", ""));
}

#[test]
fn a_half_finished_sweep_is_stored_and_resumed() {
    let mut half = Sweep::new(SWEEP.spec().clone());
    half.add(SWEEP.results().step_by(2));
    let mut resumed = load(&half.to_csv(), "", Trust::Recompute).unwrap().remove(0);
    assert_eq!(resumed, half);
    resumed.add(resumed.missing().into_iter().filter_map(|structure| SWEEP.get(structure)));
    assert_eq!(resumed, *SWEEP);
}

#[test]
fn joined_files_give_all_their_sweeps_or_the_wanted_one() {
    let joined = SWEEP.to_csv() + &swept("function=2&runs=1&pinned=0000000000x").to_csv();
    assert_eq!(load(&joined, "", Trust::Recompute).unwrap().len(), 2);
    assert_reads(&joined, "function=f8");
    assert_eq!(load(&joined, "pinned=11000000x00", Trust::Recompute).unwrap()[0].done(), 2);
}

#[test]
fn a_file_of_another_problem_is_refused_with_the_cause() {
    assert_refused(
        &SWEEP.to_csv(),
        "function=9",
        "made with function=8, and the settings have function=9",
    );
    assert_refused(&SWEEP.to_csv(), "profile=2016", "made with profile=standard");
    let other = LINK.replace("function=8", "function=9");
    assert_refused(&bare(), &other, "belongs to another problem");
    assert_eq!(load(&bare(), &other, Trust::Unchecked).unwrap()[0].done(), 72);
}

#[test]
fn another_format_is_refused_and_another_version_is_read() {
    assert_refused(&SWEEP.to_csv().replace("sweep-1", "sweep-2"), "", "is not evoscope-sweep-1");
    let other = SWEEP.to_csv().replace(&format!(",{RELEASE}"), ",7.0.0");
    assert_ne!(other, SWEEP.to_csv());
    assert_reads(&other, "");
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    for text in [bare(), SWEEP.to_csv()] {
        let (first_row, end) = (text.find('\n').unwrap(), text.len() - 1);
        for cut in (first_row..end).step_by(97).chain(end - 250..end) {
            assert_refused(&text[..cut], LINK, "is cut short");
        }
    }
}

#[test]
fn what_a_spreadsheet_does_is_undone_or_named() {
    assert_reads(&respelled(0, |number| number.to_string()), LINK);
    assert_reads(&respelled(0, |number| format!("{number:.1}")), LINK);
    assert_reads(&respelled(0, |number| format!("{number:E}")), LINK);
    assert_reads(&bare().replace(',', ";").replace('.', ","), LINK);
    assert_refused(&respelled(0, |number| format!("{number:.5E}")), LINK, "scientific notation");
    for rounded in
        [respelled(1, |ert| format!("{ert:.0}")), respelled(2, |fce| format!("{fce:.2E}"))]
    {
        assert_eq!(load(&rounded, LINK, Trust::Recompute).unwrap()[0].done(), 72);
    }
    assert_refused(&(bare() + "00000000000,5,1,1\n"), LINK, "structure 00000000000 is a duplicate");
    assert_refused(
        &(bare() + "00000000003,5,1,1\n"),
        LINK,
        "line 74: structure \"00000000003\" must be",
    );
}
