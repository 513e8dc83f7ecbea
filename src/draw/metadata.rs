//! Gives a finished SVG or PNG its size on paper, and says in it where it comes from.

pub struct Metadata {
    pub title: String,
    pub description: String,
    /// The link that makes it again.
    pub source: String,
}

/// plotters writes an SVG's fonts this much smaller than it is asked to.
const SVG_FONT_SHRINKAGE: f64 = 1.24;

/// `plain` is from plotters, and has `size` units of its own.
pub fn svg(plain: &str, [width, height]: [u32; 2], millimetres: f64, about: &Metadata) -> String {
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let [title, description, source] =
        [&about.title, &about.description, &about.source].map(|text| escaped(text));
    let tall = millimetres * f64::from(height) / f64::from(width);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{millimetres}mm" height="{tall:.2}mm" viewBox="0 0 {width} {height}">
<title>{title}</title>
<desc>{description}</desc>
<metadata><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"><rdf:Description><dc:source>{source}</dc:source></rdf:Description></rdf:RDF></metadata>"#
    );
    // These fonts are no wider than the browser's own, by which the lines were broken.
    let body = plain.split_once('>').map_or("", |(_, body)| body);
    let mut pieces = body.split(r#"font-family="sans-serif" font-size=""#);
    svg.extend(pieces.next());
    for (size, rest) in pieces.filter_map(|piece| piece.split_once('"')) {
        let size = size.parse().unwrap_or(0.0) * SVG_FONT_SHRINKAGE;
        svg +=
            &format!(r#"font-family="Helvetica, Arial, sans-serif" font-size="{size:.2}"{rest}"#);
    }
    // XML has no way to spell most control characters.
    svg.replace(|c| (c < ' ' && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// `None` if `plain` is no PNG.
pub fn png(plain: &[u8], dots_per_metre: f64, about: &Metadata) -> Option<Vec<u8>> {
    // The signature and the header chunk, which must come first.
    let (head, mut rest) = plain.split_at_checked(33)?;
    let mut png = head.to_vec();
    let mut add = |kind: &[u8; 4], parts: &[&[u8]]| {
        let chunk = [kind, &parts.concat()[..]].concat();
        png.extend((chunk.len() as u32 - 4).to_be_bytes());
        png.extend(&chunk);
        png.extend(crc32fast::hash(&chunk).to_be_bytes());
    };
    let dots = (dots_per_metre.round() as u32).to_be_bytes();
    add(b"pHYs", &[&dots, &dots, &[1]]);
    let Metadata { title, description, source } = about;
    for (keyword, text) in [("Title", title), ("Description", description), ("Source", source)] {
        // Uncompressed UTF-8, in no stated language.
        add(b"iTXt", &[keyword.as_bytes(), &[0; 5], text.replace('\0', " ").as_bytes()]);
    }
    // A browser may have written a resolution of its own.
    while let Some(&length) = rest.first_chunk() {
        let chunk;
        (chunk, rest) = rest.split_at_checked(u32::from_be_bytes(length) as usize + 12)?;
        if &chunk[4..8] != b"pHYs" {
            png.extend(chunk);
        }
    }
    Some(png)
}
