//! Whose part it is, and several lists as one job.

use super::*;
use crate::model::{Along, Group, Task};

fn tags(part: &Part) -> String {
    part.tags.iter().map(|(name, text)| format!("{name}={text}")).collect::<Vec<_>>().join(" ")
}

#[test]
fn parts_that_differ_in_a_tag_stay_apart() {
    let text = "Order,Cabinet,Part,Length,Width,Notes\n7,1,Side,720,560,groove\n7,2,Side,720,560,-\n7,2,Side,720,560,";
    let parts = settled(text).parts;
    assert_eq!(brief(&parts), ["1 Side 720x560", "2 Side 720x560"]);
    assert_eq!([tags(&parts[0]), tags(&parts[1])], ["Order=7 Cabinet=1 Notes=groove", "Order=7 Cabinet=2"]);
}

#[test]
fn a_space_that_does_not_break_makes_no_other_customer() {
    assert_eq!(brief(&settled("Name;Length;Width;Client\nA;7;4;Le Bois\nA;7;4;Le\u{A0}Bois").parts), ["2 A 7x4"]);
}

#[test]
fn tags_are_known_in_every_language_and_with_a_label() {
    let headings = "Customer name|Order no.|PO #|Job|Room|Note 2|Description|Unit|Sub-Assembly|Kundenname|Auftragsnummer|\
        Schrank-Nr.|Bemerkung|Nom du client|N° commande|Meuble|Pedido|Habitación|Observaciones|Móvel|Commessa|Stanza|\
        Klantnaam|Opmerking|Nr zamówienia|Uwagi|Заказчик|№ заказа|Шкаф|Примечание";
    for heading in headings.split('|') {
        let parts = settled(format!("{heading};Name;Length;Width\nB1;Side;720;560")).parts;
        assert_eq!((&*parts[0].name, parts[0].tags.get(heading)), ("Side", Some("B1")), "{heading}");
    }
}

#[test]
fn any_column_can_be_a_tag() {
    let mut options = Options::default();
    [3, 4, 5].into_iter().for_each(|column| options.choose_role(0, column, Role::Tag));
    let parts = settled_with("Length,Width,Tag: Length,Due,Due,\n720,560,long,May,June,x", &options).parts;
    assert_eq!(tags(&parts[0]), "Length=long Due=May Due (2)=June Column 6=x");
}

#[test]
fn an_order_that_names_the_part_is_a_tag_too_and_so_is_a_title() {
    let parts = settled("Kitchen\nCustomer: North,,Room:,Hall\nOrder,Length,Width\nA7,720,560").parts;
    assert_eq!((&*parts[0].name, &*tags(&parts[0])), ("A7", "Customer=North Room=Hall Order=A7"));
    assert_eq!(settled("Project,Part no,Length,Width\nHall,P-17,720,560").parts[0].name, "P-17");
}

#[test]
fn joined_lists_keep_their_parts_and_groups_apart() {
    let mut job = Job { name: "north".to_owned(), ..Job::new(Task::Sheets) };
    let rows = "Length,Width,Grain group,Group along\nHall,700,400,Pair,width";
    assert!(settled(format!("Room,{rows}")).add_to(&mut job, Some("north")).is_empty());
    assert_eq!(tags(&job.parts[0]), "Room=Hall");
    let notes = settled(format!("ROOM,{rows}")).add_to(&mut job, Some("south"));
    assert_says(&notes.concat(), &["'Pair (2)'", "'south'"]);
    assert_eq!([tags(&job.parts[0]), tags(&job.parts[1])], ["Room=Hall List=north", "Room=Hall List=south"]);
    assert_eq!(job.groups, ["Pair", "Pair (2)"].map(|name| Group::new(name, Along::Width)));
    assert_eq!(job.blocks().len(), 2);
}

#[test]
fn a_list_for_drawings_needs_no_sizes() {
    let list =
        list("Job 12\nDatei;Stück;Material;Dicke;Spiegeln\nleft arm.dxf;4;S235;3;ja\n# old.dxf;1;S235;3;\nSumme;4;;;");
    let reading = list.read(&Options { is_for_drawings: true, ..Options::default() });
    assert!(list.lacks_sizes() && reading.is_settled() && !super::list(CLEAN).lacks_sizes());
    assert_eq!(reading.files, ["left arm.dxf", "old.dxf"]);
    let [arm, old] = &reading.parts[..] else { panic!("{reading:?}") };
    assert_eq!((arm.quantity, &*arm.material, arm.mirror, old.enabled), (4, "S235 3 mm", true, false));
}
