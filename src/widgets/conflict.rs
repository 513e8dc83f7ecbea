//! A change that the other settings do not allow, and a button that changes those with it.

use evoscope_engine::algorithms::design::{
    MATRIX, MAX_MATRIX_DIM, MODULES, NEWER_SETTINGS, PROFILE,
};
use evoscope_engine::algorithms::design::{RATE_SCALES, REPEL, STEP_RULE};
use evoscope_engine::algorithms::es::START;
use evoscope_engine::algorithms::starting_points::INIT;
use evoscope_engine::algorithms::structure::{Module, Structure};
use evoscope_engine::algorithms::subpop::RESET_STALLED;
use evoscope_engine::problems::settings::{CONDITION, DIM, ROTATION};
use evoscope_engine::text::parse_whole;
use evoscope_engine::{SettingError, Settings};
use yew::prelude::*;

use crate::shell::{Link, use_link};

/// Settings that hold coordinates. They are reset when the dimension or the box changes.
pub(super) const PLACES: &[&str] = &["start", "centroids", "camera", "parents"];

pub type Change<'a> = &'a dyn Fn(&mut Settings);

/// What the button says, and what it does.
type Remedy = (&'static str, fn(&mut Settings));

/// The mildest come first.
const REMEDIES: [Remedy; 12] = [
    ("switch TPA off", |it| set_digit(it, Module::Tpa, 0)),
    ("use the cumulative rule", |it| it.remove(STEP_RULE.name)),
    ("use IPOP restarts", |it| set_digit(it, Module::Restarts, 1)),
    ("stop repelling", |it| it.remove(REPEL.name)),
    ("use the standard profile", |it| it.remove(PROFILE.name)),
    ("use the diagonal matrix", |it| it.set(MATRIX.name, "diagonal")),
    ("switch quasi-random off", |it| set_digit(it, Module::QuasiGaussian, 0)),
    ("start from uniform points", |it| it.set(INIT.name, "uniform")),
    ("go to 200 dimensions", |it| {
        if it.get(DIM.name).and_then(parse_whole) > Some(MAX_MATRIX_DIM as u64) {
            PLACES.iter().for_each(|name| it.remove(name));
            it.set(DIM.name, MAX_MATRIX_DIM);
        }
    }),
    ("forget the start", |it| it.remove(START.name)),
    ("stop turning and stretching", |it| {
        [&ROTATION, &CONDITION].iter().for_each(|warp| it.remove(warp.name))
    }),
    ("reset the newer modules", |it| {
        let newer = NEWER_SETTINGS.into_iter().chain(RATE_SCALES).chain([&RESET_STALLED]);
        newer.for_each(|setting| it.remove(setting.name));
    }),
];

/// For one of the paper's eleven modules.
pub fn set_digit(settings: &mut Settings, module: Module, digit: u8) {
    let structure = settings.get(MODULES.name).and_then(Structure::from_digits);
    structure.inspect(|it| settings.set(MODULES.name, it.with(module, digit)));
}

#[derive(Clone, PartialEq)]
pub struct Conflict {
    pub error: SettingError,
    /// The button's text, and all settings after it is pressed.
    way_out: Option<(String, Settings)>,
}

impl Conflict {
    /// The engine says what is wrong. A way out is one remedy, or else two, after which it has no
    /// objection. Without one, only an error in the `own` setting stands in the change's way.
    pub fn of(link: &Link, own: Option<&str>, change: Change) -> Option<Self> {
        let chosen = link.chosen();
        let after = |remedies: &[Remedy]| {
            let mut settings = chosen.clone();
            remedies.iter().for_each(|remedy| remedy.1(&mut settings));
            change(&mut settings);
            settings
        };
        let errors = link.errors_in(after(&[]));
        let own = errors.iter().find(|error| Some(&*error.name) == own);
        let error = own.or(errors.first())?.clone();

        let useful: Vec<Remedy> =
            REMEDIES.into_iter().filter(|&it| after(&[it]) != after(&[])).collect();
        let mut tries: Vec<Vec<Remedy>> = useful.iter().map(|&it| vec![it]).collect();
        for (index, &first) in useful.iter().enumerate() {
            tries.extend(useful[index + 1..].iter().map(|&second| vec![first, second]));
        }
        let way_out = tries.iter().find(|it| link.errors_in(after(it)).is_empty()).map(|it| {
            let words: Vec<&str> = it.iter().map(|remedy| remedy.0).collect();
            (format!("Also {}", words.join(" and ")), after(it))
        });
        (own.is_some() || way_out.is_some()).then_some(Self { error, way_out })
    }

    pub fn button(&self, link: &Link) -> Html {
        let Some((text, settings)) = self.way_out.clone() else { return Html::default() };
        let link = link.clone();
        let onclick = move |_| link.edit(|all| all.clone_from(&settings));
        html! { <button type="button" class="way-out" {onclick}>{text}</button> }
    }
}

/// The conflict that a control's last change met. It holds only for the settings of that time.
#[hook]
pub fn use_conflict() -> UseStateHandle<Option<Conflict>> {
    // Every refusal renders again, even a repeated one, which puts a menu or a switch back.
    let (conflict, link) = (use_state(|| None), use_link());
    let stale = conflict.clone();
    use_effect_with(link, move |_| {
        if stale.is_some() {
            stale.set(None);
        }
    });
    conflict
}

/// Makes a change unless it meets a conflict.
pub fn attempt(link: &Link, conflict: &UseStateHandle<Option<Conflict>>, change: Change) {
    match Conflict::of(link, None, change) {
        None => link.edit(change),
        found => conflict.set(found),
    }
}

/// The reason, and the way out.
pub fn notice(link: &Link, conflict: &Option<Conflict>) -> Html {
    html! {
        if let Some(conflict) = conflict {
            <p class="error" role="alert">{conflict.error.to_string()}</p>
            {conflict.button(link)}
        }
    }
}

#[cfg(test)]
mod tests;
