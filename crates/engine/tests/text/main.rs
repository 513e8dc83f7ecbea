//! Files as people save them read like clean ones.

use evoscope_engine::text::{Table, TextError, counted, csv_cell, decode, encoding_warning};

fn read(bytes: &[u8]) -> Result<Vec<(String, f64)>, TextError> {
    let (table, [name, value]) = Table::read(bytes, ["name", "best value|value"])?;
    table
        .rows()
        .map(|row| row.and_then(|row| Ok((row.text(name).to_owned(), row.number(value)?))))
        .collect()
}

#[test]
fn every_way_of_saving_gives_the_same_rows() {
    let clean = "name,value\ncafé,1234.5\nb,-1e-8\n";
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let files: [Vec<u8>; 10] = [
        clean.into(),
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).into(),
        clean.replace('\n', "\r").into(),
        utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
        utf16(clean, u16::to_be_bytes),
        b"name,value\ncaf\xe9,1234.5\nb,-1e-8".into(),
        "sep=;\n NAME ;Best_Value;\ncafé;1.234,5;\n;;\nb;−1,0E-08;\n".into(),
        "My results, May\n\nvalue\tname\n1 234,5\tcafé\n\n-1e-8\tb\n".into(),
        "name,value\ncafé,\"1,234.5\"\nname,value\nb,-0.00000001\n".into(),
        "\"\",\"name\",\"value\"\n1,\"café\",\"1234,5\"\n2,\"b\",-1e-08\n".into(),
    ];
    for file in files {
        assert_eq!(read(&file), Ok(vec![("café".into(), 1234.5), ("b".into(), -1e-8)]), "{file:?}");
    }
}

#[test]
fn one_legacy_line_spoils_no_other_and_is_named() {
    let mixed = ["é\n".as_bytes(), b"\xe9\n"].concat();
    assert_eq!(decode(&mixed).unwrap(), "é\né\n");
    assert_eq!(encoding_warning(&mixed).unwrap().line, Some(2));
    assert_eq!(encoding_warning(b"\xff\xfe\xe9\x00"), None);
}

#[test]
fn the_rest_of_a_file_decides_between_decimals_and_thousands() {
    let first = |text: &str| read(text.as_bytes()).map(|rows| rows[0].1).map_err(|e| e.to_string());
    assert_eq!(first("name;value\na;1,234\nb;0,5"), Ok(1.234));
    assert_eq!(first("name;value\na;1.234\nb;0,5"), Ok(1234.0));
    assert_eq!(first("name,value\na,1.234"), Ok(1.234));
    assert_eq!(first("name,value\na,\"1,234\"\nb,0.5"), Ok(1234.0));
    let refusal = first("name;value\n\n\na;1,234").unwrap_err();
    assert!(refusal.starts_with("line 4: value \"1,234\" could be"), "{refusal}");
}

#[test]
fn damage_is_named_with_its_line() {
    for (text, message) in [
        ("", "is empty"),
        ("title\nname,worth\n", "line 2: the header has no column for best value"),
        ("name,value\na,1,5\n", "line 2: has 3 cells"),
        ("name,value\n\"a,1\nb,2\n", "line 2: opens a quotation mark"),
        ("name,value\na,1\nb,1.2.3\n", "line 3: value \"1.2.3\" is not a number"),
        ("name,value,Value\n", "line 1: has two columns named value"),
    ] {
        let error = read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    assert!(decode(b"PK\x03\x04").unwrap_err().reason.contains("workbook"));
}

#[test]
fn written_cells_are_no_formulas_and_read_back() {
    for name in ["=1+1", "@x", "-a", "'=b", "'c", "a,\"b\";c", "(μ,λ)", "=\"x\""] {
        let cell = csv_cell(name);
        assert!(!cell.trim_start_matches('"').starts_with(['=', '@', '-', '+']));
        assert_eq!(read(format!("name,value\n{cell},1").as_bytes()).unwrap()[0].0, name);
    }
}

#[test]
fn a_count_agrees_with_its_noun() {
    let said = [(0, "run"), (1, "run"), (1_002_030, "run"), (1, "success"), (2, "success")];
    assert_eq!(
        said.map(|(value, noun)| counted(value, noun)),
        ["0 runs", "1 run", "1,002,030 runs", "1 success", "2 successes"]
    );
}
