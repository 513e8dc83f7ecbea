//! The view's settings: the experiment, and the figure that is shown of it.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::experiment::{Plan, presets};
use evoscope_engine::link::{MAX_LINK_BYTES, Reader};
use evoscope_engine::table::experiment::{PRESET, WITH};
use evoscope_engine::table::page::{self, GENERATION, Position};
use evoscope_engine::table::results_view::{
    self, FIGURE, FIGURE_AGAINST, FIGURE_AVERAGE, FIGURE_BASELINE, FIGURE_CONTENDER, FIGURE_DIM,
    FIGURE_FUNCTION, FIGURE_PAGE, FIGURE_RESTARTS, FIGURE_TARGET, FIGURE_TEST, FIGURE_WIDTH,
    FIGURE_WITHOUT, Figure, Test, Width,
};
use evoscope_engine::table::{self};
use evoscope_engine::text::format_number;
use evoscope_engine::{SettingError, Settings};
use evoscope_jobs::experiment::Query;

/// The link is checked several times at each change, with some of its settings left out.
const PLANS_KEPT: usize = 8;
/// What the address and the figure's settings may add to a link.
const LINK_MARGIN: usize = 512;

type Checked = (Settings, Rc<Plan>, Vec<SettingError>);

thread_local! {
    /// A plan tries every contender on every problem, which is too slow to do at each click.
    static CHECKED: RefCell<Vec<Checked>> = RefCell::default();
}

pub fn read_plan(outer: &mut Reader) -> Rc<Plan> {
    let mut settings = outer.settings().clone();
    let presentation = results_view::SECTION.settings.iter().chain(page::SECTION.settings);
    presentation.for_each(|setting| settings.remove(setting.name));
    CHECKED.with_borrow_mut(|checked| {
        let entry = match checked.iter().position(|entry| entry.0 == settings) {
            Some(index) => checked.remove(index),
            None => check(settings),
        };
        entry.2.iter().for_each(|error| outer.report(error.clone()));
        checked.insert(0, entry);
        checked.truncate(PLANS_KEPT);
        checked[0].1.clone()
    })
}

fn check(settings: Settings) -> (Settings, Rc<Plan>, Vec<SettingError>) {
    let mut reader = table::reader(&settings);
    let plan = Plan::read(&mut reader);
    if plan.settings().to_string().len() + LINK_MARGIN > MAX_LINK_BYTES {
        let reason = "has too many contenders for a link, whose limit is 16 KB";
        reader.report(SettingError::new(WITH.name, "", reason));
    }
    let errors = reader.into_errors();
    (settings, Rc::new(plan), errors)
}

/// `usual` is the figure of a link that names none.
pub fn read_query(reader: &mut Reader, usual: Figure) -> Query {
    let of_paper = reader.text(&PRESET).is_some_and(uses_signed_rank);
    let test = reader.value(&FIGURE_TEST);
    Query {
        figure: reader.given(&FIGURE).unwrap_or(if of_paper { Figure::Tests } else { usual }),
        function: reader.text(&FIGURE_FUNCTION).unwrap_or_default().to_owned(),
        dim: reader.given(&FIGURE_DIM),
        target: reader.given(&FIGURE_TARGET),
        average: reader.value(&FIGURE_AVERAGE),
        test: if of_paper && reader.text(&FIGURE_TEST).is_none() { Test::SignedRank } else { test },
        baseline: reader.text(&FIGURE_BASELINE).unwrap_or_default().to_owned(),
        restarts: reader.value(&FIGURE_RESTARTS),
        contender: reader.text(&FIGURE_CONTENDER).unwrap_or_default().to_owned(),
        against: reader.text(&FIGURE_AGAINST).unwrap_or_default().to_owned(),
        without: reader.text(&FIGURE_WITHOUT).unwrap_or_default().to_owned(),
        page: reader.value(&FIGURE_PAGE),
    }
}

pub fn to_settings(reader: &mut Reader) -> Settings {
    let mut settings = read_plan(reader).settings();
    reader.given::<Position>(&GENERATION);
    if reader.text(&PRESET).is_some_and(uses_signed_rank) {
        settings.set(FIGURE.name, Figure::Tests);
        settings.set(FIGURE_TEST.name, Test::SignedRank);
    }
    let query = read_query(reader, Figure::Overview);
    let values = [
        (&FIGURE, query.figure.to_string()),
        (&FIGURE_FUNCTION, query.function),
        (&FIGURE_DIM, query.dim.map(|dim| dim.to_string()).unwrap_or_default()),
        (&FIGURE_TARGET, query.target.map(format_number).unwrap_or_default()),
        (&FIGURE_AVERAGE, query.average.to_string()),
        (&FIGURE_TEST, query.test.to_string()),
        (&FIGURE_BASELINE, query.baseline),
        (&FIGURE_RESTARTS, u8::from(query.restarts).to_string()),
        (&FIGURE_CONTENDER, query.contender),
        (&FIGURE_AGAINST, query.against),
        (&FIGURE_WITHOUT, query.without),
        (&FIGURE_WIDTH, reader.value::<Width>(&FIGURE_WIDTH).to_string()),
        (&FIGURE_PAGE, query.page.to_string()),
    ];
    for (setting, value) in values {
        if reader.text(setting).is_some() && !value.is_empty() {
            settings.set(setting.name, value);
        }
    }
    settings
}

/// Such a preset repeats a paper's table of tests, and so opens on it.
fn uses_signed_rank(name: &str) -> bool {
    presets::find(name).is_ok_and(|preset| preset.test == Test::SignedRank)
}
