//! Records in JSON: objects, or arrays of values under an array of titles. A file may hold several
//! documents, one after another.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::Cell;
use super::cell::Stored;
use super::records::{NameId, Node, Tree};
use crate::import::{Damage, ImportError, Limit};
use crate::input::{DecimalMark, parse_number_as};

pub(super) fn is_json(text: &str) -> bool {
    let mut symbols = text.chars().filter(|symbol| !symbol.is_whitespace());
    matches!(
        [symbols.next(), symbols.next()],
        [Some('{'), Some('"' | '}')] | [Some('['), Some('{' | '[' | ']' | '"')]
    )
}

#[derive(Deserialize)]
pub(super) struct Text<'a>(#[serde(borrow)] pub Cow<'a, str>);

/// An object's members in the file's order. Values stay text, so that no number becomes a float.
pub(super) struct Members<'a>(pub Vec<(Text<'a>, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct InOrder;

        impl<'de> Visitor<'de> for InOrder {
            type Value = Members<'de>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Members<'de>, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .collect::<Result<_, _>>()
                    .map(Members)
            }
        }
        deserializer.deserialize_map(InOrder)
    }
}

pub(super) fn documents(text: &str) -> impl Iterator<Item = Result<&RawValue, ImportError>> {
    serde_json::Deserializer::from_str(text).into_iter().map(|document| {
        document.map_err(|error| {
            if error.is_eof() {
                Damage::CutShort.into()
            } else {
                Damage::Json.at_line(error.line())
            }
        })
    })
}

/// The lines of an error within a value are not the file's.
fn damaged(_: serde_json::Error) -> ImportError {
    Damage::Json.into()
}

pub(super) fn parse(text: &str) -> Result<Tree<'_>, ImportError> {
    let (mut tree, mut roots) = (Tree::new(), Vec::new());
    for document in documents(text) {
        let mut holder = Node::default();
        add(document?, Tree::UNNAMED, &mut holder, &mut tree, 0)?;
        roots.append(&mut holder.children);
    }
    tree.roots = roots;
    Ok(tree)
}

fn add<'a>(
    value: &'a RawValue,
    name: NameId,
    parent: &mut Node<'a>,
    tree: &mut Tree<'a>,
    depth: usize,
) -> Result<(), ImportError> {
    let (json, mut node) = (value.get(), Node { name, ..Node::default() });
    match json.as_bytes().first() {
        Some(b'{') => {
            Limit::Nesting.check(depth + 1)?;
            let Members(mut members) = serde_json::from_str(json).map_err(damaged)?;
            // Titles go above their rows, in whatever order the members come.
            let place = |name| members.iter().position(|(Text(key), _)| key == name);
            if let (Some(titles), Some(_)) = (place("columns"), place("data")) {
                let titles = members.remove(titles);
                let rows = members.iter().take_while(|(Text(key), _)| key != "data").count();
                members.insert(rows, titles);
            }
            for (Text(key), member) in members {
                add(member, tree.id(&key), &mut node, tree, depth + 1)?;
            }
        }
        Some(b'[') => {
            Limit::Nesting.check(depth + 1)?;
            let items: Vec<&RawValue> = serde_json::from_str(json).map_err(damaged)?;
            Limit::Rows.check(items.len())?;
            for item in items {
                // Records in a list take its name. Values in one are the cells of a line.
                if item.get().starts_with(['{', '[']) {
                    add(item, name, parent, tree, depth + 1)?;
                } else {
                    node.fields.push((Tree::UNNAMED, scalar(item.get())?));
                }
            }
        }
        _ => parent.fields.push((name, scalar(json)?)),
    }
    if node.fields.is_empty() && node.children.is_empty() {
        return Ok(());
    }
    tree.keep(node, &mut parent.children)
}

fn scalar(json: &str) -> Result<Stored<'_>, ImportError> {
    Ok(match json {
        "null" => Stored::Text("".into()),
        _ if json.starts_with('"') => {
            Stored::Text(serde_json::from_str::<Text<'_>>(json).map_err(damaged)?.0)
        }
        _ => parse_number_as(json, DecimalMark::Point)
            .map_or(Stored::Text(json.into()), |number| Stored::Typed(Cell::Number(number))),
    })
}
