//! MathML from a short notation. Only this program's constants and numbers go in, never a user's
//! text, so the markup needs no escaping.

use std::iter::Peekable;
use std::str::Chars;

use crate::draw::numbers::{resolved, short};

/// One line of an equation, as `<math>` elements between which it may wrap.
///
/// `{…}` groups; `_`, `^` and `/` join their neighbours; `√` takes what follows; `"…"` is a word;
/// `;` is a place to wrap; and each `$` takes the next of `values`. A line without
/// any states a rule.
pub fn line(notation: &str, values: &[String]) -> String {
    let mut parser = Parser { rest: notation.chars().peekable(), values: values.iter() };
    let mut markup = if values.is_empty() { "<p class=\"rule\">" } else { "<p>" }.to_owned();
    while parser.rest.peek().is_some() {
        markup += &format!("<math displaystyle=\"true\">{}</math>", parser.row());
    }
    markup + "</p>"
}

struct Parser<'a> {
    rest: Peekable<Chars<'a>>,
    values: std::slice::Iter<'a, String>,
}

fn tag(name: &str, content: &str) -> String {
    format!("<{name}>{content}</{name}>")
}

impl Parser<'_> {
    fn row(&mut self) -> String {
        let mut items: Vec<String> = Vec::new();
        while let Some(next) = self.rest.next().filter(|next| !matches!(next, '}' | ';')) {
            let joint = match next {
                ' ' => continue,
                '_' => "msub",
                '^' => "msup",
                '/' => "mfrac",
                _ => {
                    items.push(self.atom(next));
                    continue;
                }
            };
            let both = items.pop().unwrap_or_default() + &self.next_atom();
            items.push(tag(joint, &both));
        }
        items.concat()
    }

    fn next_atom(&mut self) -> String {
        self.rest.next().map(|first| self.atom(first)).unwrap_or_default()
    }

    fn atom(&mut self, first: char) -> String {
        match first {
            '{' => tag("mrow", &self.row()),
            '$' => self.values.next().cloned().unwrap_or_default(),
            '√' => tag("msqrt", &self.next_atom()),
            '"' => {
                tag("mtext", &self.rest.by_ref().take_while(|&it| it != '"').collect::<String>())
            }
            '<' => tag("mo", "&lt;"),
            '>' => tag("mo", "&gt;"),
            '0'..='9' => {
                let more =
                    std::iter::from_fn(|| self.rest.next_if(|it| matches!(it, '0'..='9' | '.')));
                tag("mn", &std::iter::once(first).chain(more).collect::<String>())
            }
            // Italics come from the style sheet, as many systems lack a font with MathML's own.
            _ if first.is_alphabetic() => format!("<mi mathvariant=\"normal\">{first}</mi>"),
            '(' | ')' | '‖' | '∣' | '′' | '…' => {
                format!("<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{first}</mo>")
            }
            // Infix, or a sign that starts a wrapped part would lose its space.
            _ => format!("<mo form=\"infix\">{first}</mo>"),
        }
    }
}

pub fn number(value: f64) -> String {
    tag("mn", &short(value))
}

pub fn whole(value: usize) -> String {
    tag("mn", &value.to_string())
}

/// With the digits that tell apart values `step` apart, and at least the usual three.
pub fn precise(value: f64, step: f64) -> String {
    if step > 0.0 && value.is_finite() && value.abs() > 100.0 * step {
        tag("mn", &resolved(value, step))
    } else {
        number(value)
    }
}

/// The first rows and columns of a table, with dots for the rest.
fn table(rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> String) -> String {
    let is_cut = |index: usize, count: usize| index == 2 && count > 3;
    let cell = |i: usize, j: usize| match (is_cut(i, rows), is_cut(j, columns)) {
        (false, false) => tag("mtd", &entry(i, j)),
        (true, false) => tag("mtd", "<mo>⋮</mo>"),
        (false, true) => tag("mtd", "<mo>⋯</mo>"),
        (true, true) => tag("mtd", "<mo>⋱</mo>"),
    };
    let row = |i: usize| tag("mtr", &(0..columns.min(3)).map(|j| cell(i, j)).collect::<String>());
    tag("mtable", &(0..rows.min(3)).map(row).collect::<String>())
}

pub fn vector(values: &[f64]) -> String {
    point(values, 0.0)
}

/// A vector whose entries are [`precise`].
pub fn point(values: &[f64], step: f64) -> String {
    table(values.len(), 1, &|i, _| precise(values[i], step))
}

pub fn matrix(dim: usize, entry: &dyn Fn(usize, usize) -> f64) -> String {
    table(dim, dim, &|i, j| number(entry(i, j)))
}

/// The first few of `count` items, each after `sign` but the first, and free to wrap there.
pub fn series(count: usize, sign: &str, item: &dyn Fn(usize) -> String) -> String {
    const MOST: usize = evoscope_optimisers::internals::cma::LISTED_PARENTS;
    let dots = (count > MOST).then(|| tag("mo", "…"));
    let items: Vec<_> = (0..count.min(MOST)).map(item).chain(dots).collect();
    items.join(&format!("<mo form=\"infix\">{sign}</mo></math><math displaystyle=\"true\">"))
}
