//! Pages as they are laid out, before they become a PDF.

use super::*;
use crate::drawing::{Frame, Shape, Text};

pub(super) fn plan_pages(front: &Front) -> Vec<pdf::Page> {
    pdf::plan_pages(&subject(front, &Options::usual(&front.job)), &Fonts::default())
}

/// The text of a page that is not clipped away.
fn texts(page: &pdf::Page) -> Vec<&Text> {
    let shapes = page.groups.iter().flat_map(|(clip, shapes)| shapes.iter().map(move |shape| (clip, shape)));
    let texts = shapes.filter_map(|(clip, shape)| match shape {
        Shape::Text(text) if clip.is_none_or(|clip| clip.holds(text.at)) => Some(text),
        _ => None,
    });
    texts.collect()
}

pub(super) fn prose(pages: &[pdf::Page]) -> String {
    pages.iter().flat_map(texts).map(|text| text.text.as_str()).collect::<Vec<_>>().join("|")
}

#[test]
fn the_plan_on_paper_has_stock_steps_offcuts_banding_and_what_is_missing() {
    let (mut job, plan) = samples::bookcase();
    job.parts[1].quantity = 5;
    job.stock[0].quantity = Some(3);
    let plan = Plan::new(&job, plan.patterns);
    let prose = prose(&plan_pages(&front((job, plan))));
    for expected in [
        "2|Shelf|400 × 200|2 of 5|the stock ran out",
        "Birch|1000 × 500|3|10|1–3",
        "Oak|2|3|1440 mm",
        "Birch|272 × 480|3|all|1–3",
        "Sheets 1–3 of 3|Cut 3 sheets",
        "Bookcase · 2026-03-09 · Plan 1 of 1|Sheets 1–3 of 3 · Page",
        "Trim|1000 × 500|10 off the bottom|–|Trim|1000 × 490|10 off the top|–|Trim|1000 × 480|10 off the left",
        "1|Cross|980 × 480|300|310|#1 Side|2|Cross|676 × 480|400|714|Offcut|↻ 3|Rip|400 × 480|200|210|#2, Offcut",
    ] {
        assert!(prose.contains(expected), "{expected} is not in {prose}");
    }
}

#[test]
fn the_run_sheet_has_orders_lanes_and_knives() {
    let prose = prose(&plan_pages(&front(samples::cartons())));
    for expected in
        ["2|Lid|700 × 350|65|71|6", "Run 50.198 m", "2|Lid|3|614|964|350|700|71", "Position|1|8", "Position|4|964"]
    {
        assert!(prose.contains(expected), "{expected} is not in {prose}");
    }
}

#[test]
fn on_paper_no_text_leaves_the_page_or_meets_other_text_and_every_part_is_named() {
    let mut enlarged = 0;
    for seed in 0..40 {
        let front = front(samples::random(seed));
        let [width, height] = Options::usual(&front.job).paper.size();
        let (printable, pages) = (Frame::new(0.0, 0.0, width, height).grown(-25.0), plan_pages(&front));
        for page in &pages {
            let texts = texts(page);
            for (index, text) in texts.iter().enumerate() {
                let frame = text.frame().grown(-0.3);
                assert_eq!(printable.within(&frame), Some(frame), "{seed}: {text:?}");
                let clash = texts[..index].iter().find(|other| other.frame().within(&frame).is_some());
                assert!(clash.is_none() && text.size >= 5.5, "{seed}: {text:?} meets {clash:?}");
            }
        }
        // Only pictures are clipped. Two kinds of part may have one size.
        let pictures =
            pages.iter().flat_map(|page| &page.groups).filter(|group| group.0.is_some()).flat_map(|group| &group.1);
        let drawn: Vec<&Text> = pictures.filter_map(Shape::text).collect();
        let placed = front.plans[0].patterns.iter().flat_map(|pattern| &pattern.placements);
        let sizes: Vec<String> = placed.map(|placement| tables::part_size(&front.job, placement.part)).collect();
        for size in &sizes {
            let shown = drawn.iter().filter(|text| text.text == *size).count();
            assert!(shown >= sizes.iter().filter(|other| *other == size).count(), "{seed}: {size}");
        }
        assert!(!prose(&pages).contains("Not enlarged"), "{seed}");
        enlarged += usize::from(prose(&pages).contains("Small parts, enlarged"));
    }
    assert!(enlarged > 20, "{enlarged}");
}

#[test]
fn each_part_and_offcut_gets_one_label_that_keeps_within_its_edges() {
    for (seed, &label_sheet) in (0..36).zip(LabelSheet::ALL.iter().cycle()) {
        let front = front(samples::random(seed));
        let options = Options { label_sheet, skipped_labels: 4, ..Options::usual(&front.job) };
        let pages: Vec<_> = pdf::label_pages(&subject(&front, &options)).unwrap().collect();
        let labels: Vec<_> = pages.iter().flat_map(|page| &page.groups).collect();
        let lanes: usize = front.plans[0].patterns.iter().map(|pattern| pattern.lanes.len()).sum();
        let parts: u32 = front.job.parts.iter().map(|part| part.quantity).sum();
        let offcuts: u64 = subject(&front, &options).offcuts().iter().map(|offcuts| offcuts.quantity).sum();
        assert_eq!(labels.len(), if lanes > 0 { lanes } else { parts as usize + offcuts as usize });
        for (place, (_, shapes)) in (4..).zip(labels) {
            let edges = label_sheet.frame(place % label_sheet.count()).grown(-4.0);
            let texts = shapes.iter().filter_map(Shape::text).map(Text::frame);
            let texts: Vec<Frame> = texts.collect();
            assert!(texts.iter().all(|text| edges.within(text) == Some(*text)), "{seed}");
            assert!(texts.windows(2).all(|pair| pair[0].y1 <= pair[1].y0 + 1e-9), "{seed}");
        }
    }
}

#[test]
fn what_remains_keeps_the_numbers_of_its_sheets_and_labels() {
    let front = front(samples::bookcase());
    let numbering = Some(Numbering::new(vec![vec![2, 5, 6]], [2].into()));
    let all = Options { numbering, ..Options::usual(&front.job) };
    let remaining = Options { only_remaining: true, ..all.clone() };
    let plan = |options| prose(&pdf::plan_pages(&subject(&front, options), &Fonts::default()));
    assert!(plan(&all).contains("Sheets 2, 5–6 of 6|Cut 2 more") && plan(&all).contains("already cut: 2"));
    for expected in ["Only what remains to be cut: sheets 5–6 of 6.", "Sheets|2|", "Sheets 5–6 of 6|Cut 2 sheets"] {
        assert!(plan(&remaining).contains(expected), "{expected} is not in {}", plan(&remaining));
    }
    let labels = |options| prose(&pdf::label_pages(&subject(&front, options)).unwrap().collect::<Vec<_>>());
    assert!(labels(&remaining).starts_with("#1 Side|480 × 300 mm|1L Oak|2 of 3 · Sheet 5|"), "{}", labels(&remaining));
    assert!(labels(&all).ends_with(&labels(&remaining)));
    let refusal = |sheets| {
        let options = Options { sheets: Some(sheets), ..remaining.clone() };
        Subject::new(&front, 0, Kind::Pdf, &options).err().unwrap().to_string()
    };
    assert_eq!(refusal(2..=2), "nothing remains, since these sheets are all cut");
    assert_eq!(refusal(7..=9), "the plan has no sheet 7-9: its last is sheet 6");
}

#[test]
fn too_many_labels_of_one_pattern_have_a_way_out() {
    let (job, mut plan) = samples::bookcase();
    plan.patterns[0].repeat = 30_000;
    let front = front((job, plan));
    let refusal = |sheets: &str| {
        let options = Options { sheets: Options::read_sheets(sheets).ok(), ..Options::usual(&front.job) };
        pdf::label_pages(&subject(&front, &options)).err().map(|error| error.to_string())
    };
    let advice = refusal("").unwrap();
    assert!(advice.contains("120000 labels") && advice.contains("--sheets 1-25000"), "{advice}");
    assert_eq!([refusal("1-25000"), refusal("25001-")], [None, None]);
}

#[test]
fn a_label_has_the_whole_name_of_a_long_material() {
    let (mut job, plan) = samples::bookcase();
    job.parts[0].material = "Egger H1180 ST37 Natural Halifax Oak melamine faced chipboard 18.6 mm".into();
    let front = front((job, plan));
    for &label_sheet in LabelSheet::ALL {
        let options = Options { label_sheet, ..Options::usual(&front.job) };
        let pages: Vec<_> = pdf::label_pages(&subject(&front, &options)).unwrap().collect();
        assert!(prose(&pages).replace('|', " ").contains(&front.job.parts[0].material), "{}", label_sheet.word());
    }
}
