use crate::support::{outcome, read, sheet, workbook, workbook_parts, zip};

#[test]
fn the_sheet_of_edges_is_found() {
    let edges = sheet("Contacts\n\n,Source,Target\n,a,b\n,b,7");
    let nodes = sheet("Id,Label\na,Ann\nz,");
    let file = workbook(&[("Notes", &sheet("Made in May")), ("Data", &edges), ("Nodes", &nodes)]);
    assert_eq!(outcome(&file, ""), "7~b | a~b | z | a=Ann");
    assert_eq!(read(&file, "").unwrap().report.sheet.as_deref(), Some("Data"));
}

#[test]
fn two_sheets_of_edges_need_a_choice() {
    let file = workbook(&[("May", &sheet("from,to\na,b")), ("June", &sheet("from,to\nc,d"))]);
    assert_eq!(outcome(&file, ""), "ambiguous sheet");
    assert_eq!(outcome(&file, "sheet=june"), "c~d");
    assert_eq!(outcome(&file, "sheet=1"), "a~b");
    assert_eq!(outcome(&file, "sheet=July"), "invalid");
}

#[test]
fn cells_are_read_as_they_are_shown() {
    let strings = "<si><r><t>Lee, </t></r><r><t>Ann</t></r><rPh><t>ri</t></rPh></si>";
    let row = |cells: &str| format!(r#"<row><c s="1"><v>45322</v></c>{cells}</row>"#);
    let rows = row(r#"<c t="s"><v>0</v></c><c s="2"><v>7</v></c>"#)
        + &row(r#"<c t="str"><f>A1</f><v>x</v></c><c><v>7.0</v></c>"#);
    let file = zip(&workbook_parts(&[("S", &rows)], strings));
    assert_eq!(outcome(&file, ""), "007~Lee, Ann | 7~x");
    assert_eq!(outcome(&file, "columns=1,3"), "007~2024-01-31 | 2024-01-31~7");
}

#[test]
fn a_matrix_may_leave_its_zeros_out() {
    assert_eq!(outcome(workbook(&[("S", &sheet(",a,b,c\na,,1\nb,1,,1\nc,,1"))]), ""), "a~b | b~c");
}

#[test]
fn errors_give_the_sheets_row() {
    let rows =
        sheet("from,to\na,b") + r#"<row r="9"><c t="e"><v>#N/A</v></c><c><v>1</v></c></row>"#;
    assert_eq!(outcome(workbook(&[("S", &rows)]), ""), "ambiguous na 9");
    assert_eq!(
        outcome(workbook(&[("S", &sheet("from,to\n1.23456789012346E+17,1"))]), ""),
        "unreadable 2"
    );
    assert_eq!(outcome(workbook(&[("S", "")]), ""), "unreadable 1");
}

#[test]
fn a_far_corner_costs_no_memory() {
    let corner = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    let file = workbook(&[("S", &(sheet("from,to\na,b") + corner))]);
    assert_eq!(outcome(&file, "columns=1,2"), "a~b");
    assert!(outcome(workbook(&[("S", r#"<row r="4000000000"/>"#)]), "").starts_with("unreadable"));
}
