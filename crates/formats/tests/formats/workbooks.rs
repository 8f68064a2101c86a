use crate::support::{assert_warns, outcome, read, sheet, workbook, workbook_parts, zip};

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

#[test]
fn a_merged_cell_fills_its_rows_and_not_its_columns() {
    let mut parts = workbook_parts(&[("S", &sheet("Contacts\nfrom,to\na,b\n,c\n,d\n,e"))], "");
    let merges =
        r#"</sheetData><mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A3:A5"/></mergeCells>"#;
    parts[0].1 = parts[0].1.replace("</sheetData>", merges);
    assert_eq!(outcome(zip(&parts), ""), "a~b | a~c | a~d | e");
}

#[test]
fn hidden_rows_and_skipped_vertices_are_left_out_aloud() {
    let hidden = sheet("from,to\na,b") + &sheet("b,c").replace("<row>", r#"<row hidden="1">"#);
    let file = workbook(&[("S", &hidden)]);
    assert_eq!(outcome(&file, ""), "a~b | c");
    assert_warns(&file, "", "hidden=keep");
    assert_eq!(outcome(&file, "hidden=keep"), "a~b | b~c");

    let vertices = sheet("Vertex,Visibility\na,Show\nb,\nc,Skip");
    let file =
        workbook(&[("Edges", &sheet("Vertex 1,Vertex 2\na,b\nb,c")), ("Vertices", &vertices)]);
    assert_eq!(outcome(&file, ""), "a~b");
}

#[test]
fn a_line_break_in_a_cell_parts_names_only_if_they_are_known() {
    let cell = |text: &str| sheet(&format!("from,to\na,b\nb,{text}")).replace('¶', "\n");
    assert_eq!(outcome(workbook(&[("S", &cell("a¶c"))]), ""), "a~b | b~c");
    assert_eq!(outcome(workbook(&[("S", &cell("Ann¶Lee"))]), ""), "Ann Lee~b | a~b");
}

#[test]
fn sheets_that_were_not_read_are_named() {
    let file = workbook(&[("Edges", &sheet("from,to\na,b")), ("People", &sheet("id\nz"))]);
    assert_warns(file, "", "\"People\"");
}
