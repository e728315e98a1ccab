//! Rows that are more or less than they seem: comments, totals, sheets, errors, and noise in a thickness.

use super::*;
use crate::model::{Stock, Task, Unit};

fn wanted(text: &str) -> Vec<String> {
    brief(&settled(text).parts.into_iter().filter(|part| part.enabled).collect::<Vec<_>>())
}

#[test]
fn a_hash_switches_a_row_off() {
    for row in ["# 900,400,2", "#900,400,2", "## 900,400,2", "# 1.200,4 1/2,x", "# see 3, 4, 5, and 6", "#", "#####"] {
        assert_eq!(wanted(&format!("Length,Width,Qty\n{row}\n650,320,3")), ["3  650x320"], "{row}");
    }
    for row in ["# Door", "#Door", "#", "# 12"] {
        assert_eq!(wanted(&format!("Name,Length,Width\n{row},900,400\nSide,650,320")), ["1 Side 650x320"], "{row}");
    }
    assert_eq!(wanted("# length width qty\n650 320 3\n# 900 400 2"), ["3  650x320"]);
    assert_eq!(wanted("Pos,Length,Width\n1,650,320\n#2,900,400"), ["1 1 650x320"]);
    assert_eq!(wanted(",Length,Width\n#,900,400\n,650,320"), ["1  650x320"]);
    let reading = settled("Name,Length,Width\n# later\n# Door,900,400\nSide,650,320");
    assert_eq!(brief(&reading.parts), ["1 Door 900x400", "1 Side 650x320"]);
    assert_eq!(reading.notes, ["skipped as comments: row 2 'later'", "switched off with #: row 3 'Door'"]);
}

#[test]
fn a_hash_may_belong_to_a_name() {
    assert_eq!(
        wanted("Name,Length,Width\n#12 side,9,4\nTop,6,3\n'# A,5,2"),
        ["1 #12 side 9x4", "1 Top 6x3", "1 # A 5x2"]
    );
    assert_eq!(wanted("Name,Length,Width\n#A,9,4\n#B,6,3"), ["1 #A 9x4", "1 #B 6x3"]);
    assert_eq!(settled("Name,Length,Width,Use first\n#A rack,9,4,yes\nOak,6,3,yes").stock.len(), 2);
}

#[test]
fn a_row_is_a_total_only_if_it_adds_up() {
    let count = |rows: &str| wanted(&format!("Name,Length,Width,Qty\nSide,700,300,2\n{rows}")).len();
    for (rows, parts) in [
        ("Total,600,300,1\nShelf,400,300,3", 3),
        ("Total,700,300,1\nShelf,400,300,3", 3),
        ("Shelf,400,250,3\nSumme,600,300,5", 3),
        ("Shelf,400,250,3\nTotal,1100,550,", 2),
        ("Shelf,400,250,3\nTotal,1.1,0.55,", 2),
        ("Shelf,400,250,3\nTotal,2600,1350,5", 2),
        ("Shelf,400,250,3\nTotal,1100,0.72 m²,5", 2),
        ("Subtotal,700,300,2\nShelf,400,250,3\nSubtotal,400,250,3\nTotal,1100,550,5", 2),
    ] {
        assert_eq!(count(rows), parts, "{rows}");
    }
    assert_eq!(wanted("Customer;Size;Qty\nTotal;600 x 300;2\nTotal;;2"), ["2 Total 600x300"]);
    assert_says(&refusal("Name,Length,Width\nTotal gym side,56A,300"), &["'56A'"]);
}

#[test]
fn rows_that_describe_sheets_are_stock() {
    let text = |heading, sheet, part| format!("{heading},Length,Width,Qty\n{sheet},2500,1250,2\n{part},700,450,4");
    let counts = |text| {
        let reading = settled(text);
        (reading.stock.len(), reading.parts.len())
    };
    for (sheet, part) in [("Sheet", "Part"), ("board", "Panel"), ("Platte", "Teil"), ("Лист", "Деталь"), ("Stock", "")]
    {
        assert_eq!(counts(text("Type", sheet, part)), (1, 1), "{sheet}");
    }
    for (heading, sheet, part) in
        [("Type", "Sheet", "Solid wood"), ("Material type", "Sheet", "Bar"), ("Type", "Panel", "Door")]
    {
        assert_eq!(counts(text(heading, sheet, part)), (0, 2), "{part}");
    }
    for (sheet, part) in [("Sheet", "Door"), ("Sheet", ""), ("Panel", "Item")] {
        assert_eq!(answers(text("Type", sheet, part)).1.iter().map(Vec::len).collect::<Vec<_>>(), [1, 2]);
    }
    assert!(settled(text("Type", "Offcut", "Part")).stock[0].use_first);
}

#[test]
fn an_error_is_no_text() {
    for error in ["#N/A", "#REF!", "#NAME?", "#DIV/0!", "#NV", "#BEZUG!", "#¡VALOR!", "#Н/Д", "#ССЫЛКА!", "Err:502"]
    {
        for heading in ["Material", "Decor", "Thickness", "Name", "Top band", "Type", "Grain group"] {
            assert_says(&refusal(format!("{heading};Length;Width\n{error};700;400")), &["row 2, column 1", error]);
        }
    }
    let reading = settled("Length,Width,Weight,Note,Material\n700,400,#N/A,#REF!,#5 steel");
    assert_eq!((&*reading.parts[0].material, reading.parts[0].tags.is_empty()), ("#5 steel", true));
    assert_says(&reading.notes.concat(), &["a tag left out", "'#REF!'"]);
}

#[test]
fn thicknesses_that_differ_by_noise_are_one_material() {
    let materials = |unit: Unit, thicknesses: &str, stock: Option<&str>| {
        let rows: String = thicknesses.split(';').zip(1..).map(|(each, row)| format!("\n{row};9;Oak;{each}")).collect();
        let options = Options { bare_unit: Some(unit), ..Options::default() };
        let mut job = Job { unit, ..Job::new(Task::Sheets) };
        settled_with(format!("Length;Width;Material;Thickness{rows}"), &options).add_to(&mut job, None);
        job.stock.extend(stock.map(|name| Stock { material: name.to_owned(), ..Stock::roll(job.parts[0].width) }));
        match_materials(&mut job);
        job.parts.iter().map(|part| part.material.replace("Oak ", "")).collect::<Vec<_>>().join(";")
    };
    let (mm, inch) = (Unit::Millimetre, Unit::Inch);
    assert_eq!(materials(mm, "17.99;18;18.02;18.1;19", None), "18 mm;18 mm;18 mm;18.1 mm;19 mm");
    assert_eq!(materials(mm, "17.9999997;0.5;0.55", None), "18 mm;0.5 mm;0.55 mm");
    assert_eq!(materials(mm, "17.99;18.01", Some("oak 18")), "oak 18;oak 18");
    assert_eq!(materials(mm, "17.99 mm dry;18 mm dry;18 mm wet", None), "18 mm dry;18 mm dry;18 mm wet");
    assert_eq!(materials(mm, "17.99", Some("Ash 18")), "17.99 mm");
    assert_eq!(materials(inch, "0.749;0.75;0.7188;23/32", None), "3/4\";3/4\";23/32\";23/32\"");
    assert_eq!(materials(inch, "0.7501;0.048;0.05", Some("Oak 3/4")), "3/4;0.048\";0.05\"");
}

#[test]
fn a_name_may_hold_a_line_separator() {
    let text = CLEAN.replace("Gable", "Ga\u{2028}b\u{2029}le");
    assert_eq!(brief(&settled(text).parts)[0], "2 Ga\u{2028}b\u{2029}le 1810x398");
    assert_eq!(brief(&settled(CLEAN.replace('\n', "\u{2028}")).parts), CLEAN_PARTS);
}
