//! The jobs of the Evolve view. Each names its sweep by a link that the page has checked.

mod estimate;
mod files;
mod ga;
mod known;
mod noise;
mod race;
mod report;
mod score;
mod tables;

pub use estimate::{Estimate, Estimated, Finding, Method};
pub use files::{Export, Import, Imported};
pub use ga::{Bred, Breed, Brood, Repeat, Repeated};
pub use known::Known;
pub use noise::{Compare, Compared, Uncertainty};
pub use race::{Race, RaceOutcome};
pub use report::{Analyse, Listing, Query, ROWS_A_PAGE, Report};
pub use score::{RunAgain, Score};
pub use tables::{Effects, Pool, Tables, Tabulate};
