//! From the bytes of a sweep file to its rows, grouped by problem.

use std::collections::BTreeMap;

use crate::algorithms::structure::{DIGITS, MODULE_COUNT, Structure};
use crate::corrections::Revision;
use crate::link::Settings;
use crate::structures::fitness::{Fitness, Scored};
use crate::text::{Column, Row, Table, TextError};

/// The format comes last, so that a file cut within its last row shows it.
pub(super) const FORMAT: &str = "evoscope-sweep-1";

/// A file whose rows have been read. [`SweepFile::sweeps`] finds out what they are sweeps of.
pub struct SweepFile(pub(super) Vec<Part>);

/// The rows of one problem.
pub(super) struct Part {
    /// What the file says about the problem: everything, only `function` and `dim`, or nothing.
    pub settings: Settings,
    /// `None` where evoscope's own columns are absent.
    pub origin: Option<Origin>,
    /// Each result with its line.
    results: BTreeMap<Structure, (Fitness, u64)>,
    /// About the first structure in a notation that may have lost digits.
    pub doubt: Option<TextError>,
}

pub(super) struct Origin {
    pub rows_written: u64,
    pub revision: Revision,
}

struct Columns {
    results: [Column; 4],
    problem: [Option<Column>; 2],
    /// Settings, rows, release and format.
    origin: Option<[Column; 4]>,
}

impl SweepFile {
    pub fn read(bytes: &[u8]) -> Result<Self, TextError> {
        let (table, results) =
            Table::read(bytes, ["structure|modules", "ert", "fce", "successes"])?;
        let problem = [table.column("function")?, table.column("dim|dimension")?];
        let origin = match ["settings", "rows", "release", "format"].map(|it| table.column(it)) {
            [Ok(Some(a)), Ok(Some(b)), Ok(Some(c)), Ok(Some(d))] => Some([a, b, c, d]),
            _ => None,
        };
        let columns = Columns { results, problem, origin };
        let mut indices: BTreeMap<Vec<String>, usize> = BTreeMap::new();
        let mut parts: Vec<Part> = Vec::new();
        for row in table.rows() {
            let row = row?;
            columns.check_whole(&row)?;
            let index = *indices.entry(columns.problem_of(&row)).or_insert(parts.len());
            if index == parts.len() {
                parts.push(columns.start_part(&row)?);
            }
            let part = &mut parts[index];
            if let (Some(origin), Some([.., release, _])) = (&mut part.origin, columns.origin) {
                origin.revision = origin.revision.mixed_with(Revision::of(row.text(release)));
            }
            let structure = part.read_structure(&row, results[0])?;
            let earlier = part.results.insert(structure, (columns.fitness(&row)?, row.line()));
            if let Some((_, line)) = earlier {
                let reason = format!("structure {structure} is a duplicate of that on line {line}");
                return Err(part.doubt.take().unwrap_or(TextError::at(row.line(), reason)));
            }
        }
        if parts.is_empty() {
            return Err(TextError::new("is cut short: it has a header and no rows"));
        }
        Ok(Self(parts))
    }
}

impl Columns {
    fn check_whole(&self, row: &Row) -> Result<(), TextError> {
        let format =
            self.origin.map(|[.., format]| (format, row.text(format).to_ascii_lowercase()));
        let cut_short = |lacking: &str| {
            Err(TextError::at(row.line(), format!("is cut short: it lacks its {lacking}")))
        };
        match format {
            _ if row.text(self.results[3]).is_empty() => cut_short("successes"),
            Some((_, text)) if text == FORMAT => Ok(()),
            Some((_, text)) if FORMAT.starts_with(&text) => cut_short("format"),
            Some((column, _)) => {
                Err(row.error(column, &format!("is not {FORMAT}, which this release reads")))
            }
            None => Ok(()),
        }
    }

    fn problem_of(&self, row: &Row) -> Vec<String> {
        let naming = self.origin.map_or(self.problem, |[settings, ..]| [Some(settings), None]);
        naming.into_iter().flatten().map(|column| row.text(column).to_owned()).collect()
    }

    fn start_part(&self, row: &Row) -> Result<Part, TextError> {
        let (mut settings, mut origin) = (Settings::new(), None);
        if let Some([link, rows, release, _]) = self.origin {
            settings = Settings::from_link(row.text(link));
            if settings.get("dim").is_none() {
                return Err(row.error(link, "must be the settings of the sweep"));
            }
            let revision = Revision::of(row.text(release));
            origin = Some(Origin { rows_written: row.whole(rows)?, revision });
        } else {
            for (name, column) in ["function", "dim"].into_iter().zip(self.problem) {
                column.into_iter().for_each(|column| settings.set(name, row.text(column)));
            }
        }
        Ok(Part { settings, origin, results: BTreeMap::new(), doubt: None })
    }

    fn fitness(&self, row: &Row) -> Result<Fitness, TextError> {
        let [_, ert, fce, successes] = self.results;
        let fitness = Fitness {
            ert: row.optional_number(ert)?.filter(|&ert| ert != f64::INFINITY),
            fce: row.number(fce)?,
            successes: u32::try_from(row.whole(successes)?)
                .map_err(|_| row.error(successes, "is more than a sweep has runs"))?,
        };
        match (fitness.ert, fitness.successes) {
            (Some(_), 0) => Err(row.error(ert, "must be empty where no run succeeds")),
            (None, 1..) => Err(row.error(ert, "needs a number where a run succeeds")),
            (Some(..1.0), _) => Err(row.error(ert, "must be at least 1")),
            _ => Ok(fitness),
        }
    }
}

impl Part {
    pub fn results(&self) -> impl Iterator<Item = Scored> {
        self.results.iter().map(|(&structure, &(fitness, _))| Scored { structure, fitness })
    }

    /// A spreadsheet takes a structure for a number: it drops the leading zeros, and may round.
    fn read_structure(&mut self, row: &Row, column: Column) -> Result<Structure, TextError> {
        const ROUNDED: &str = "has lost digits to scientific notation; \
                               import the column as text, or give it a plain number format";
        let text = row.text(column).trim_start_matches('\'');
        if let Some(structure) = Structure::from_digits(text) {
            let refuse = |conflict| Err(row.error(column, &format!("has no meaning: {conflict}")));
            return structure.conflict().map_or(Ok(structure), refuse);
        }
        let number = text.parse().ok().or_else(|| row.whole(column).ok());
        let too_long = text.len() > MODULE_COUNT && text.bytes().all(|byte| byte.is_ascii_digit());
        let digits = number.filter(|_| !too_long).map(|number: u64| number.to_string());
        let structure =
            digits.as_ref().and_then(|it| Structure::from_digits(&format!("{it:0>MODULE_COUNT$}")));
        let shown = text.split_once(['e', 'E']).map(|(it, _)| it.matches(char::is_numeric).count());
        if shown.zip(digits).is_some_and(|(shown, digits)| shown < digits.len()) {
            // 1e+10 may be exact. If it is not, the sweep will have a duplicate or a gap.
            let doubt = self.doubt.get_or_insert_with(|| row.error(column, ROUNDED));
            return structure.ok_or_else(|| doubt.clone());
        }
        structure.ok_or_else(|| row.error(column, &format!("must be {DIGITS}")))
    }
}
