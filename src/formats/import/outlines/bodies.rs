//! What each nested ring is. The outermost bound material, those within them holes, those within holes material again.

use super::gaps;
use super::mends::{Mend, Mends};
use super::nest::Ring;
use super::trace::{Form, Trace};

/// An open line within a part is mentioned if its gap is less than this share of its length.
const NEARLY_CLOSED: f64 = 0.1;

/// One piece of material, by the indices of its rings.
pub(super) struct Body {
    pub(super) boundary: usize,
    pub(super) holes: Vec<usize>,
    /// The body in whose hole it lies. That comes before it in the list.
    pub(super) host: Option<usize>,
}

impl Body {
    /// The boundary, and then the holes.
    pub(super) fn rings(&self) -> impl Iterator<Item = usize> {
        [self.boundary].into_iter().chain(self.holes.iter().copied())
    }
}

#[derive(Default)]
pub(super) struct Bodies {
    pub(super) bodies: Vec<Body>,
    /// The open lines that lie on material.
    pub(super) slits: Vec<Trace>,
    /// The rings that are open and lie on none.
    pub(super) loose: Vec<usize>,
}

/// What lies just inside a ring.
#[derive(Clone, Copy)]
enum Ground {
    /// With the body that it is a hole in.
    Waste(Option<usize>),
    Material(usize),
    /// A frame's margin, or its title block.
    Margin,
}

/// With a `frame`, only what lies in that ring is read.
pub(super) fn sort(rings: &[Ring], frame: Option<usize>, tolerance: f64, mends: &mut Mends) -> Bodies {
    let (mut sorted, mut insides) = (Bodies::default(), Vec::<Ground>::with_capacity(rings.len()));
    let mut is_hole = vec![false; rings.len()];
    for (at, ring) in rings.iter().enumerate() {
        let Trace { origin, form, .. } = &ring.trace;
        let ground = match ring.parent.map(|parent| insides[parent]) {
            // Holes that overlap are holes in the same part.
            Some(Ground::Waste(Some(body))) if ring.sticks_out && ring.area > 0.0 => Ground::Material(body),
            Some(ground) => ground,
            None if frame.is_some() => Ground::Margin,
            None => Ground::Waste(None),
        };
        let bridges = || {
            if let Form::Bridged(pieces) = form { Vec::from_iter(gaps::between(pieces, tolerance)) } else { Vec::new() }
        };
        let mut note_gaps = || {
            let mend = |is_tab| if is_tab { Mend::Tab } else { Mend::Gap };
            bridges().into_iter().for_each(|(place, is_tab)| mends.note(mend(is_tab), place, origin));
        };
        let inside = match (ground, form) {
            _ if frame == Some(at) => Ground::Waste(None),
            (Ground::Margin, _) | (Ground::Waste(_), Form::Envelope(_)) => ground,
            (_, Form::Cell(_)) if ring.parent.is_some_and(|envelope| is_hole[envelope]) => ground,
            (Ground::Waste(_), Form::Overrun) if ring.trace.is_straight(tolerance) => {
                mends.note(Mend::Stray, ring.bounds.middle(), origin);
                ground
            }
            (Ground::Waste(_), _) if !ring.trace.is_closed() => {
                sorted.loose.push(at);
                ground
            }
            (Ground::Waste(host), _) => {
                note_gaps();
                if let Form::Cell(_) = form {
                    mends.note(Mend::SharedEdge, ring.bounds.middle(), origin);
                }
                sorted.bodies.push(Body { boundary: at, holes: Vec::new(), host });
                Ground::Material(sorted.bodies.len() - 1)
            }
            (Ground::Material(_), _) if !ring.trace.is_closed() => {
                let [start, end] = ring.trace.ends();
                if (end - start).length() < NEARLY_CLOSED * ring.trace.reach() {
                    mends.note(Mend::OpenHole, (start + end) * 0.5, origin);
                }
                sorted.slits.push(ring.trace.clone());
                ground
            }
            // Tabs in a part whose own outline has none hold a knock-out.
            (Ground::Material(body), Form::Bridged(pieces))
                if bridges().iter().filter(|gap| gap.1).count() > 1
                    && !matches!(rings[sorted.bodies[body].boundary].trace.form, Form::Bridged(_)) =>
            {
                mends.note(Mend::OpenHole, ring.bounds.middle(), origin);
                sorted.slits.extend_from_slice(pieces);
                ground
            }
            (Ground::Material(body), _) => {
                note_gaps();
                is_hole[at] = true;
                sorted.bodies[body].holes.push(at);
                Ground::Waste(Some(body))
            }
        };
        insides.push(inside);
    }
    sorted.bodies.iter_mut().for_each(|body| body.holes.sort_by_key(|&hole| rings[hole].trace.origin.order));
    sorted
}
