//! What each heading means beside the others. A height, an initial or a "nombre" cannot be read alone.

use super::Columns;
use crate::formats::import::heading::{RANK_CODE, RANK_GRADE, Sense, scale_named};
use crate::formats::import::report::Report;
use crate::formats::import::values::is_counter;
use crate::formats::import::{Role, vocabulary as words};
use crate::model::Task;

impl Columns<'_> {
    /// What each heading means beside the others: a role and a rank.
    pub(super) fn settle_senses(&self, task: Option<Task>, report: &mut Report) -> Vec<Option<(Role, u8)>> {
        let table = self.table;
        let mut senses: Vec<Option<Sense>> = (table.senses.iter().enumerate())
            .map(|(column, heading)| self.chosen.get(&column).map(|&role| Sense::Is(role)).or(heading.sense))
            .collect();
        self.settle_initials(&mut senses, report);
        let has = |senses: &[Option<Sense>], role| senses.contains(&Some(Sense::Is(role)));
        let is_spanish = table
            .headings
            .iter()
            .flat_map(|text| words::words(text))
            .any(|word| words::is_in("largo ancho longitud anchura alto a", &word));
        let keeps_width = task == Some(Task::Rolls)
            || (has(&senses, Role::Grain) && !table.is_packing_solver)
            || self.chosen.values().any(|&role| role == Role::Width);
        for third in [Sense::Height, Sense::Depth] {
            let role = match (has(&senses, Role::Length), has(&senses, Role::Width)) {
                _ if !senses.contains(&Some(third)) => continue,
                (true, true) if has(&senses, Role::Thickness) => Role::Ignore,
                (true, true) => Role::Thickness,
                (true, false) => Role::Width,
                // Programs that say width and height lay the width along x. To a joiner the grain runs up the
                // height, though, and on rolls a width is a lane's.
                (false, true) if !keeps_width => {
                    replace(&mut senses, Sense::Is(Role::Width), Role::Length);
                    if !table.is_packing_solver {
                        report.note("with no length, the width was taken to run along the stock's length".to_owned());
                    }
                    Role::Width
                }
                (false, _) => Role::Length,
            };
            replace(&mut senses, third, role);
        }
        // Cutfront's own list of placements has a row for each part on a pattern that is cut so many times.
        if let Some(column) = table.find("pattern").and(table.find("repeat")).filter(|_| !has(&senses, Role::Quantity))
        {
            senses[column].get_or_insert(Sense::Is(Role::Quantity));
        }
        let is_of_bars = task == Some(Task::Bars) && has(&senses, Role::Length)
            || table.has_lengths_alone() && !has(&senses, Role::Width);
        let has_cell = |column: usize, test: fn(&str) -> bool| table.column(column).any(|cell| test(&cell.text));
        let settle = |column: usize| {
            let is_count =
                || !has(&senses, Role::Quantity) && (self.numbers(column).is_some() || self.is_whole(column));
            Some(match senses[column]? {
                // "Units" above numbers may be how many, and is asked about if nothing else is.
                Sense::Is(Role::Unit) if self.numbers(column).is_some() => return None,
                // To a cabinet maker a unit is a cabinet.
                Sense::Is(Role::Unit) if !has_cell(column, is_unit) => (Role::Tag, 0),
                // These words have other meanings too, and the cells tell which is meant.
                Sense::Is(Role::Mirror) if !has_cell(column, |text| words::yes_or_no(text).is_some()) => return None,
                Sense::Is(Role::Trim) if self.numbers(column).is_none() => return None,
                Sense::Is(Role::Defects) if !has_cell(column, |text| has_four_numbers(text) || text.contains('@')) => {
                    return None;
                }
                Sense::Group if has(&senses, Role::GroupAlong) && !has(&senses, Role::Group) => (Role::Group, 0),
                Sense::Group => (Role::Tag, 0),
                // Beside a length alone, a size such as 40x40x2 is that of a bar's section.
                Sense::Section | Sense::Is(Role::Size) if is_of_bars => (Role::Material, RANK_GRADE),
                Sense::Section => (Role::Tag, 0),
                // Beside a part's own sizes, those of its stock are not its.
                Sense::Is(role @ (Role::Length | Role::Width)) if table.senses[column].is_of_stock => (role, RANK_CODE),
                // Words name a part better than numbers do, and its own code better than its owner, who is a tag anyway.
                Sense::Is(Role::Name) if self.names_owner(column) => {
                    (Role::Name, RANK_CODE + if self.numbers(column).is_some() { 3 } else { 1 })
                }
                Sense::Is(Role::Name) if self.numbers(column).is_some() => (Role::Name, RANK_CODE + 2),
                Sense::Is(role) => (role, table.senses[column].rank),
                Sense::Pieces if is_count() => (Role::Quantity, 0),
                Sense::Nombre if is_count() && !is_spanish => (Role::Quantity, 0),
                Sense::Pieces | Sense::Nombre if self.numbers(column).is_none() => (Role::Name, 0),
                Sense::Nombre if has(&senses, Role::Quantity) => (Role::Name, 0),
                Sense::Number if !is_count() || self.counts_rows(column) => (Role::Name, RANK_CODE + 2),
                Sense::Grade => (Role::Material, RANK_GRADE),
                _ => return None,
            })
        };
        (0..senses.len()).map(settle).collect()
    }

    /// L is a length, unless Portuguese has C for that, or French has a capital L beside a small one.
    fn settle_initials(&self, senses: &mut [Option<Sense>], report: &mut Report) {
        let find = |senses: &[Option<Sense>], sense| senses.iter().position(|&each| each == Some(sense));
        let has = |senses: &[Option<Sense>], role| find(senses, Sense::Is(role)).is_some();
        replace(senses, Sense::Initial('w'), Role::Width);
        replace(senses, Sense::Initial('b'), Role::Width);
        let ells: Vec<usize> =
            (0..senses.len()).filter(|&column| senses[column] == Some(Sense::Initial('l'))).collect();
        let small: Vec<usize> =
            ells.iter().copied().filter(|&column| self.table.headings[column].starts_with('l')).collect();
        if let ([_, _], &[small], false) = (&ells[..], &small[..], has(senses, Role::Width)) {
            senses[small] = Some(Sense::Is(Role::Width));
        }
        let [c, l, a] = ['c', 'l', 'a'].map(|letter| find(senses, Sense::Initial(letter)));
        if let (Some(c), Some(l), false) = (c, l, has(senses, Role::Length) || has(senses, Role::Width)) {
            if let Some(a) = a.filter(|_| !has(senses, Role::Quantity)) {
                let spanish = vec![(c, Role::Quantity), (l, Role::Length), (a, Role::Width)];
                let portuguese = vec![(c, Role::Length), (l, Role::Width), (a, Role::Thickness)];
                let text = "the headings C, L and A mean one thing in Spanish, and another in Portuguese".to_owned();
                report.ask(text, [self.answer(spanish), self.answer(portuguese)]);
            }
            senses[c] = Some(Sense::Is(Role::Length));
        }
        let ell = if has(senses, Role::Length) && !has(senses, Role::Width) { Role::Width } else { Role::Length };
        replace(senses, Sense::Initial('l'), ell);
        if let Some(a) = a {
            senses[a] = Some(if has(senses, Role::Width) { Sense::Height } else { Sense::Is(Role::Width) });
        }
        for letter in ['t', 'e', 'd', 's'] {
            let is_numeric = find(senses, Sense::Initial(letter)).is_some_and(|column| self.numbers(column).is_some());
            if is_numeric && !has(senses, Role::Thickness) {
                replace(senses, Sense::Initial(letter), Role::Thickness);
            }
        }
    }
}

fn is_unit(text: &str) -> bool {
    let key = words::key(text);
    scale_named(&key).is_some() || is_counter(&key)
}

fn has_four_numbers(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).nth(3).is_some()
}

fn replace(senses: &mut [Option<Sense>], old: Sense, role: Role) {
    for sense in senses.iter_mut().filter(|sense| **sense == Some(old)) {
        *sense = Some(Sense::Is(role));
    }
}
