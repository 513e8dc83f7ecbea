//! A table as CSV, Markdown or LaTeX. Names are escaped, so that none is read as markup or a
//! formula.

use serde::{Deserialize, Serialize};

use super::latex;
use crate::text::{csv_cell, format_number};

crate::words! {
    pub enum Style {
        Csv = "csv",
        Markdown = "markdown",
        Latex = "latex",
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Entry {
    Text(String),
    Whole(u64),
    Number(f64),
    /// With a remark for people, which CSV leaves out.
    Remarked(Box<Entry>, String),
    Empty,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Entry>>,
    /// What qualifies it. They follow the table, and in CSV fill a last column.
    pub notes: Vec<String>,
}

impl Entry {
    pub(super) fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub(super) fn remarked(self, remark: String) -> Self {
        Self::Remarked(Box::new(self), remark)
    }

    fn is_text(&self) -> bool {
        matches!(self, Self::Text(_)) || matches!(self, Self::Remarked(it, _) if it.is_text())
    }

    /// For people: about four digits, and ∞. Text is not escaped.
    pub fn display(&self) -> String {
        match *self {
            Self::Text(ref text) => text.clone(),
            Self::Whole(whole) => whole.to_string(),
            Self::Number(f64::INFINITY) => "∞".to_owned(),
            Self::Number(number) if (1e3..1e7).contains(&number.abs()) => format!("{number:.0}"),
            Self::Number(number) if number == 0.0 || (1e-3..1e3).contains(&number.abs()) => {
                format!("{number:.3e}").parse().unwrap_or(number).to_string()
            }
            Self::Number(number) => format!("{number:.2e}"),
            Self::Remarked(ref entry, ref remark) => format!("{} {remark}", entry.display()),
            Self::Empty => String::new(),
        }
    }

    fn render(&self, style: Style) -> String {
        match (self, style) {
            (Self::Text(text), Style::Csv) => csv_cell(text),
            (Self::Text(text), Style::Markdown) => text.chars().map(markdown_character).collect(),
            (Self::Text(text), Style::Latex) => text.chars().map(latex::escaped).collect(),
            (Self::Number(number), Style::Csv) => format_number(*number),
            (Self::Number(_), Style::Latex) => match self.display().split_once('e') {
                Some((digits, exponent)) => format!(r"${digits} \cdot 10^{{{exponent}}}$"),
                None => format!("${}$", self.display().replace('∞', r"\infty")),
            },
            (Self::Remarked(entry, _), Style::Csv) => entry.render(style),
            (Self::Remarked(entry, remark), _) => {
                format!("{} {}", entry.render(style), Self::text(remark).render(style))
            }
            _ => self.display(),
        }
    }
}

impl From<f64> for Entry {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<u32> for Entry {
    fn from(whole: u32) -> Self {
        Self::Whole(whole.into())
    }
}

impl Sheet {
    pub(super) fn new(header: &[&str], rows: impl Iterator<Item = Vec<Entry>>) -> Self {
        Self {
            header: header.iter().map(|&title| title.to_owned()).collect(),
            rows: rows.collect(),
            notes: Vec::new(),
        }
    }

    /// With more rows, each filled up with empty cells.
    #[must_use]
    pub fn followed_by(mut self, rows: Vec<Vec<Entry>>) -> Self {
        for mut row in rows {
            row.resize(self.header.len(), Entry::Empty);
            self.rows.push(row);
        }
        self
    }

    /// The notes as a last column, one to a row.
    fn with_note_column(mut self) -> Self {
        let mut notes = std::mem::take(&mut self.notes).into_iter();
        self.rows.resize(self.rows.len().max(notes.len()), vec![Entry::Empty; self.header.len()]);
        self.rows
            .iter_mut()
            .for_each(|row| row.push(notes.next().map_or(Entry::Empty, Entry::Text)));
        self.header.push("note".to_owned());
        self
    }

    /// CSV keeps every digit and spells ∞ as `inf`; the others round.
    pub fn render(&self, style: Style) -> String {
        if style == Style::Csv && !self.notes.is_empty() {
            return self.clone().with_note_column().render(style);
        }
        let notes = |before: &str, after: &str| -> String {
            let text = |note: &String| Entry::Text(format!("Note: {note}.")).render(style);
            self.notes.iter().map(|note| format!("{before}{}{after}\n", text(note))).collect()
        };
        let line = |row: &Vec<Entry>| {
            let cells: Vec<String> = row.iter().map(|entry| entry.render(style)).collect();
            match style {
                Style::Csv => cells.join(",") + "\n",
                Style::Markdown => format!("| {} |\n", cells.join(" | ")),
                Style::Latex => cells.join(" & ") + " \\\\\n",
            }
        };
        let header = line(&self.header.iter().map(Entry::text).collect());
        let body: String = self.rows.iter().map(line).collect();
        let alignments = |left: &str, right: &str| -> String {
            let is_text =
                |column| self.rows.iter().any(|row| row.get(column).is_some_and(Entry::is_text));
            (0..self.header.len())
                .map(|column| if is_text(column) { left } else { right })
                .collect()
        };
        match style {
            Style::Csv => header + &body,
            Style::Markdown => {
                format!("{header}|{}\n{body}", alignments(" --- |", " ---: |")) + &notes("\n", "")
            }
            Style::Latex => {
                format!(
                    "\\begin{{tabular}}{{{}}}\n\\hline\n{header}\\hline\n{body}\\hline\n\\end{{tabular}}\n",
                    alignments("l", "r")
                ) + &notes(r"\par{\footnotesize ", "}")
            }
        }
    }
}

fn markdown_character(character: char) -> String {
    match character {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '\\' | '|' | '`' | '*' | '_' | '[' | ']' | '~' | '$' => format!("\\{character}"),
        _ if character.is_control() => " ".into(),
        _ => character.into(),
    }
}
