//! The front of a tiny guillotine job on its default objectives, from every cut at every whole position. It follows
//! the rules as they are written, and knows none of the solver's shortcuts.

use std::collections::{BTreeSet, HashMap};

use cutfront::{Job, Length, Task, Turn};

/// How many of each part.
type Counts = [u32; 4];
/// What cutting a piece can give: its parts, its cuts and the area of its largest leftover.
type Outcomes = BTreeSet<(Counts, u32, i64)>;

struct Search<'a> {
    job: &'a Job,
    wanted: Counts,
    known: HashMap<([i64; 2], usize, u32), Outcomes>,
}

fn whole(length: Length) -> i64 {
    length.to_f64() as i64
}

impl Search<'_> {
    fn sum(&self, a: Counts, b: Counts, times: u32) -> Option<Counts> {
        let sum: Counts = std::array::from_fn(|part| a[part] + times * b[part]);
        sum.iter().zip(self.wanted).all(|(sum, wanted)| *sum <= wanted).then_some(sum)
    }

    /// For a piece that was made by a cut on `axis` (2 for none) at `stage`.
    fn outcomes(&mut self, size: [i64; 2], axis: usize, stage: u32) -> Outcomes {
        if size[0] <= 0 || size[1] <= 0 {
            return Outcomes::from([([0; 4], 0, 0)]);
        } else if let Some(known) = self.known.get(&(size, axis, stage)) {
            return known.clone();
        }
        let mut all = Outcomes::from([([0; 4], 0, size[0] * size[1])]);
        for (index, part) in self.job.parts.iter().enumerate() {
            let sides = [whole(part.length), whole(part.width)];
            if sides == size || (part.turn == Turn::Quarter && sides == [size[1], size[0]]) {
                all.insert((std::array::from_fn(|other| u32::from(other == index)), 0, 0));
            }
        }
        let (kerf, limit) = (whole(self.job.machine.kerf), self.job.machine.max_stages);
        for next in 0..2 {
            let deeper = if limit.is_some() { stage + u32::from(next != axis) } else { 0 };
            let excess = deeper.saturating_sub(limit.unwrap_or(0));
            for at in (1..size[next]).filter(|_| excess <= 1) {
                let (mut near, mut far) = (size, size);
                (near[next], far[next]) = (at, size[next] - at - kerf);
                let far = self.outcomes(far, next, deeper);
                for (a, b) in self.outcomes(near, next, deeper).iter().flat_map(|a| far.iter().map(move |b| (a, b))) {
                    let parts = self.sum(a.0, b.0, 1).filter(|parts| excess == 0 || parts.iter().sum::<u32>() == 1);
                    all.extend(parts.map(|parts| (parts, a.1 + b.1 + 1, a.2.max(b.2))));
                }
            }
        }
        let is_beaten = |a: &(Counts, u32, i64)| all.iter().any(|b| b != a && b.0 == a.0 && b.1 <= a.1 && b.2 >= a.2);
        let best: Outcomes = all.iter().filter(|outcome| !is_beaten(outcome)).copied().collect();
        self.known.insert((size, axis, stage), best.clone());
        best
    }

    /// Material, cuts and setups of every choice of `patterns`, each with its sheet's area, that makes all the parts.
    fn plans(&self, patterns: &[(i64, (Counts, u32, i64))], made: Counts, sums: [i64; 4], found: &mut Vec<Vec<f64>>) {
        let [area, offcut, cuts, setups] = sums;
        if made == self.wanted {
            found.push([area - offcut, cuts, setups].map(|value| value as f64).to_vec());
        }
        for (index, &(sheet, (parts, own_cuts, leftover))) in patterns.iter().enumerate() {
            for (repeat, made) in (1..).map_while(|repeat| Some((repeat, self.sum(made, parts, repeat)?))) {
                let cuts = cuts + i64::from(own_cuts * repeat.div_ceil(self.job.machine.stack));
                let sums = [area + sheet * i64::from(repeat), offcut.max(leftover), cuts, setups + 1];
                self.plans(&patterns[index + 1..], made, sums, found);
            }
        }
    }
}

pub(crate) fn front(job: &Job) -> Vec<Vec<f64>> {
    let wanted = std::array::from_fn(|index| job.parts.get(index).map_or(0, |part| part.quantity));
    let mut search = Search { job, wanted, known: HashMap::new() };
    let (mut points, mut patterns) = (Vec::new(), Vec::new());
    for stock in &job.stock {
        let (length, width) = (whole(stock.length.unwrap_or_default()), whole(stock.width));
        for length in if job.task == Task::Strip { 1..=24 } else { length..=length } {
            for outcome in search.outcomes([length, width], 2, 0).into_iter().filter(|outcome| outcome.0 != [0; 4]) {
                let areas = job
                    .parts
                    .iter()
                    .zip(outcome.0)
                    .map(|(part, count)| whole(part.length) * whole(part.width) * i64::from(count));
                let waste = 1.0 - areas.sum::<i64>() as f64 / (length * width) as f64;
                match job.task {
                    Task::Strip => {
                        points.extend((outcome.0 == wanted).then(|| vec![length as f64, f64::from(outcome.1 + 1)]))
                    }
                    Task::Fill => points.push(vec![waste, f64::from(outcome.1)]),
                    _ => patterns.push((length * width, outcome)),
                }
            }
        }
    }
    search.plans(&patterns, [0; 4], [0; 4], &mut points);
    points.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    let mut front: Vec<Vec<f64>> = Vec::new();
    for point in points {
        if !front.iter().any(|kept| kept.iter().zip(&point).all(|(a, b)| a <= b)) {
            front.push(point);
        }
    }
    front
}
