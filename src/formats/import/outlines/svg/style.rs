//! The cascade of CSS. `simplecss` reads selectors and declarations, and matches them; here they are found and ranked.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use roxmltree::{Document, Node};
use simplecss::{
    AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, Selector, SelectorToken, SelectorTokenizer,
};

const MOST_SELECTORS: usize = 20_000;
const LONGEST_SELECTOR: usize = 500;
/// The elements that are looked at to match the selectors of one. A chain of descendants could take for ever.
const MOST_STEPS: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Styles<'a> {
    /// By a name that the selected element must have: its id, a class or its kind. Empty if there is none.
    rules: HashMap<&'a str, Vec<Rule<'a>>>,
}

struct Rule<'a> {
    selector: Selector<'a>,
    /// The higher one wins.
    rank: ([u8; 3], usize),
    declarations: Rc<[Declaration<'a>]>,
}

/// The declarations that hold for one element, the strongest last.
pub(super) struct Style<'a> {
    node: Node<'a, 'a>,
    declarations: Vec<Declaration<'a>>,
    /// What it took to find them.
    pub(super) work: usize,
}

/// The text of all the style sheets, without comments.
pub(super) fn sheets(document: &Document<'_>) -> String {
    let sheets = document.descendants().filter(|node| node.tag_name().name() == "style");
    let text: String = sheets.flat_map(|sheet| sheet.children()).filter_map(|child| child.text()).collect();
    let mut pieces = text.split("/*");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| text + piece.split_once("*/").map_or("", |after| after.1))
}

/// One at a time, since `simplecss` gives up on a block at the first value that it does not know.
fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    block.split(';').filter(|each| each.len() < 2000).filter_map(|each| DeclarationTokenizer::from(each).next())
}

fn key(selector: &str) -> &str {
    SelectorTokenizer::from(selector).map_while(Result::ok).fold("", |key, token| match token {
        SelectorToken::TypeSelector(name) | SelectorToken::ClassSelector(name) | SelectorToken::IdSelector(name) => {
            name
        }
        SelectorToken::DescendantCombinator | SelectorToken::ChildCombinator | SelectorToken::AdjacentCombinator => "",
        _ => key,
    })
}

impl<'a> Styles<'a> {
    pub(super) fn new(sheets: &'a str) -> Self {
        // Blocks within a block, as of `@media`, are passed over with it.
        let mut depth = 0_usize;
        let ends_statement = |each: char| {
            depth = (depth + usize::from(each == '{')).saturating_sub(usize::from(each == '}'));
            depth == 0 && matches!(each, '}' | ';')
        };
        let blocks = sheets.split(ends_statement).filter_map(|statement| statement.split_once('{'));
        let rules = blocks.filter(|(head, _)| !head.contains('@')).flat_map(|(selectors, block)| {
            let declarations: Rc<[_]> = declarations(block).collect();
            selectors.split(',').map(move |selector| (selector.trim(), declarations.clone()))
        });
        let mut styles = Self::default();
        for (order, (text, declarations)) in rules.take(MOST_SELECTORS).enumerate() {
            if let Some(selector) = Some(text).filter(|text| text.len() <= LONGEST_SELECTOR).and_then(Selector::parse) {
                let rank = (selector.specificity(), order);
                styles.rules.entry(key(text)).or_default().push(Rule { selector, rank, declarations });
            }
        }
        styles
    }

    pub(super) fn of(&self, node: Node<'a, 'a>) -> Style<'a> {
        let steps = Cell::new(0);
        let classes = node.attribute("class").unwrap_or_default().split_whitespace();
        let names = classes.chain(node.attribute("id")).chain([node.tag_name().name(), ""]);
        let candidates = names.filter_map(|name| self.rules.get(name)).flatten();
        let affordable = candidates.take_while(|rule| {
            steps.set(steps.get() + 1 + rule.declarations.len());
            steps.get() < MOST_STEPS
        });
        let mut rules =
            Vec::from_iter(affordable.filter(|rule| rule.selector.matches(&Element { node, steps: &steps })));
        rules.sort_by_key(|rule| rule.rank);
        let own = declarations(node.attribute("style").unwrap_or_default());
        let mut declarations = Vec::from_iter(rules.iter().flat_map(|rule| &*rule.declarations).copied().chain(own));
        declarations.sort_by_key(|declaration| declaration.important);
        Style { node, declarations, work: if steps.get() < MOST_STEPS { steps.get() } else { usize::MAX / 2 } }
    }
}

impl<'a> Style<'a> {
    pub(super) fn get(&self, property: &str) -> Option<&'a str> {
        let declared = self.declarations.iter().rfind(|each| each.name.eq_ignore_ascii_case(property));
        let value = declared.map(|each| each.value).or_else(|| self.node.attribute(property))?;
        Some(value.trim()).filter(|value| !matches!(*value, "" | "inherit"))
    }
}

struct Element<'a, 'b> {
    node: Node<'a, 'a>,
    steps: &'b Cell<usize>,
}

impl<'a> Element<'a, '_> {
    fn step_to(&self, node: Option<Node<'a, 'a>>) -> Option<Self> {
        self.steps.set(self.steps.get() + 1);
        node.filter(|_| self.steps.get() < MOST_STEPS).map(|node| Self { node, ..*self })
    }
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step_to(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step_to(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.node.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
