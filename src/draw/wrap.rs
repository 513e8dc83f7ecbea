//! Breaks text into lines, for pictures that have no layout of their own.

/// Between words where it can, and within a word that no line has room for.
pub fn wrap(text: &str, fits: &dyn Fn(&str) -> bool) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        for word in paragraph.split_inclusive(' ') {
            let is_whole = fits(word.trim_end());
            for piece in word.split_inclusive(|_| !is_whole) {
                if !line.is_empty() && !fits((line.clone() + piece).trim_end()) {
                    lines.push(std::mem::take(&mut line));
                }
                line += piece;
            }
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_line_is_too_long_and_nothing_is_lost() {
        let lines = wrap("a bb ccc λλλλλλ\nd", &|line| line.chars().count() <= 4);
        assert_eq!(lines, ["a bb ", "ccc ", "λλλλ", "λλ", "d"]);
    }
}
