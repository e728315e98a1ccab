use super::*;
use crate::formats::native::{change_shop, read_shop};
use crate::geometry::Length;
use crate::model::{Band, Cutter, LeastOffcut, Task, Turn, Unit};
use crate::notation::convert_job;
use crate::project::Project;
use crate::project::tests::{Bench, job, part};

fn least() -> LeastOffcut {
    LeastOffcut::new(Length::whole(300), Length::whole(150))
}

/// A project with one part `length` long, cut from what the shop has.
fn cut(shop: &Shop, name: &str, length: i32) -> Project {
    let mut job = Job { name: name.to_owned(), ..job(vec![part("Door", length, 490, 1)]) };
    shop.restock(&mut job, None);
    let mut bench = Bench::solved(job);
    bench.cut_all();
    bench.project().clone()
}

fn rack(shop: &Shop) -> Vec<(u32, f64)> {
    shop.rack.iter().map(|offcut| (offcut.number, offcut.length.to_f64())).collect()
}

#[test]
fn finishing_changes_the_rack_once_and_can_be_taken_back() {
    let mut shop = Shop::default();
    let first = cut(&shop, "North", 300);
    shop.finish(&first, least()).unwrap();
    assert_eq!((shop.finish(&first, least()), rack(&shop)), (Err(RackError::Finished), vec![(1, 687.0)]));

    let (second, rival) = (cut(&shop, "South", 400), cut(&shop, "West", 400));
    let waiting = Project::new(second.job.clone());
    shop.finish(&second, least()).unwrap();
    assert_eq!((rack(&shop), shop.taken_by_others(&waiting)), (vec![(2, 284.0)], vec![(1, "South")]));
    assert_eq!(
        (shop.finishing(&rival, least()).unknown, shop.taken_by_others(&rival)),
        (vec!["Offcut 1".to_owned()], vec![])
    );

    assert_eq!(shop.take_back(&first), Err(RackError::Used { number: 1, job: "South".to_owned() }));
    shop.take_back(&second).unwrap();
    assert_eq!((shop.take_back(&second), rack(&shop)), (Err(RackError::NotFinished), vec![(1, 687.0)]));
    shop.finish(&second, least()).unwrap();
    assert_eq!(rack(&shop), [(3, 284.0)]);
}

#[test]
fn what_a_nest_leaves_is_kept_in_its_shape_and_nested_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shop.ron");
    let nest = |length, width| {
        let mut job = job(vec![part("Plate", length, width, 1)]);
        (job.machine.cutter, job.parts[0].turn) = (Cutter::Contour, Turn::None);
        read_shop(&path).unwrap_or_default().restock(&mut job, None);
        let mut bench = Bench::solved(job);
        bench.cut_all();
        change_shop(&path, |shop| _ = shop.finish(bench.project(), least()).unwrap()).unwrap();
        read_shop(&path).unwrap()
    };
    let shop = nest(600, 200);
    let [Offcut { number: 1, outline: Some(ell), .. }] = &shop.rack[..] else { panic!("{:?}", shop.rack) };
    assert_eq!(ell.boundary.len(), 6);
    assert!(shop.offcuts_for(&job(Vec::new()), &shop.rack[0].material).is_empty(), "a saw cannot use it");
    // Only the arm of the remnant is this long.
    let after = nest(900, 200);
    assert_eq!(after.finished[1].taken, shop.rack);
}

#[test]
fn noise_in_a_thickness_hides_neither_stock_nor_offcuts() {
    let of = |material: &str| {
        let mut job = job(vec![part("Door", 300, 490, 1)]);
        (job.parts[0].material, job.stock[0].material) = (material.to_owned(), material.to_owned());
        job
    };
    let (mut shop, mut bench) = (Shop::default(), Bench::solved(of("Birch 18")));
    bench.cut_all();
    shop.keep_materials(&of("Birch 18"));
    shop.finish(bench.project(), least()).unwrap();
    for (material, rows) in [("birch 17.99 mm", 2), ("Birch 18.2 mm", 0)] {
        let mut list = Job { stock: Vec::new(), ..of(material) };
        shop.restock(&mut list, None);
        assert_eq!(list.stock.len(), rows, "{material}");
    }
}

#[test]
fn a_changed_copy_of_a_project_is_finished_on_its_own() {
    let mut original = Project::new(job(vec![part("Door", 300, 490, 1)]));
    let (mut copy, key) = (original.clone(), original.key);
    copy.set_job(job(vec![part("Door", 400, 490, 1)])).unwrap();
    original.set_job(Job::clone(&original.job)).unwrap();
    assert!(copy.key != key && original.key == key);
}

#[test]
fn a_list_in_other_units_and_spelling_finds_its_stock_grain_and_band() {
    let (mut shop, mut known) = (Shop::default(), job(vec![part("Door", 400, 300, 1)]));
    known.parts[0].turn = Turn::None;
    known.parts[0].banding.top = Some(Band { name: "Birch tape".to_owned(), thickness: Length::whole(2) });
    known.quote.band_prices.insert("Birch tape".to_owned(), 0.5);
    shop.keep_materials(&known);
    shop.keep_materials(&convert_job(&known, Unit::Inch));
    shop.keep_machine("Saw", &known);
    assert_eq!(shop.materials[0].sizes.len(), 1);

    let mut list = Job { unit: Unit::Centimetre, parts: vec![part("Shelf", 40, 30, 1); 2], ..Job::new(Task::Sheets) };
    (list.parts[0].material, list.parts[1].material) = (" BIRCH".to_owned(), "Oak".to_owned());
    list.parts[0].banding.left = Some(Band::default());
    assert_eq!(shop.supply(&mut list, &[0, 1].into()).len(), 2);
    let [stock] = &list.stock[..] else { panic!("{:?}", list.stock) };
    assert_eq!((stock.length, stock.cost, stock.material.as_str()), (Some(Length::whole(100)), Some(40.0), " BIRCH"));
    let band = list.parts[0].banding.left.as_ref().unwrap();
    assert_eq!((band.name.as_str(), band.thickness.to_f64()), ("Birch tape", 0.2));
    assert!((list.quote.band_prices["Birch tape"] - 0.5).abs() < 1e-9);
    assert_eq!(list.parts.iter().map(|part| part.turn.allows(90.0)).collect::<Vec<_>>(), [false, true]);
    assert_eq!(Shop::on_machine(&list, shop.machine_for(&list).unwrap()).machine.kerf.to_f64(), 0.3);
}

#[test]
fn changes_made_at_once_are_all_kept() {
    let folder = tempfile::tempdir().unwrap();
    let (path, side) = (folder.path().join("shop.ron"), Length::whole(500));
    let offcut = Offcut {
        number: 0,
        material: "Oak".into(),
        unit: Unit::Millimetre,
        length: side,
        width: side,
        outline: None,
        from: String::new(),
    };
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope
                .spawn(|| (0..5).for_each(|_| _ = change_shop(&path, |shop| shop.add_offcut(offcut.clone())).unwrap()));
        }
    });
    assert!(read_shop(&path).unwrap().rack.iter().map(|offcut| offcut.number).eq(1..=20));
}

#[test]
fn a_shop_file_that_cannot_be_read_is_named_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shop.ron");
    for (text, told) in [
        ("(rack: [(number: 1, length: 5, width: 0)])", "offcut 1: width must be above zero"),
        ("(rack: [(number: 1, length: 5, width: 5), (number: 1, length: 6, width: 6)])", "given twice"),
        ("(materials: [(name: \"Oak\", sizes: [(width: 5, cost: -1)])])", "material \"Oak\": cost"),
        ("(version: 2, shelves: [])", "newer than this Cutfront"),
        ("(racks: [])", "racks"),
    ] {
        std::fs::write(&path, text).unwrap();
        let error = change_shop(&path, |shop| shop.last_offcut += 1).unwrap_err().to_string();
        assert!(error.contains(told) && std::fs::read_to_string(&path).unwrap() == text, "{error}");
    }
}

#[test]
fn the_first_version_of_the_file_is_still_read_and_written_whole() {
    let folder = tempfile::tempdir().unwrap();
    let (fixture, path) =
        (concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/versions/shop-1.ron"), folder.path().join("shop.ron"));
    let shop = read_shop(fixture.as_ref()).unwrap();
    assert_eq!(
        (shop.machines[0].rates.hourly, shop.materials[0].has_grain, rack(&shop)),
        (Some(60.0), true, vec![(2, 900.5)])
    );
    change_shop(&path, |empty| *empty = shop.clone()).unwrap();
    assert_eq!(read_shop(&path).unwrap(), shop);
}
