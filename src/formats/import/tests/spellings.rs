//! Encodings, separators, numbers, units and rows that are no parts.

use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use super::*;
use crate::geometry::Length;
use crate::model::Unit;

fn utf_16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
fn every_encoding_gives_the_same_parts() {
    let marked = format!("\u{FEFF}{CLEAN}");
    let from_dos = CLEAN.replace('\n', "\r\n");
    let dos = from_dos.chars().map(|c| {
        if c == 'É' {
            0x90
        } else if c == 'è' {
            0x8A
        } else {
            c as u8
        }
    });
    for bytes in [
        marked.as_bytes().to_vec(),
        CLEAN.replace('É', "E\u{301}").into_bytes(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(CLEAN, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        encoding_rs::WINDOWS_1252.encode(CLEAN).0.into_owned(),
        encoding_rs::MACINTOSH.encode(CLEAN).0.into_owned(),
        dos.collect(),
    ] {
        assert_eq!(brief(&settled(bytes).parts), CLEAN_PARTS);
    }
}

#[test]
fn a_guessed_code_page_is_reported_and_can_be_changed() {
    let bytes = encoding_rs::WINDOWS_1251.encode("Name;Length;Width\nБоковина шкафа;700;400\nПолка верхняя;500;300").0;
    let reading = settled(&bytes);
    assert_eq!(reading.parts[1].name, "Полка верхняя");
    assert_says(&reading.notes.concat(), &["windows-1251"]);
    let czech = list(encoding_rs::WINDOWS_1250.encode("Name;Length;Width\nBočnice;700;400").0);
    let again = czech.decoded_as("windows-1250".parse().unwrap()).unwrap();
    assert_eq!(again.read(&Options::default()).parts[0].name, "Bočnice");
    assert_says(&refusal([CLEAN.as_bytes(), b"T\xFCr,1,1,1"].concat()), &["line 4", "UTF-8"]);
}

#[test]
fn every_layout_gives_the_same_parts() {
    for text in [
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', " | "),
        CLEAN.replace(',', " "),
        CLEAN.replace(',', "    "),
        CLEAN.replace('\n', ",\n"),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        format!("sep=,;;;\n{}", CLEAN.replace(',', ";")),
        CLEAN.lines().map(|line| format!("\"{line}\"\n")).collect(),
        CLEAN.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\", \""))).collect(),
        CLEAN.replace("\nÉ", "\n\nName,Length,Width,Quantity\nÉ"),
        CLEAN.replace("\nGable", "\n,mm,mm,pcs\nGable"),
        format!("Kitchen, 2nd floor\nSheet size,2800 x 2070,Material,Oak\nKerf,3\n\n{CLEAN}"),
        format!("{CLEAN},,,\nTotal,2571.5,778,1202\n# checked on 3 May\n,All sizes checked twice,,\n"),
        format!("{CLEAN},2571.5,778,1202"),
        "Name;Size;Qty\nGable;1810 x 398 mm;2x\nÉtagère;76,15×38 cm;1 200 pcs".to_owned(),
    ] {
        let reading = settled_with(&text, &Options { job_unit: Some(Unit::Millimetre), ..Options::default() });
        assert_eq!(brief(&reading.parts), CLEAN_PARTS, "{text}");
    }
}

/// Any list, saved in any of the usual ways, is read as it was or asked about.
#[test]
fn a_list_saved_in_any_way_is_never_misread() {
    let mut random = SmallRng::seed_from_u64(3);
    let mut asked = 0;
    for _ in 0..1_000 {
        let separator = *[",", ";", "\t"].choose(&mut random).unwrap();
        let (decimal, grouping) =
            *[(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u{a0}"), (".", "'")].choose(&mut random).unwrap();
        let spell = |tenths: i64| {
            let whole = if tenths < 10_000 {
                format!("{}", tenths / 10)
            } else {
                format!("{}{grouping}{:03}", tenths / 10_000, tenths / 10 % 1000)
            };
            if tenths % 10 == 0 { whole } else { format!("{whole}{decimal}{}", tenths % 10) }
        };
        let suffix = *["", " mm", "mm"].choose(&mut random).unwrap();
        let headings =
            ["Name Length Width Qty", "TEIL LÄNGE BREITE STÜCK", "nom longueur largeur qté", "Pieza Largo Ancho Cant."];
        let mut rows: Vec<Vec<String>> =
            vec![headings.choose(&mut random).unwrap().split(' ').map(Into::into).collect()];
        let mut parts = Vec::new();
        for index in 0..random.random_range(1..5) {
            let [length, width] =
                [(); 2].map(|()| random.random_range(100..3_000) * 10 + random.random_range(0..4) / 3 * 5);
            let (name, quantity) = (format!("Door; \"left\", {index}"), random.random_range(1..2_000));
            rows.push(vec![
                name.clone(),
                spell(length) + suffix,
                spell(width) + suffix,
                spell(i64::from(quantity) * 10),
            ]);
            parts.push(Part {
                name,
                quantity,
                ..Part::rectangle(Length::from_ticks(length * 100_000), Length::from_ticks(width * 100_000))
            });
        }
        let mut order = [0, 1, 2, 3];
        order.shuffle(&mut random);
        let quoted = |cell: &String| {
            if cell.contains(separator) || cell.contains('"') {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell.clone()
            }
        };
        let text: String =
            rows.iter().map(|row| order.map(|column| quoted(&row[column])).join(separator) + "\r\n").collect();
        let reading = list(&text).read(&Options::default());
        if reading.is_settled() {
            assert_eq!(reading.parts, parts, "{text}");
        } else {
            asked += 1;
            assert!(answers(&text).1.contains(&brief(&parts)), "{text}");
        }
    }
    assert!(asked < 100, "{asked} of 1000 lists raised a question");
}

#[test]
fn a_number_with_two_readings_is_asked_about() {
    let (question, outcomes) = answers("Name;Length;Width\nTop;1.200;600");
    assert_says(&question, &["'1.200' in row 2", "1.2 or 1200"]);
    assert_eq!(outcomes, [["1 Top 1.2x600"], ["1 Top 1200x600"]]);
    assert_eq!(answers("Name;Length;Width;Qty\nTop;900;600;2,000").1, [["2000 Top 900x600"], ["2 Top 900x600"]]);
    // The other cell speaks for decimals, but 2.8 mm is no likely size.
    assert_says(&answers("Name;Length;Width\nTop;2,800;412,5").0, &["'2,800'"]);
}

#[test]
fn other_cells_and_the_unit_settle_most_numbers() {
    let lengths = |text| settled(text).parts.iter().map(|part| part.length.to_f64()).collect::<Vec<_>>();
    assert_eq!(lengths("Length;Width\n1.200;412,5"), [1200.0]);
    assert_eq!(lengths("Length,Width\n\"1,200\",400"), [1200.0]);
    assert_eq!(lengths("Length,Width\n412.125,400"), [412.125]);
    assert_eq!(lengths("Length (m);Width (m)\n2,440;1,220"), [2.44]);
    assert_eq!(lengths("Length (in),Width (in)\n11.125,4"), [11.125]);
    assert_says(&settled("Length;Width\n25.000;400").notes.concat(), &["'25.000' in row 2 was read as 25,"]);
}

#[test]
fn units_come_from_cells_headings_rows_and_titles() {
    let in_millimetres = Options { job_unit: Some(Unit::Millimetre), ..Options::default() };
    for text in [
        "Length,Width\n2',1 ft",
        "Length [ft],Width \"\n2,12",
        "length_cm,WidthMm\n60.96,304.8",
        "Länge in cm;Breite in m\n60,96;0,3048",
        "Length,Width,Unit\n24,12,inch",
        "Length,Width\ncm,cm\n60.96,30.48",
        "Oak 18 mm (all sizes in inches)\nLength,Width\n24,12",
        "Cut list (cm)\nLength,Width\n60.96,30.48",
        "Length,Width\n2,1\nAll sizes in feet",
        "For Mr Zoll\nKerf (cm),3\nLength,Width\n609.6,304.8",
        "Size\tQty\n18 x 609.6 x 304.8\t1",
        "Size\tQty\n2x1 ft\t1",
    ] {
        assert_eq!(brief(&settled_with(text, &in_millimetres).parts), ["1  609.6x304.8"], "{text}");
    }
    assert_eq!(settled("Length (cm),Width (cm)\n72,56").unit, Unit::Centimetre);
}

#[test]
fn bare_sizes_among_others_are_asked_about() {
    assert_eq!(answers("Name,Length,Width\nRail,28½,3").1, [["1 Rail 28.5x3"], ["1 Rail 28.5x3"]]);
    let in_millimetres = |answer| {
        let options = Options { job_unit: Some(Unit::Millimetre), bare_unit: Some(answer), ..Options::default() };
        brief(&settled_with("Name,Length (cm),Width\nRail,72,56", &options).parts)
    };
    assert_says(&answers("Name,Length (cm),Width\nRail,72,56").0, &["'56' in row 2", "cm"]);
    assert_eq!([Unit::Centimetre, Unit::Millimetre].map(in_millimetres), [["1 Rail 720x560"], ["1 Rail 720x56"]]);
}

#[test]
fn a_bad_cell_is_refused_with_its_place() {
    for (row, words) in [
        ("Shelf,56A,412,2", "row 6, column 2 'Length': '56A' is not a length"),
        ("Shelf,564,,2", "row 6, column 3 'Width': the width is missing"),
        ("Shelf,0,412,2", "'0' must be above zero"),
        ("Shelf,-564,412,2", "'-564' must be above zero"),
        ("Shelf,1e12,412,2", "beyond the limit"),
        ("Shelf,TBD,TBD,2", "'TBD' is not a length"),
        ("Shelf,564,412,2.5", "'2.5' is not a whole number"),
        ("Shelf,564,412,2 m", "'2 m' is not a whole number"),
        ("Shelf,564,412,999999999999", "beyond the limit"),
        ("Shelf,564,412,5,2", "the row has 5 cells, not 4"),
        ("\"Shelf,564,412,2\nDoor 30\",716,297,3", "row 6: a quotation mark is not closed"),
        ("\"Shelf,564,412,2", "quotation mark"),
        ("Shelf;564;412;2", "another separator"),
    ] {
        assert_says(&refusal(format!("{CLEAN}\n\r\n{row}")), &[words]);
    }
    assert_says(&refusal("Name,Length,Width,Qty,Notes\nShelf,564,412,5,2,\nSide,720,560,4,"), &["row 2", "6 cells"]);
}

#[test]
fn whatever_is_left_out_or_assumed_is_reported() {
    let text =
        "Wardrobe\nName,Length,Width,Qty,Weight\nSide,700,400,,Hall\nHinge,,,6,\nSide,700,400,2,Hall\nTotal,,,9,";
    let reading = settled(text);
    assert_eq!(brief(&reading.parts), ["3 Side 700x400"]);
    assert_eq!(
        reading.notes,
        [
            "not used: column 5 'Weight'",
            "skipped above the headings: row 1 'Wardrobe'",
            "taken once, for want of a quantity: row 3 'Side'",
            "skipped for want of sizes: row 4 'Hinge'",
            "skipped as totals: row 6 'Total'",
            "added to an equal row above: row 5 'Side'",
        ]
    );
    assert_eq!(brief(&settled("Name,Length,Width\nTotal gym side,700,400").parts), ["1 Total gym side 700x400"]);
}
