//! What a scene shows, read from its items.

use super::*;
use crate::geometry::Length;
use crate::model::{Job, Plan, Unit};

const SCREEN: Frame = Frame { x0: 0.0, y0: 0.0, x1: 1044.0, y1: 544.0 };

fn scene((job, plan): &(Job, Plan)) -> Scene {
    Scene::new(job, &plan.patterns[0], LeastOffcut::usual(job))
}

fn words(items: &[Item]) -> Vec<&str> {
    items.iter().filter_map(|item| item.shape.text()).map(|text| text.text.as_str()).collect()
}

#[test]
fn a_sheet_shows_names_sizes_offcuts_and_its_dimensions() {
    let scene = scene(&samples::bookcase());
    let items = scene.items(&View::fit(&scene, SCREEN), &Palette::LIGHT);
    let expected =
        ["#1 Side", "480 × 300", "#2 Shelf", "400 × 200", "Offcut", "272 × 480", "Offcut", "400 × 276", "1000", "500"];
    assert_eq!(words(&items), expected);
    assert!(items.is_sorted_by_key(|item| item.layer));
    assert!(words(&scene.items(&View::thumbnail(&scene, SCREEN), &Palette::LIGHT)).is_empty());
}

#[test]
fn the_lower_left_corner_is_the_origin_and_zoom_keeps_the_pointer_on_its_part() {
    let scene = scene(&samples::bookcase());
    let view = View::fit(&scene, SCREEN);
    assert_eq!(view.frame(&scene.parts[1].frame), Frame::new(336.0, 312.0, 400.0, 200.0));
    let (on_shelf, on_offcut) = ([340.0, 315.0], [340.0, 300.0]);
    assert_eq!([on_shelf, on_offcut].map(|point| scene.part_at(&view, point)), [Some(1), None]);
    assert_eq!(scene.part_at(&view.zoomed(50.0, on_shelf), on_shelf), Some(1));
}

#[test]
fn a_band_turns_with_its_part() {
    let mut sample = samples::bookcase();
    for (angle, side) in [(0.0, 0), (90.0, 1), (180.0, 2), (270.0, 3), (-90.0, 3), (450.0, 1)] {
        sample.1.patterns[0].placements[0].angle = angle;
        assert_eq!(scene(&sample).parts[0].banded, [0, 1, 2, 3].map(|each| each == side), "{angle}");
    }
    let scene = scene(&samples::bookcase());
    let bands =
        scene.items(&View::fit(&scene, SCREEN), &Palette::LIGHT).into_iter().filter_map(|item| match item.shape {
            Shape::Box { frame, fill, .. } if fill == Some(Palette::LIGHT.band) => Some(frame),
            _ => None,
        });
    let [band] = bands.collect::<Vec<_>>()[..] else { panic!("one edge is banded") };
    assert!(band.x0 > 325.0 && band.x1 < 332.0 && band.height() > 470.0, "{band:?} is not inside the right edge");
}

#[test]
fn a_deep_zoom_paints_only_what_is_in_view_and_keeps_the_label() {
    let scene = scene(&samples::bookcase());
    let items = scene.items(&View::fit(&scene, SCREEN).zoomed(1e6, [400.0, 400.0]), &Palette::DARK);
    assert_eq!(words(&items), ["#2 Shelf", "400 × 200"]);
    assert!(items.len() < 250, "{}", items.len());
}

#[test]
fn every_label_stays_on_its_part_at_any_scale() {
    let mut seen = 0;
    for seed in 0..60 {
        let scene = scene(&samples::random(seed));
        for zoom in [0.3, 1.0, 4.0, 30.0] {
            let view = View::fit(&scene, SCREEN).zoomed(zoom, SCREEN.centre());
            for item in scene.items(&view, &Palette::LIGHT) {
                let (Shape::Text(text), Some(part)) = (&item.shape, item.part) else { continue };
                let mut homes =
                    scene.parts.iter().filter(|placed| placed.part == part).map(|placed| view.frame(&placed.frame));
                assert!(homes.any(|home| home.within(&text.frame()) == Some(text.frame())), "{seed}: {text:?}");
                assert!(text.size >= 8.0 && !text.text.contains(char::is_control));
                seen += 1;
            }
        }
    }
    assert!(seen > 500, "{seen}");
}

#[test]
fn a_long_run_is_drawn_shorter_with_its_true_ends() {
    let scene = scene(&samples::cartons());
    assert_eq!(scene.size(), [3000.0, 1000.0]);
    // The lids stop 358 short of the end of the run.
    assert_eq!(scene.parts.iter().map(|lane| lane.frame.x1).collect::<Vec<_>>(), [2642.0, 3000.0, 3000.0]);
    let items = scene.items(&View::fit(&scene, SCREEN), &Palette::LIGHT);
    for expected in ["#2 Lid", "700 × 350 · 71 pieces", "50.198 m, drawn shorter"] {
        assert!(words(&items).contains(&expected), "{expected}");
    }
}

#[test]
fn a_run_has_knives_side_trim_and_surplus() {
    let (job, plan) = samples::cartons();
    assert_eq!(tables::knives(&job, &plan.patterns[0]), [8, 310, 612, 964].map(Length::whole));
    assert_eq!(
        tables::describe(&job, &plan.patterns[0], 0.0),
        "Stock 1 · 1000 wide · 3 lanes · 271 pieces · side trim 50"
    );
    let orders: Vec<_> =
        tables::orders(&job, &plan).iter().map(|each| (each.demand, each.production, each.surplus())).collect();
    assert_eq!(orders, [(200, 200, 0), (65, 71, 6)]);
}

#[test]
fn a_length_to_unroll_is_never_rounded_down() {
    let long = |length, unit| tables::long_length(Length::from_f64(length).unwrap(), unit);
    assert_eq!(long(1_366_230.2, Unit::Millimetre), "1366.231 m");
    assert_eq!(long(1366.23, Unit::Metre), "1366.23 m");
    assert_eq!(long(987.65, Unit::Centimetre), "987.65 cm");
}

#[test]
fn banding_is_totalled_by_kind_over_repeats() {
    let (mut job, plan) = samples::bookcase();
    job.parts[1].banding.left = job.parts[0].banding.bottom.clone();
    let totals: Vec<_> = tables::banding_totals(&job, &plan).into_values().collect();
    assert_eq!(totals, [(6, Length::whole(3 * 480 + 3 * 200))]);
    assert_eq!([0, 1].map(|part| tables::banding(&job, part)), ["1L Oak", "1W Oak"]);
}

#[test]
fn labels_are_legible_on_every_part_colour() {
    let luminance = |Colour(channels): Colour| {
        let linear = channels.map(|channel| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4));
        0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05
    };
    for palette in [Palette::LIGHT, Palette::DARK] {
        for part in 0..200 {
            let contrast = luminance(palette.part(part)) / luminance(palette.faint_ink);
            assert!(contrast.max(1.0 / contrast) >= 4.5, "part {part}: {contrast}");
            assert_ne!(palette.part(part), palette.part(part + 1));
        }
    }
}

#[test]
fn the_pointer_finds_true_outlines_and_a_part_in_a_hole() {
    let scene = scene(&samples::flanges());
    let view = View::fit(&scene, SCREEN);
    let found = [[25.0, 90.0], [90.0, 90.0], [15.0, 15.0], [60.0, 110.0], [225.0, 90.0], [192.0, 165.0]]
        .map(|place| scene.part_at(&view, view.point(place)));
    assert_eq!(found, [Some(0), Some(1), None, None, Some(2), None]);
}

#[test]
fn labels_lie_on_the_material_of_outlines_at_any_angle() {
    let (job, mut plan) = samples::flanges();
    let placements = std::mem::take(&mut plan.patterns[0].placements);
    for (placement, angle) in placements.iter().flat_map(|placement| (0..24).map(move |step| (placement, 15 * step))) {
        plan.patterns[0].placements = vec![crate::model::Placement { angle: angle.into(), ..*placement }];
        let scene = Scene::new(&job, &plan.patterns[0], LeastOffcut::usual(&job));
        let view = View::fit(&scene, SCREEN);
        let items = scene.items(&view, &Palette::LIGHT);
        let texts: Vec<_> =
            items.iter().filter(|item| item.part.is_some()).filter_map(|item| item.shape.text()).collect();
        assert!(!texts.is_empty(), "{placement:?} at {angle}");
        for Frame { x0, y0, x1, y1 } in texts.into_iter().map(Text::frame) {
            let points = [x0, x0.midpoint(x1), x1].into_iter().flat_map(|x| [[x, y0], [x, y1]]);
            assert!(points.into_iter().all(|point| scene.part_at(&view, point).is_some()), "{placement:?} at {angle}");
        }
    }
}

#[test]
fn triangles_fill_a_figure_but_not_its_hole_and_are_few_when_it_is_small() {
    let figure = Figure::new(&samples::flanges().0.parts[0]);
    let (fine, coarse) = (figure.facets(0.01), figure.facets(4.0));
    let area = |triangle: &[u32]| {
        let [a, b, c] = [0, 1, 2].map(|corner| fine.corners[triangle[corner] as usize]);
        (b - a).cross(c - a).abs() / 2.0
    };
    let filled: f64 = fine.triangles().chunks(3).map(area).sum();
    assert!((filled / (std::f64::consts::PI * (80.0 * 80.0 - 50.0 * 50.0)) - 1.0).abs() < 1e-3, "{filled}");
    assert!(coarse.corners.len() <= 40 && fine.corners.len() > 400);
}

#[test]
fn emphasis_fades_other_parts() {
    let (scene, palette) = (scene(&samples::bookcase()), Palette::LIGHT);
    let items = scene.items_with(&View::fit(&scene, SCREEN), &palette, Emphasis { kind: Some(1) });
    let is_full = |item: &Item| match item.shape {
        Shape::Box { fill, .. } => Some(fill == Some(palette.part(item.part?))),
        _ => None,
    };
    assert_eq!(items.iter().filter_map(is_full).collect::<Vec<_>>(), [false, true]);
}
