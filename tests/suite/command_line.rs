//! What scripts rely on: exit statuses, messages and flags.

use std::fs;
use std::process::Command;

use cutfront::{Cutter, Job, Length, Task, Turn, Unit, read_front};

use crate::program::{Folder, PROGRAM};

const SLATS: &str =
    "(task: strip, unit: mm, stock: [(width: 600)], parts: [(name: \"Slat\", length: 900, width: 254, quantity: 4)])";

/// A folder with the sample lists and `slats.ron`.
fn shop() -> Folder {
    Folder::copy_of("tests/fixtures/lists").with("slats.ron", SLATS)
}

fn sizes(job: &Job) -> Vec<String> {
    job.parts.iter().map(|part| format!("{} {}x{}", part.quantity, part.length, part.width)).collect()
}

fn stock(job: &Job) -> Vec<String> {
    job.stock
        .iter()
        .map(|stock| format!("{} {}x{}", stock.material, stock.length.unwrap_or_default(), stock.width))
        .collect()
}

#[test]
fn solve_prints_a_table_and_saves_the_front() {
    let shop = shop();
    let outcome = shop.expect("solve slats.ron --evaluations 500 --seed 4 --out front.json", 0, &[]);
    let front = read_front(shop.path("front.json")).unwrap();
    let rows: Vec<Vec<&str>> = outcome.output.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!((&rows[0][..4], rows[1][1]), (&["plan", "length", "(mm)", "cuts"][..], "1800"));
    assert_eq!((front.seed, outcome.messages.as_str()), (4, ""));
    assert_eq!(shop.convert("front.json", &[]), *front.job);
}

#[test]
fn the_same_seed_and_budget_give_the_same_plans() {
    let shop = shop();
    let plans = |name: &str| {
        shop.expect(&format!("solve bookcase.csv stock.csv --evaluations 2000 --threads 2 --out {name}"), 0, &[]);
        read_front(shop.path(name)).unwrap().plans
    };
    assert_eq!(plans("first.json"), plans("second.json"));
}

#[test]
fn a_file_that_cannot_be_read_or_written_gives_1() {
    let shop = shop();
    shop.expect("solve absent.ron", 1, &["cannot read absent.ron"]);
    shop.expect("solve .", 1, &["cannot read"]);
    shop.expect("solve slats.ron --out nowhere/front.json", 1, &["nowhere"]);
    shop.expect("convert slats.ron --out nowhere/job.ron", 1, &["cannot write nowhere"]);
}

#[test]
fn bad_input_or_flags_give_2_and_write_nothing() {
    let shop =
        shop().with("bad.csv", "Name,Length,Width\nA,1,1\nB,56A,1\nC,1,?").with("bad.ron", SLATS.replace("900", "-9"));
    for (arguments, words) in [
        ("bad.csv --stock 9x9", &["bad.csv: row 3, column 2 'Length': '56A'", "row 4, column 3"][..]),
        ("bad.ron", &["Slat", "length"]),
        ("slats.ron --stock 100", &["no part fits", "Slat"]),
        ("slats.ron --stock 9x9x9", &["--stock", "LENGTHxWIDTH"]),
        ("slats.ron --stock 0", &["--stock", "above zero"]),
        ("slats.ron --kerf -1", &["--kerf", "zero or more"]),
        ("slats.ron --trim wide", &["--trim", "'wide'"]),
        ("slats.ron --unit furlong", &["--unit", "mm, cm, m, in"]),
        ("slats.ron --stack 0", &["--stack"]),
        ("slats.ron --time 0", &["--time"]),
        ("slats.ron --method pfga", &["pfga", "rolls"]),
        ("slats.ron --task sheets", &["stock 1", "length is missing"]),
        ("slats.ron --objectives sheets", &["objectives", "sheets"]),
        ("slats.ron --columns name", &["--columns"]),
        ("bookcase.csv", &["no stock", "--stock"]),
        ("bookcase.csv --stock 1200", &["--task strip"]),
        ("bookcase.xlsx --sheet Doors", &["\"Parts\", \"Stock\""]),
        ("stock.csv", &["no parts", "--holds parts"]),
    ] {
        let outcome = shop.expect(&format!("solve {arguments} --out front.json"), 2, words);
        assert!(outcome.output.is_empty() && !shop.path("front.json").exists());
    }
    shop.expect("convert slats.ron --out job.txt", 2, &[".ron or .json"]);
}

#[test]
fn an_input_is_never_overwritten() {
    let shop = shop();
    shop.expect("solve slats.ron --out ./slats.ron", 2, &["would replace an input"]);
    shop.expect("convert slats.ron --kerf 3 --out slats.ron", 2, &["would replace an input"]);
    assert_eq!(fs::read_to_string(shop.path("slats.ron")).unwrap(), SLATS);
}

#[test]
fn unplaced_parts_give_3_and_a_front() {
    let shop = shop().with("top.csv", "Name,Length,Width\nTable top,2000,900");
    shop.expect(
        "solve slats.ron top.csv --evaluations 200 --out front.json",
        3,
        &["part 2 \"Table top\"", "larger than any stock"],
    );
    assert_eq!(read_front(shop.path("front.json")).unwrap().plans[0].unplaced.len(), 1);
}

#[test]
fn flags_override_a_job() {
    let flags = "--task sheets --stock 96x48 --stock 1000X500mm --cutter free --kerf 1/8 --trim 12.7mm --unit in --turn half --stack 3";
    let job = shop().convert(&format!("slats.ron {flags}"), &[]);
    assert_eq!((job.task, job.unit, job.parts[0].turn), (Task::Sheets, Unit::Inch, Turn::Half));
    let machine = &job.machine;
    assert_eq!(
        (machine.cutter, machine.kerf.to_f64(), machine.trim.to_f64(), machine.stack),
        (Cutter::Free, 0.125, 0.5, 3)
    );
    assert_eq!(sizes(&job), ["4 35.43307x10"]);
    assert_eq!(stock(&job), [" 96x48", " 39.370079x19.68504"]);
}

#[test]
fn flags_supply_what_a_job_leaves_out() {
    let shop = shop().with("bare.json", r#"{"parts": [{"length": 30, "width": 11}]}"#);
    let job = shop.convert("bare.json --task strip --unit in --stock 48", &[]);
    assert_eq!((job.task, job.unit, sizes(&job)), (Task::Strip, Unit::Inch, vec!["1 30x11".to_owned()]));
}

#[test]
fn stock_from_a_flag_stands_for_every_material_beside_a_stock_list() {
    let shop = shop().with("left.csv", "Material,Length,Width,Quantity\nash 6,900,800,1");
    let job = shop.convert("bookcase.csv --stock 2800x2070", &["it is sheets"]);
    assert_eq!(
        (job.name.as_str(), stock(&job)),
        ("bookcase", vec!["Ash 19 mm 2800x2070".into(), "Ash 6 mm 2800x2070".to_owned()])
    );
    let job = shop.convert("bookcase.csv --stock-list left.csv --stock 2800x2070", &["left.csv: read 1 kind of stock"]);
    assert_eq!(stock(&job), ["ash 6 900x800", "Ash 19 mm 2800x2070", "ash 6 2800x2070"]);
}

#[test]
fn jobs_merge_in_the_unit_of_the_first() {
    let inches = "(task: strip, unit: in, parts: [(length: 10, width: 1)])";
    let job = shop().with("inches.ron", inches).with("again.ron", SLATS).convert("slats.ron inches.ron again.ron", &[]);
    assert_eq!((sizes(&job).join(", "), job.stock.len()), ("4 900x254, 1 254x25.4, 4 900x254".to_owned(), 1));
}

#[test]
fn orders_and_rolls_come_from_two_lists() {
    let shop = shop();
    shop.expect(
        "solve orders.csv rolls.csv --task rolls --max-lanes 6 --evaluations 500 --out front.json",
        0,
        &["'Due'"],
    );
    let job = read_front(shop.path("front.json")).unwrap().job;
    assert_eq!(sizes(&job), ["12000 1240x615", "4500 980x452.5", "800 1610x790"]);
    assert_eq!((job.parts[0].name.as_str(), stock(&job)[0].as_str()), ("A-1041", "K125 B 0x2100"));
    assert!((job.stock[0].cost.unwrap() * 1000.0 - 0.84).abs() < 1e-12);
}

#[test]
fn a_packing_solver_pair_is_known_under_any_names() {
    let shop = shop();
    let paired = shop.convert("tiles_items.csv --task fill", &[]);
    fs::rename(shop.path("tiles_items.csv"), shop.path("a.csv")).unwrap();
    fs::rename(shop.path("tiles_bins.csv"), shop.path("b.csv")).unwrap();
    let renamed = shop.convert("b.csv a.csv --task fill", &[]);
    assert_eq!((renamed.unit, renamed.parts, renamed.stock), (Unit::None, paired.parts, paired.stock));
}

#[test]
fn each_refusal_of_a_doubt_names_a_flag_that_settles_it() {
    for (list, flag, wanted) in [
        ("Length;Width\n1.200;600", "--decimal comma", "1 1200x600"),
        ("Length,Width\n28 1/2,10", "--unit in", "1 28.5x10"),
        ("Length,Width,Antal\n700,400,6", "--columns 3=quantity", "6 700x400"),
        ("6,700,400", "--columns 1=quantity,2=length,3=width", "6 700x400"),
        ("Finished length,Finished width,W1\n700,400,2 mm", "--sizes finished", "1 698x400"),
    ] {
        let shop = shop().with("list.csv", list);
        shop.expect("convert list.csv --out job.json", 2, &["list.csv", flag]);
        assert_eq!(sizes(&shop.convert(&format!("list.csv {flag}"), &["cannot be solved yet"])), [wanted]);
    }
}

#[test]
fn list_flags_choose_columns_sheets_and_code_pages() {
    let shop = shop().with("list.csv", b"Nimi;Korkeus;Leveys;Top band\nBo\xE8nice;700;400;x");
    let job = shop.convert(
        "list.csv --columns name,korkeus=length,width --encoding windows-1250 --sizes finished --band-thickness 1",
        &[],
    );
    assert_eq!((job.parts[0].name.as_str(), job.parts[0].width), ("Bočnice", Length::whole(399)));
    let job = shop.convert("bookcase.ods --sheet old", &[]);
    assert_eq!(sizes(&job), ["1 1x1"]);
}

#[test]
fn a_list_gives_the_job_its_unit_unless_the_stock_belies_it() {
    let shop = shop().with("list.csv", "Length (cm),Width (cm)\n72,56");
    assert_eq!(shop.convert("list.csv --stock 280x207", &["the job's unit is cm"]).unit, Unit::Centimetre);
    shop.expect("convert list.csv --stock 2800x2070 --out job.json", 2, &["--unit mm"]);
    assert_eq!(sizes(&shop.convert("list.csv --stock 2800x2070 --unit mm", &[])), ["1 720x560"]);
}

#[test]
fn what_the_task_ignores_is_noted() {
    let notes =
        ["the task rolls ignores the length of stock 1", "ignores the quantity of stock 1", "max_stages is ignored"];
    shop().convert("bookcase.csv stock.csv --task rolls --max-stages 2", &notes);
}

/// A limit on the size of files stands in for a full disk.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_file_whole() {
    let rows: String = (100..400).map(|length| format!("{length},100\n")).collect();
    let shop = shop().with("list.csv", format!("Length,Width\n{rows}")).with("job.ron", "old");
    let files = fs::read_dir(shop.root()).unwrap().count();
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" convert list.csv --out job.ron";
    let output = Command::new("sh").args(["-c", script, PROGRAM]).current_dir(shop.root()).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("nothing there was changed"));
    assert_eq!(fs::read_to_string(shop.path("job.ron")).unwrap(), "old");
    assert_eq!(fs::read_dir(shop.root()).unwrap().count(), files);
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_front_so_far() {
    use std::process::Stdio;
    use std::time::Duration;

    let rows: String = (1..80).map(|row| format!("{},{}\n", 100 + row * 37 % 311, 60 + row * 53 % 197)).collect();
    let shop = shop().with("list.csv", format!("Length,Width\n{rows}"));
    // On a slow machine the signal may come before the search has begun, so it comes later each time.
    let has_kept_front = [250, 1_000, 4_000, 16_000].into_iter().any(|milliseconds| {
        let mut command =
            shop.command("solve list.csv --task strip --stock 1000 --time 600 --threads 1 --out front.json");
        let mut child = command.stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(milliseconds));
        assert!(child.try_wait().unwrap().is_none(), "the run ended by itself");
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        child.wait().unwrap().success()
    });
    assert!(has_kept_front);
    assert!(read_front(shop.path("front.json")).unwrap().seconds < 600.0);
}

#[test]
fn the_examples_are_written_anywhere_and_can_be_solved() {
    let shop = shop();
    let listing = shop.expect("examples", 0, &[]).output;
    shop.expect("examples demo", 0, &[]);
    let names = listing.lines().map_while(|line| line.split(' ').next().filter(|name| !name.is_empty()));
    let solve = |name: &str| {
        let stock = if name.ends_with(".dxf") { " --stock 1000x600" } else { "" };
        shop.expect(&format!("solve demo/{name} --evaluations 1{stock}"), 0, &[])
    };
    assert_eq!(names.map(solve).count(), fs::read_dir(shop.path("demo")).unwrap().count());
    let shop = shop.with("demo/glass.ron", "mine");
    shop.expect("examples demo", 0, &["glass.ron is there already"]);
    assert_eq!(fs::read_to_string(shop.path("demo/glass.ron")).unwrap(), "mine");
}

#[test]
fn completions_and_a_launcher_are_made() {
    let shop = shop();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(shop.expect(&format!("completions {shell}"), 0, &[]).output.contains("drawing-unit"), "{shell}");
    }
    shop.expect("launcher share", 0, &[]);
    let entry = fs::read_to_string(shop.path("share/applications/cutfront.desktop")).unwrap();
    assert!(entry.contains("\nExec=\"") && shop.path("share/icons/hicolor/scalable/apps/cutfront.svg").is_file());
}
