//! What the user can settle about a list.

use std::collections::BTreeMap;

use crate::geometry::Length;
use crate::model::{Task, Unit};
use crate::notation::DecimalMark;

/// How to read a list. Whatever is left open is worked out from the list, or asked.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Options {
    /// The unit of the job that the list joins. Sizes are converted to it.
    pub(crate) job_unit: Option<Unit>,
    /// The task of that job.
    pub(crate) task: Option<Task>,
    pub(crate) tables: Option<Tables>,
    pub(crate) holds: Option<Holds>,
    /// Roles by table and column, each counting from 0. They take the place of the roles that headings suggest.
    pub(crate) columns: BTreeMap<(usize, usize), Role>,
    /// The unit of sizes that name none.
    pub(crate) bare_unit: Option<Unit>,
    /// How to read numbers such as 1,200.
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) sizes: Option<Sizes>,
    /// The thickness of edge bands that name none, in the job's unit.
    pub(crate) band_thickness: Option<Length>,
    /// What the rows are whose kind is a word such as "sheet".
    pub(crate) sheet_rows: Option<Holds>,
    /// The rows to plan, where some have a width and others none.
    pub(crate) shape: Option<Shape>,
    /// Whether rows that a workbook hides are switched off.
    pub(crate) skips_hidden_rows: bool,
    /// Whether its rows are about drawings, which give the sizes.
    pub(crate) is_for_drawings: bool,
}

/// Which tables of a list are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tables {
    /// Counting from 0.
    One(usize),
    All,
}

/// What the rows of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holds {
    Parts,
    Stock,
}

/// What a row is cut from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Anything that has a width.
    Sheets,
    Bars,
}

/// Whether the sizes of parts include their edge bands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sizes {
    /// They are cut as they stand.
    Cut,
    /// The bands' thickness is taken off them.
    Finished,
}

/// One way to settle a question.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Answer {
    Tables(Tables),
    /// A table, and roles for some of its columns.
    Columns(usize, Vec<(usize, Role)>),
    BareUnit(Unit),
    DecimalMark(DecimalMark),
    Sizes(Sizes),
    SheetRows(Holds),
    Shape(Shape),
}

impl Options {
    pub(crate) fn answer(&mut self, answer: &Answer) {
        match *answer {
            Answer::Tables(tables) => self.tables = Some(tables),
            Answer::Columns(table, ref roles) => {
                for &(column, role) in roles {
                    self.choose_role(table, column, role);
                }
            }
            Answer::BareUnit(unit) => self.bare_unit = Some(unit),
            Answer::DecimalMark(mark) => self.decimal_mark = Some(mark),
            Answer::Sizes(sizes) => self.sizes = Some(sizes),
            Answer::SheetRows(holds) => self.sheet_rows = Some(holds),
            Answer::Shape(shape) => self.shape = Some(shape),
        }
    }

    /// Whether the task is known to need stock with a length.
    pub(super) fn is_on_sheets(&self) -> bool {
        self.task.is_some_and(|task| !task.has_open_length())
    }

    /// Whether lengths alone are wanted.
    pub(super) fn is_on_bars(&self) -> bool {
        self.task.map_or(self.shape == Some(Shape::Bars), |task| task == Task::Bars)
    }

    /// Gives a column its role, and takes that role from any other column.
    pub(crate) fn choose_role(&mut self, table: usize, column: usize, role: Role) {
        if !role.may_repeat() {
            self.columns.retain(|&(other_table, _), other| other_table != table || *other != role);
        }
        self.columns.insert((table, column), role);
    }
}

/// Defines the roles, each with its word on the command line and its title in the window.
macro_rules! roles {
    ($($role:ident = $word:literal, $title:literal;)+) => {
        /// What a column holds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Role {
            $($role,)+
        }

        impl Role {
            pub(crate) const ALL: &[Self] = &[$(Self::$role),+];

            pub(crate) fn word(self) -> &'static str {
                match self {
                    $(Self::$role => $word,)+
                }
            }

            pub(crate) fn title(self) -> &'static str {
                match self {
                    $(Self::$role => $title,)+
                }
            }
        }
    };
}

roles! {
    Ignore = "ignore", "Not used";
    Name = "name", "Name";
    Length = "length", "Length";
    Width = "width", "Width";
    Quantity = "quantity", "Quantity";
    Material = "material", "Material";
    Thickness = "thickness", "Thickness";
    Tag = "tag", "Tag";
    Size = "size", "Length × width";
    Unit = "unit", "Unit";
    Turn = "turn", "May turn";
    Grain = "grain", "Grain";
    Group = "group", "Grain group";
    GroupAlong = "group-along", "Group runs along";
    Mirror = "mirror", "May be mirrored";
    Enabled = "enabled", "Switched on";
    Kind = "kind", "Kind of row";
    BandBottom = "band-bottom", "Band, bottom";
    BandRight = "band-right", "Band, right";
    BandTop = "band-top", "Band, top";
    BandLeft = "band-left", "Band, left";
    Banding = "banding", "Banded edges";
    Cost = "cost", "Cost";
    UseFirst = "use-first", "Use first";
    Trim = "trim", "Trim";
    TrimBottom = "trim-bottom", "Trim, bottom";
    TrimRight = "trim-right", "Trim, right";
    TrimTop = "trim-top", "Trim, top";
    TrimLeft = "trim-left", "Trim, left";
    Defects = "defects", "Defects";
    File = "file", "Drawing's file";
}

impl Role {
    /// In the order of `Banding::sides`.
    pub(super) const BANDS: [Self; 4] = [Self::BandBottom, Self::BandRight, Self::BandTop, Self::BandLeft];
    /// In the same order.
    pub(super) const TRIMS: [Self; 4] = [Self::TrimBottom, Self::TrimRight, Self::TrimTop, Self::TrimLeft];

    /// A part may have many tags, and several columns may make up a material, such as a grade and a flute.
    pub(crate) fn may_repeat(self) -> bool {
        matches!(self, Self::Ignore | Self::Material | Self::Tag)
    }

    /// Whether it means anything in a table whose rows are `holds`, or of both kinds if that is `None`.
    pub(crate) fn applies_to(self, holds: Option<Holds>, options: &Options) -> bool {
        let only = match self {
            Self::File => return options.is_for_drawings,
            Self::Length | Self::Width | Self::Size => return !options.is_for_drawings,
            Self::Cost | Self::UseFirst | Self::Trim | Self::Defects => Holds::Stock,
            _ if Self::TRIMS.contains(&self) => Holds::Stock,
            Self::Turn | Self::Banding | Self::Tag | Self::Group | Self::GroupAlong | Self::Mirror => Holds::Parts,
            _ if Self::BANDS.contains(&self) => Holds::Parts,
            _ => return true,
        };
        holds.is_none_or(|holds| holds == only)
    }
}
