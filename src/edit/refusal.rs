//! Why a change cannot be made, in the words of the shop.

use crate::geometry::Rect;
use crate::verify::PlanFault;

/// Why a change cannot be made. Parts go by their labels, and `piece` is where on the sheet the saw gets stuck.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("{part} would reach over the edge of the stock, or into its trim")]
    Outside { part: String },
    #[error("{part} would lie on {other}, or leave no room for the cut between them")]
    Overlap { part: String, other: String },
    #[error("{part} would lie on a defect")]
    Defect { part: String },
    #[error("there is no room for {part} on this sheet")]
    NoRoom { part: String },
    #[error("there is no room to turn {part} on this sheet")]
    NoRoomToTurn { part: String },
    #[error("{part} does not fit in place of {other}")]
    NoRoomInstead { part: String, other: String },
    #[error("no sheet has room for {part}")]
    NoSheet { part: String },
    #[error("no other sheet has room for {part}")]
    NoOtherSheet { part: String },
    #[error("{part} can go no further that way")]
    NoFurther { part: String },
    #[error("{part} is of another material than this sheet")]
    Material { part: String },
    #[error("{part} may not be turned: it must lie along the grain")]
    Grain { part: String },
    #[error("{part} may not be turned: the grain runs on through its group")]
    Group { part: String },
    #[error("{part} may not lie face down")]
    FaceDown { part: String },
    #[error("no cut from edge to edge would separate {parts}")]
    Interlocked { parts: String, piece: Rect },
    #[error("freeing {parts} would take {needed} stages of cuts, and the saw is limited to {most}")]
    Stages { parts: String, needed: u32, most: u32, piece: Rect },
    #[error("the first cut must be a rip, and no rip would run the whole length of the sheet")]
    RipFirst,
    #[error("the first cut must be a crosscut, and none would run across the whole sheet")]
    CrosscutFirst,
    #[error("freeing {parts} would take a rip wider than the fence reaches, which is {reach}")]
    Reach { parts: String, reach: String, piece: Rect },
    #[error("this sheet is cut or locked, so it stays as it is")]
    Fixed,
    #[error("there is no more of this stock")]
    OutOfStock,
    #[error("every piece of {part} is in the plan already")]
    NoneAside { part: String },
    #[error("a plan needs at least one part")]
    LastPart,
    #[error("offcuts are used first, and {part} fits one that would lie unused")]
    OffcutFirst { part: String },
    /// Whatever else `verify` finds.
    #[error("this cannot be cut: {0}")]
    Fault(#[from] PlanFault),
}

impl Refusal {
    /// The piece of the sheet that the saw could not divide, if that is the reason.
    pub(crate) fn piece(&self) -> Option<Rect> {
        match self {
            Self::Interlocked { piece, .. } | Self::Stages { piece, .. } | Self::Reach { piece, .. } => Some(*piece),
            _ => None,
        }
    }
}
