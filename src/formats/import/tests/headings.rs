//! Which column is which.

use super::*;
use crate::model::{Task, Turn};

#[test]
fn headings_are_known_in_nine_languages_and_as_initials() {
    for headings in [
        "PART NAME;Cut length;Cut width;QTY.",
        "Bauteil;Zuschnittlänge;Zuschnittbreite;Stückzahl",
        "Bezeichnung;Laenge;Breite;Stk",
        "Désignation;Long.;Larg.;Nombre",
        "Nombre;Largo;Ancho;Piezas",
        "Peça;Comprimento;Largura;Qtd",
        "Descrizione;Lunghezza (mm);Larghezza (mm);Q.tà",
        "Omschrijving;Zaaglengte;Zaagbreedte;Aantal",
        "NAZWA;DŁUGOŚĆ [mm];Szer. w mm;Ilość szt.",
        "Название детали;Длина, мм;Ширина детали;Кол-во, шт.",
        "Деталь;Д;Ш;К-во",
        "# Name;Length;Width;# of pieces",
        "Name;L;W;Q",
        "Teil;L;B;Anz.",
        "Nom;L;l;Qté",
        "Nombre;L;A;Cant",
        "Nome;C;L;Q",
        "name;width;height;copies",
        "Name;Length(w/Grain);Width（W）;Amount",
    ] {
        let text = format!("{headings}\nGable;1810;398;2\nÉtagère;761,5;380;1200");
        assert_eq!(brief(&settled(&text).parts), CLEAN_PARTS, "{headings}");
    }
}

#[test]
fn a_heading_never_matches_in_part() {
    let reading =
        settled("Edge length 1,Total length,Length,Width,Edging Width 2 Tag,Qty,Amount\nx,1400,700,400,7,2,31.50");
    assert_eq!(brief(&reading.parts), ["2  700x400"]);
    assert!(reading.parts[0].banding.bottom.is_some() && reading.parts[0].banding.right.is_none());
}

#[test]
fn a_description_is_a_better_name_than_a_number() {
    assert_eq!(settled("Item,Description,Length,Width\n7,Door,700,400").parts[0].name, "Door");
    assert_eq!(settled("Item,Length,Width\n7,700,400").parts[0].name, "7");
}

#[test]
fn cells_without_known_headings_get_a_proposal() {
    for text in [
        "2\tGable\t1810\t398\n1200\tÉtagère\t761.5\t380",
        "Kaappi\nNimi;Määrä;Pituus;Leveys\nGable;2;1810;398\nÉtagère;1200;761,5;380",
    ] {
        let text = text.replace("1200", "12");
        assert_eq!(answers(&text).1, [["2 Gable 1810x398", "12 Étagère 761.5x380"]]);
    }
    assert_eq!(paste("700\t400").unwrap().read(&Options::default()).roles, [Role::Length, Role::Width]);
    assert_says(&refusal("Name,Qty,Colour\nRail,2,red"), &["no column is headed as the length", "'Colour'"]);
}

#[test]
fn columns_with_two_readings_are_asked_about() {
    assert_eq!(answers("Length,Width,Length\n700,400,704").1, [["1  700x400"], ["1  704x400"]]);
    assert_eq!(answers("C;L;A\n70;400;18").1, [["70  400x18"], ["1  70x400"]]);
    assert_eq!(answers("Length,Width,Height\n600,18,720").1[1], ["1  600x720"]);
    assert_says(&answers("Length (px),Width\n700,400").0, &["'Length (px)'"]);
    for heading in ["Antal", "No.", "Units", "Quantity (m²)", "Quantity (x1000)", ""] {
        let (question, outcomes) = answers(format!("Length,Width,{heading}\n700,400,4"));
        assert_says(&question, &["quantity"]);
        assert_eq!(outcomes, [["4  700x400"], ["1  700x400"]]);
    }
    assert_eq!(settled("Line,Length,Width\n1,700,400\n2,600,400\n3,500,400").parts.len(), 3);
}

#[test]
fn the_user_has_the_last_word_on_a_column() {
    let mut options = Options::default();
    options.choose_role(0, 1, Role::Length);
    options.choose_role(0, 3, Role::Length);
    options.choose_role(0, 0, Role::Ignore);
    let reading = settled_with(CLEAN, &options);
    assert_eq!(reading.roles, [Role::Ignore, Role::Ignore, Role::Width, Role::Length]);
    assert_eq!(brief(&reading.parts), ["1  2x398", "1  1200x380"]);
}

#[test]
fn a_height_is_the_length_on_rolls_and_beside_a_grain() {
    assert_eq!(brief(&settled("Width,Height,Grain\n297,716,yes").parts), ["1  716x297"]);
    let on_rolls = Options { task: Some(Task::Rolls), ..Options::default() };
    assert_eq!(brief(&settled_with("Order,Width,Height,Demand\nA,600,900,5000", &on_rolls).parts), ["5000 A 900x600"]);
}

#[test]
fn grain_and_turn_are_read_or_refused() {
    let turns = |heading: &str, cells: &str| {
        let rows: String = cells.split(',').enumerate().map(|(row, cell)| format!("\nP{row};700;400;{cell}")).collect();
        settled(format!("Name;Length;Width;{heading}{rows}")).parts.iter().map(|part| part.turn).collect::<Vec<_>>()
    };
    assert_eq!(turns("Maserung", "ja,nein,,längs"), [Turn::None, Turn::Quarter, Turn::Quarter, Turn::None]);
    assert_eq!(
        turns("Can rotate", "TRUE,0,half,any,"),
        [Turn::Quarter, Turn::None, Turn::Half, Turn::Any, Turn::Quarter]
    );
    assert_eq!(turns("Rotate", "x,"), [Turn::Quarter, Turn::None]);
    assert_says(&refusal("Length,Width,Grain\n700,400,perhaps"), &["'perhaps' is not a grain"]);
}

#[test]
fn a_second_table_on_a_sheet_is_read_by_its_own_headings() {
    let reading = settled(format!("Parts\n{CLEAN}\nStock\nName,Length,Width,Quantity\nBoard,2800,2070,3"));
    assert_eq!(brief(&reading.parts), CLEAN_PARTS);
    assert_eq!(
        reading.stock.iter().map(|stock| (&*stock.name, stock.quantity)).collect::<Vec<_>>(),
        [("Board", Some(3))]
    );
    assert_eq!(brief(&settled("Length,Width\n700,400\n\nWidth,Length\n300,600").parts), ["1  700x400", "1  600x300"]);
}
