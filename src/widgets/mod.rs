//! Controls that views share.

mod add_to_experiment;
mod chart;
mod chart_downloads;
mod compare;
mod coordinates;
mod field;
mod formula_field;
mod hooks;
mod icons;
mod layout;
mod link_errors;
mod module_switches;
mod new_seed;
mod player;
mod problem_picker;
mod progress;
pub mod run_charts;
mod run_workbench;
mod segments;
mod select;
pub mod stage;
mod transport;
mod walk;

pub use add_to_experiment::{AddToExperiment, collected_contenders, forget_contenders};
pub use chart::Chart;
pub use chart_downloads::chart_downloads;
pub use compare::PictureOf;
pub use field::Field;
pub use hooks::{Shared, use_canvas, use_palette};
pub use icons::{Icon, icon_button, swatch};
pub use layout::{Group, More, Part, Workbench};
pub use link_errors::LinkErrors;
pub use module_switches::ModuleSwitches;
pub use new_seed::NewSeed;
pub use player::{
    Caption, RunTransport, run_settings, use_playback, use_playback_value, use_run_spec,
};
pub use problem_picker::ProblemPicker;
pub use progress::{ProgressBar, duration};
pub use run_workbench::{RunWorkbench, workbench_settings};
pub use segments::{segment, segments_for};
pub use select::{Presets, Select};
pub use transport::Transport;
