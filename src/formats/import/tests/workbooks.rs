//! XLSX and ODS, sound and hostile.

use std::fs;

use zip::CompressionMethod::{Deflated, Stored};

use super::*;
use crate::model::{Task, Unit};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A workbook whose sheets, by these names, all have the rows in `sheet_data`.
fn xlsx(names: &[String], sheet_data: &str) -> Vec<u8> {
    xlsx_with(names, sheet_data, "", "0")
}

/// The same with `more` below the rows, and the number format `code` as the style 2.
fn xlsx_with(names: &[String], sheet_data: &str, more: &str, code: &str) -> Vec<u8> {
    let formats =
        format!(r#"<numFmts><numFmt numFmtId="164" formatCode="{}"/></numFmts>"#, quick_xml::escape::escape(code));
    let relation = |kind, target| {
        format!(r#"<Relationships><Relationship Id="a" Type="{RELATIONS}/{kind}" Target="{target}"/></Relationships>"#)
    };
    let sheets: String = names.iter().map(|name| format!(r#"<sheet name="{name}" r:id="a"/>"#)).collect();
    let entries = [
        ("[Content_Types].xml", "<Types/>".to_owned()),
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")),
        ("xl/workbook.xml", format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{sheets}</sheets></workbook>"#)),
        (
            "xl/styles.xml",
            format!(
                r#"<styleSheet>{formats}<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>"#
            ),
        ),
        ("xl/worksheets/sheet1.xml", format!("<worksheet><sheetData>{sheet_data}</sheetData>{more}</worksheet>")),
    ];
    zipped(&entries, Deflated)
}

/// One sheet with the headings Length, Width and Qty, and a row of `cells` below them.
fn xlsx_row(cells: &str) -> Vec<u8> {
    let headings = ["Length", "Width", "Qty"].map(|text| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#));
    xlsx(&["Sheet1".into()], &format!("<row>{}</row><row>{cells}</row>", headings.concat()))
}

fn ods(rows: &str) -> Vec<u8> {
    zipped(&[("content.xml", format!("<table:table>{rows}</table:table>"))], Stored)
}

fn ods_number(number: &str, attributes: &str) -> String {
    format!(r#"<table:table-cell office:value="{number}" {attributes}/>"#)
}

#[test]
fn a_workbook_gives_its_parts_and_its_stock() {
    for name in ["bookcase.xlsx", "bookcase.ods"] {
        let reading = settled(fs::read(fixture(name)).unwrap());
        assert_eq!(brief(&reading.parts), ["2 Gable 1810x398", "5 Étagère 761.5x380", "1 Back 1790x780"], "{name}");
        assert_says(&reading.notes.concat(), &["row 7 'Total'", "not read: sheet 'Old'"]);
        let mut job = Job { parts: reading.parts, stock: reading.stock, ..Job::new(Task::Sheets) };
        match_materials(&mut job);
        assert_eq!(job.parts.iter().map(|part| &*part.material).collect::<Vec<_>>(), ["Ash 19", "Ash 19", "Ash 6 mm"]);
        assert_eq!(job.stock.iter().map(|stock| stock.quantity).collect::<Vec<_>>(), [Some(4), None]);
    }
}

#[test]
fn several_sheets_of_parts_are_asked_about() {
    let cells = |kind: &str, texts: [&str; 2]| texts.map(|text| format!(r#"<c t="{kind}"><v>{text}</v></c>"#)).concat();
    let rows = format!("<row>{}</row><row>{}</row>", cells("str", ["Length", "Width"]), cells("n", ["700", "400"]));
    let (_, outcomes) = answers(xlsx(&["Hall".into(), "Bath".into()], &rows));
    assert_eq!(outcomes.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1, 2]);
}

#[test]
fn a_workbooks_own_numbers_have_one_reading() {
    let reading = settled(xlsx_row("<c><v>1.125</v></c><c><v>412.49999999999994</v></c><c><f>1+1</f><v>2</v></c>"));
    assert_eq!(brief(&reading.parts), ["2  1.125x412.5"]);
}

#[test]
fn dates_errors_and_unsaved_formulas_are_no_numbers() {
    for (cell, words) in [
        (r#"<c s="1"><v>46085</v></c>"#, "'2026-03-04' is not a whole number from 0 (the spreadsheet has made a date"),
        (r#"<c t="e"><v>#REF!</v></c>"#, "'#REF!'"),
        ("<c><f>2*A2</f><v/></c>", "result was not saved"),
    ] {
        assert_says(&refusal(xlsx_row(&format!("<c><v>700</v></c><c><v>400</v></c>{cell}"))), &["row 2", words]);
    }
}

const HEADINGS: &str = r#"<row><c t="str"><v>Length</v></c><c t="str"><v>Width</v></c></row>"#;

#[test]
fn a_number_format_gives_the_unit() {
    let book = |code| {
        let row = r#"<row><c s="2"><v>72.25</v></c><c s="2" t="str"><v>50</v></c></row>"#;
        xlsx_with(&["Sheet1".into()], &format!("{HEADINGS}{row}"), "", code)
    };
    let in_millimetres = Options { job_unit: Some(Unit::Millimetre), ..Options::default() };
    for (code, size) in [
        (r#"0.0" cm""#, "722.5x500"),
        (r#"[Blue]#,##0.00\ "cm";[Red]\-0"#, "722.5x500"),
        (r#"General\ \c\m_)"#, "722.5x500"),
        ("0 [$см-419]", "722.5x500"),
        (r#"# ??/??\""#, "1835.15x1270"),
        (r#"0.000,"m""#, "72.25x50"),
        (r#"0"."0" cm""#, "72.25x50"),
        (r#"0" approx.""#, "72.25x50"),
    ] {
        assert_eq!(brief(&settled_with(book(code), &in_millimetres).parts), [format!("1  {size}")], "{code}");
    }
    assert_says(&answers(book("# ?/?")).0, &["inches"]);
    let cell = |value, shown| {
        format!(r#"<table:table-cell office:value="{value}"><text:p>{shown}</text:p></table:table-cell>"#)
    };
    let row = format!("<table:table-row>{}{}</table:table-row>", cell(72.25, "72,3 cm"), cell(500.0, "500 mm"));
    assert_eq!(brief(&list(ods(&row)).read(&in_millimetres).parts), ["1  722.5x500"]);
}

#[test]
fn hidden_rows_are_named_and_can_be_switched_off() {
    let rows = format!(
        r#"{HEADINGS}<row hidden="1"><c><v>7</v></c><c><v>4</v></c></row><row><c><v>6</v></c><c><v>3</v></c></row>"#
    );
    let excel = |more| xlsx_with(&["Sheet1".into()], &rows, more, "0");
    let open_document = |visibility| {
        let texts =
            ["Length", "Width"].map(|text| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>"));
        let numbers = |sizes: [&str; 2]| sizes.map(|size| ods_number(size, "")).concat();
        let rows = [("visible", texts.concat()), (visibility, numbers(["7", "4"])), ("visible", numbers(["6", "3"]))];
        ods(&rows
            .map(|(shown, cells)| format!(r#"<table:table-row table:visibility="{shown}">{cells}</table:table-row>"#))
            .concat())
    };
    for (book, note) in [
        (excel(r#"<autoFilter ref="A1:B3"/>"#), "hidden by a filter, but"),
        (excel(""), "hidden, but"),
        (open_document("filter"), "hidden by a filter, but"),
        (open_document("collapse"), "hidden, but"),
    ] {
        assert_eq!(settled(&book).notes, [format!("{note} read like the others: row 2")]);
        let enabled = |options| settled_with(&book, &options).parts.iter().map(|part| part.enabled).collect::<Vec<_>>();
        assert_eq!(enabled(Options::default()), [true, true]);
        assert_eq!(enabled(Options { skips_hidden_rows: true, ..Options::default() }), [false, true]);
    }
}

#[test]
fn the_unused_rows_of_a_form_are_skipped() {
    let blank = r#"<c t="str"><f>IF(D3,D3,"")</f><v></v></c><c t="str"><f>IF(E3,E3,"")</f><v/></c>"#;
    let zeros = "<c><f>D4</f><v>0</v></c>".repeat(3);
    let reading = settled(xlsx_row(&format!("<c><v>700</v></c><c><v>400</v></c></row><row>{blank}</row><row>{zeros}")));
    assert_eq!(brief(&reading.parts), ["1  700x400"]);
}

#[test]
fn ods_repeats_cells_and_rows() {
    let text = |inner| {
        format!(
            "<table:table-cell><office:annotation><text:p>no</text:p></office:annotation><text:p>{inner}</text:p></table:table-cell>"
        )
    };
    let rows = format!(
        r#"<table:table-row>{}</table:table-row><table:table-row table:number-rows-repeated="3">{}{}</table:table-row>"#,
        ["Name", "Length", "Width"].map(text).concat(),
        text("Top<text:s/>&amp; <text:span>base</text:span>"),
        ods_number("450", r#"table:number-columns-repeated="2""#),
    );
    assert_eq!(brief(&settled(ods(&rows)).parts), ["3 Top & base 450x450"]);
}

#[test]
fn a_huge_sparse_sheet_costs_no_more_than_its_cells() {
    let far_down = r#"<c r="A1048576"><v>700</v></c><c r="B1048576"><v>400</v></c><c r="XFD1048576"/>"#;
    assert_eq!(brief(&settled(xlsx_row(far_down)).parts), ["1  700x400"]);
    assert_says(&refusal(xlsx_row(r#"<c r="XFD1048576"><v>1</v></c>"#)), &["Sheet1", "limit of 500 columns"]);
    let block = |columns: &str| {
        let cell = ods_number("1", &format!(r#"table:number-columns-repeated="{columns}""#));
        ods(&format!(r#"<table:table-row table:number-rows-repeated="4000000000">{cell}</table:table-row>"#))
    };
    assert_says(&refusal(block("4000000000")), &["limit of 500 columns"]);
    assert_says(&refusal(block("1")), &["limit of 200000 rows"]);
}

#[test]
fn a_zip_bomb_is_refused_whatever_size_it_states() {
    let megabyte = zipped(&[("0", vec![b' '; 1 << 20])], Deflated);
    let mut source = zip::ZipArchive::new(Cursor::new(megabyte)).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in 0..130 {
        writer.raw_copy_file_rename(source.by_index(0).unwrap(), name.to_string()).unwrap();
    }
    let mut bomb = writer.finish().unwrap().into_inner();
    assert_says(&refusal(&bomb), &["unpacks to more than the limit of 128 MB"]);
    let records: Vec<usize> = (0..bomb.len()).filter(|&at| bomb[at..].starts_with(b"PK\x01\x02")).collect();
    for at in records {
        bomb[at + 24..at + 28].copy_from_slice(&1_u32.to_le_bytes());
    }
    let problem = refusal(&bomb);
    assert!(problem.contains("limit of 128 MB") || problem.contains("damaged"), "{problem}");
}

#[test]
fn a_flood_of_empty_styles_is_refused_before_it_is_laid_out() {
    let styles = format!("<styleSheet><cellXfs>{}</cellXfs></styleSheet>", "<xf/>".repeat(1_000_000));
    assert_says(&refusal(zipped(&[("xl/Styles.xml", styles)], Stored)), &["styles.xml", "limit"]);
}

#[test]
fn deep_nesting_and_broken_archives_are_refused() {
    let nested = format!("<table:table-row><table:table-cell>{}", "<a>".repeat(200_000));
    assert_says(&refusal(ods(&nested)), &["damaged"]);
    assert_says(&refusal(xlsx_row(&"<c>".repeat(200_000))), &["damaged"]);
    assert_says(&refusal(&xlsx_row("")[..300]), &["damaged"]);
    assert_says(&refusal(zipped(&[("photo.jpg", "")], Stored)), &["no .xlsx or .ods workbook"]);
    let names: Vec<String> = (0..201).map(|number| number.to_string()).collect();
    assert_says(&refusal(xlsx(&names, "")), &["limit of 200 sheets"]);
}
