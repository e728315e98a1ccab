use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::geometry::{Length, Rounding};
use crate::model::{Job, Measure, Part, Stock, Task, Unit, limits};

fn exactly(units: f64) -> Length {
    Length::from_f64(units).unwrap()
}

fn typed(text: &str, unit: Unit) -> Result<f64, String> {
    parse_length(text, unit, Rounding::Down).map(Length::to_f64).map_err(String::from)
}

#[test]
fn inches_are_fractions_only_where_that_is_exact() {
    let shown = [30.125, 96.0, 24.5, 0.75, 0.0, 11.015625, 7.0, -13.5, 30.1].map(|x| length(exactly(x), Unit::Inch));
    assert_eq!(shown, ["30 1/8", "96", "24 1/2", "3/4", "0", "11 1/64", "7", "-13 1/2", "30.1"]);
    assert_eq!(length_with_unit(exactly(34.5), Unit::Inch), "34 1/2\"");
}

#[test]
fn a_brief_length_says_when_it_is_rounded() {
    assert_eq!(size(exactly(298.75), exactly(719.999_98), Unit::Millimetre), "298.75 × ~720 mm");
    assert_eq!(size(exactly(28.346_456), exactly(0.3), Unit::Inch), "~28 11/32 × 0.3\"");
    assert_eq!(brief_length(exactly(0.004), Unit::Millimetre), "0.004");
}

#[test]
fn every_shown_length_parses_back() {
    let mut random = SmallRng::seed_from_u64(1);
    for _ in 0..5_000 {
        let step = [1, 1_000, 15_625, 125_000, Length::TICKS][random.random_range(0..5)];
        let ticks = random.random_range(-limits::SIZE.ticks()..=limits::SIZE.ticks()) >> random.random_range(0..40);
        let value = Length::from_ticks(ticks / step * step);
        for &unit in Unit::ALL {
            for text in [length(value, unit), length_with_unit(value, unit)] {
                assert_eq!(parse_length(&text, unit, Rounding::Down), Ok(value), "{text}");
                assert_eq!(parse_length(&text, unit, Rounding::Up), Ok(value), "{text}");
            }
        }
    }
}

#[test]
fn inches_are_read_as_people_type_them() {
    let spellings = "30.125|30 1/8|30-1/8|30 - 1/8 in.|30⅛|30 ⅛″|30 1⁄8|2' 6 1/8\"|2'6 1/8|2'-6 1/8''|2’ 6⅛”|\
                     2 ft 6.125 in|2FT 6-1/8 inches|765.175 mm|~ 30 1/8\"";
    for text in spellings.split('|') {
        assert_eq!(typed(text, Unit::Inch), Ok(30.125), "{text}");
    }
    assert_eq!(["2.5'", "2½ ft", "½", ".5"].map(|text| typed(text, Unit::Inch).unwrap()), [30.0, 30.0, 0.5, 0.5]);
}

#[test]
fn metric_lengths_are_read_as_people_type_them() {
    let spellings = "1234.5|1234,5|1,234.5|1.234,5|1 234,5|1\u{a0}234.5|1'234.5|123,45 cm|1.2345m|1234.5MM|1.2345E+03|\
                     +1234.50|１２３４.５";
    for text in spellings.split('|') {
        assert_eq!(typed(text, Unit::Millimetre), Ok(1234.5), "{text}");
    }
    assert_eq!(typed("1'", Unit::Millimetre), Ok(304.8));
}

#[test]
fn what_is_no_length_is_refused() {
    let texts = "|.|-|mm|56A|1,23,4|12 34|1.2.3|560/720|111/4|1/0|1.5 1/2|2' 13\"|2' 5 cm|--1|5-3|nan|inf|1e999|1e9|5²|\
                 720 x 560|1/2/2024|1,200";
    for text in texts.split('|') {
        let problem = typed(text, Unit::Millimetre).unwrap_err();
        assert!(problem.contains(text), "{problem}");
    }
    assert!(typed("5 mm", Unit::None).unwrap_err().contains("the job has none"));
}

#[test]
fn figures_take_a_unit_of_their_own_size() {
    let metric = |measure, value| figure(measure, value, Unit::Millimetre);
    assert_eq!(metric(Measure::Area, 12_400_000.0), "12.4 m²");
    assert_eq!(metric(Measure::Offcut, 2_500.0), "25 cm²");
    assert_eq!([metric(Measure::Length, 2_440.26), metric(Measure::CutLength, 52_000.0)], ["2440.3 mm", "52 m"]);
    assert_eq!([metric(Measure::Waste, 0.073), metric(Measure::Cuts, 120.0)], ["7.3 %", "120"]);
    assert_eq!(figure(Measure::Material, 96.0 * 48.0, Unit::Inch), "32 ft²");
    assert_eq!(figure(Measure::Length, 103.2149, Unit::None), "103.21");
}

#[test]
fn an_exact_fit_survives_any_change_of_unit() {
    let mut random = SmallRng::seed_from_u64(2);
    for _ in 0..2_000 {
        let mut tenths = |most: i64| Length::from_ticks(random.random_range(1..most) * 100_000);
        let (side, kerf, trim) = (tenths(9_000), tenths(50), tenths(200));
        let mut job = Job::new(Task::Sheets);
        (job.machine.kerf, job.machine.trim) = (kerf, trim);
        job.parts.push(Part::rectangle(side, side));
        job.stock.push(Stock::roll(side * 3 + kerf * 2 + trim * 2));
        for unit in [Unit::Inch, Unit::Metre, Unit::Inch, Unit::Centimetre, Unit::Millimetre] {
            job = convert_job(&job, unit);
            assert!(job.parts[0].width * 3 + (job.machine.kerf + job.machine.trim) * 2 <= job.stock[0].width);
        }
        assert!((job.parts[0].width - side).to_f64().abs() < 0.002);
    }
}

#[test]
fn a_price_by_length_follows_the_unit() {
    let mut job = Job::new(Task::Rolls);
    job.stock.push(Stock { cost: Some(0.002), ..Stock::roll(Length::whole(2_500)) });
    assert_eq!(convert_job(&job, Unit::Metre).stock, [Stock { cost: Some(2.0), ..Stock::roll(exactly(2.5)) }]);
    job.task = Task::Sheets;
    assert_eq!(convert_job(&job, Unit::Metre).stock[0].cost, Some(0.002));
}

#[test]
fn a_length_that_is_long_to_write_is_rounded_up() {
    let rounded = |units, unit| rounded_up(Length::from_f64(units).unwrap(), unit).to_f64();
    assert_eq!([rounded(4184.835963, Unit::Millimetre), rounded(4184.83, Unit::Millimetre)], [4184.9, 4184.83]);
    assert_eq!([rounded(2.000001, Unit::Inch), rounded(2.015625, Unit::Inch)], [2.015625; 2]);
}

#[test]
fn a_thickness_is_found_in_the_name_of_a_material() {
    let names =
        ["Birch 18 mm", "S235 1,5mm oiled", "Maple 1 1/8\"", "3/4 in MDF", "Ply (6 mm) 2440 mm", "Steel 304", ""];
    let wanted = [Some("18 mm"), Some("1,5mm"), Some("1 1/8\""), Some("3/4 in"), Some("6 mm"), None, None];
    assert_eq!(names.map(thickness_in), wanted);
}

#[test]
fn feet_and_the_finest_fraction_are_choices_of_the_job() {
    let mut job = Job { unit: Unit::Inch, ..Job::new(Task::Sheets) };
    job.display.finest_fraction = Some(16);
    let sizes = [34.5, 11.015625, 30.1, 0.01].map(exactly);
    assert_eq!(sizes.map(|size| brief_length(size, &job)), ["34 1/2", "~11", "~30 1/8", "0.01"]);
    assert_eq!(length(sizes[1], &job), "11 1/64");
    job.display.feet = Some(true);
    let sizes = [30.125, 96.0, 24.5, 0.75, 0.0, -13.5, 30.1].map(exactly);
    let shown = sizes.map(|size| length_with_unit(size, &job));
    assert_eq!(shown, ["2' 6 1/8\"", "8'", "2' 0 1/2\"", "3/4\"", "0\"", "-1' 1 1/2\"", "30.1\""]);
    assert_eq!(shown.map(|text| parse_length(&text, job.unit, Rounding::Down).unwrap()), sizes);
}
