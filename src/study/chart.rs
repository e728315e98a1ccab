//! A plain SVG chart for print: two linear axes, lines, bands and a legend. Series differ by colour and by dash.
//!
//! Its texts are names from a study's design, which need no escaping.

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];
const DASHES: [&str; 4] = ["none", "7 3", "2 3", "9 3 2 3"];
/// The edges of the plotting area.
const LEFT: f64 = 84.0;
const RIGHT: f64 = 604.0;
const TOP: f64 = 64.0;
const BOTTOM: f64 = 384.0;
const LEGEND_ROW: f64 = 22.0;
const LETTER_WIDTH: f64 = 8.0;

/// The least step between ticks, from `least` up, that is 1, 2 or 5 times a power of ten.
pub(crate) fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(|&step| step >= least).unwrap_or(10.0 * power)
}

/// One axis, with its ticks at round numbers.
pub(super) struct Ruler {
    title: String,
    pub(super) low: f64,
    pub(super) high: f64,
    ticks: Vec<(f64, String)>,
}

impl Ruler {
    /// An axis that holds all `values`, with only whole ticks if it `is_count`.
    pub(super) fn around(title: String, values: impl IntoIterator<Item = f64>, is_count: bool) -> Self {
        let (least, most) = values.into_iter().fold((f64::MAX, f64::MIN), |(a, b), value| (a.min(value), b.max(value)));
        let span = if most - least > 1e-9 * most.abs() { most - least } else { most.abs().max(0.1) / 10.0 };
        let rough = if is_count { (span / 7.0).max(1.0) } else { span / 7.0 };
        let step = round_step(rough);
        // A little air, so that no line lies on the frame, but never below a zero that the values respect.
        let (low, high) = ((least - span / 25.0).max(least.min(0.0)), most + span / 25.0);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let places = ((low / step).ceil() as i64..=(high / step).floor() as i64).map(|tick| tick as f64 * step);
        Self { title, low, high, ticks: places.map(|place| (place, format!("{place:.decimals$}"))).collect() }
    }

    /// An axis for things at 0, 1, 2 and so on. Where their `names` do not fit, the legend has to tell them apart.
    pub(super) fn slots(names: &[&str]) -> Self {
        let fit = names.iter().all(|name| LETTER_WIDTH * (name.len() * names.len()) as f64 <= RIGHT - LEFT);
        let ticks = names.iter().zip(0..).filter(|_| fit).map(|(name, slot)| (f64::from(slot), (*name).to_owned()));
        Self { title: String::new(), low: -0.5, high: names.len() as f64 - 0.5, ticks: ticks.collect() }
    }

    fn place(&self, value: f64, start: f64, end: f64) -> f64 {
        start + (end - start) * (value - self.low) / (self.high - self.low)
    }
}

pub(super) struct Chart {
    pub(super) x: Ruler,
    pub(super) y: Ruler,
    bands: String,
    lines: String,
    legend: Vec<(usize, String)>,
}

fn colour(series: usize) -> &'static str {
    COLOURS[series % COLOURS.len()]
}

fn stroke(series: usize) -> String {
    format!(
        r#"fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}""#,
        colour(series),
        DASHES[series % DASHES.len()]
    )
}

impl Chart {
    pub(super) fn new(x: Ruler, y: Ruler) -> Self {
        Self { x, y, bands: String::new(), lines: String::new(), legend: Vec::new() }
    }

    fn locate(&self, [x, y]: [f64; 2]) -> (f64, f64) {
        (self.x.place(x, LEFT, RIGHT), self.y.place(y, BOTTOM, TOP))
    }

    fn points(&self, points: impl IntoIterator<Item = [f64; 2]>) -> String {
        points.into_iter().map(|point| self.locate(point)).map(|(x, y)| format!("{x:.1},{y:.1} ")).collect()
    }

    pub(super) fn name(&mut self, series: usize, name: &str) {
        self.legend.push((series, name.to_owned()));
    }

    pub(super) fn line(&mut self, series: usize, points: impl IntoIterator<Item = [f64; 2]>) {
        self.lines += &format!("<polyline points=\"{}\" {}/>\n", self.points(points), stroke(series));
    }

    pub(super) fn dot(&mut self, series: usize, point: [f64; 2]) {
        let (x, y) = self.locate(point);
        self.lines += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"2.5\" fill=\"{}\"/>\n", colour(series));
    }

    /// Shades the inside of `outline`.
    pub(super) fn band(&mut self, series: usize, outline: impl IntoIterator<Item = [f64; 2]>) {
        let points = self.points(outline);
        self.bands += &format!("<polygon points=\"{points}\" fill=\"{}\" fill-opacity=\"0.16\"/>\n", colour(series));
    }

    pub(super) fn finish(self, title: &str, subtitle: &str) -> String {
        let text = |x: f64, y: f64, style: &str, text: &str| {
            format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{text}</text>\n")
        };
        let grid = |path: String| format!("<path d=\"{path}\" stroke=\"#e4e4e4\"/>\n");
        let longest = self.legend.iter().map(|(_, name)| name.chars().count()).max().unwrap_or(0);
        let width = RIGHT + 72.0 + LETTER_WIDTH * longest as f64;
        let height = (BOTTOM + 56.0).max(TOP + LEGEND_ROW * (self.legend.len() + 1) as f64);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#222\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
        );
        svg += &(text(LEFT, 28.0, r#"font-size="16" font-weight="bold""#, title)
            + &text(LEFT, 48.0, r##"fill="#666""##, subtitle));
        for (value, label) in &self.x.ticks {
            let x = self.x.place(*value, LEFT, RIGHT);
            svg +=
                &(grid(format!("M{x:.1} {TOP}V{BOTTOM}")) + &text(x, BOTTOM + 18.0, r#"text-anchor="middle""#, label));
        }
        for (value, label) in &self.y.ticks {
            let y = self.y.place(*value, BOTTOM, TOP);
            svg +=
                &(grid(format!("M{LEFT} {y:.1}H{RIGHT}")) + &text(LEFT - 8.0, y + 4.0, r#"text-anchor="end""#, label));
        }
        svg += &text((LEFT + RIGHT) / 2.0, BOTTOM + 42.0, r#"text-anchor="middle""#, &self.x.title);
        svg += &text(-(TOP + BOTTOM) / 2.0, 22.0, r#"text-anchor="middle" transform="rotate(-90)""#, &self.y.title);
        svg += &format!(
            "{}<path d=\"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}\" fill=\"none\" stroke=\"#888\"/>\n{}",
            self.bands, self.lines
        );
        for ((series, name), row) in self.legend.iter().zip(0..) {
            let y = TOP + 8.0 + LEGEND_ROW * f64::from(row);
            svg += &format!("<path d=\"M{} {y}h28\" {}/>\n", RIGHT + 20.0, stroke(*series));
            svg += &text(RIGHT + 56.0, y + 4.0, "", name);
        }
        svg + "</svg>\n"
    }
}
