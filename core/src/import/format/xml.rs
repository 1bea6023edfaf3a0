//! Records in XML, with their fields as attributes or as elements.

use std::borrow::Cow;

use quick_xml::errors::{Error, SyntaxError};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::cell::Stored;
use super::records::{Node, Tree};
use crate::import::{Damage, ImportError, Limit};

pub(super) fn is_xml(text: &str) -> bool {
    let Some(rest) = text.trim_start().strip_prefix('<') else { return false };
    // Exports of quotes have titles such as `<TICKER>,<DATE>`, and close none of them.
    rest.starts_with(['?', '!'])
        || rest.starts_with(char::is_alphabetic) && (rest.contains("</") || rest.contains("/>"))
}

/// An element whose end has not come yet, and its text so far.
type Open<'a> = (Node<'a>, Cow<'a, str>);

/// Entities that the file itself defines are not expanded.
pub(super) fn parse(text: &str) -> Result<Tree<'_>, ImportError> {
    let (mut reader, mut tree) = (Reader::from_str(text), Tree::new());
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut roots): (Vec<Open<'_>>, _) = (Vec::new(), Vec::new());
    loop {
        let read = reader.buffer_position();
        let mistake = || {
            let before = text.bytes().take(read as usize);
            Damage::Xml.at_line(1 + before.filter(|byte| *byte == b'\n').count())
        };
        let event = reader.read_event().map_err(|error| match error {
            Error::Syntax(unclosed) if unclosed != SyntaxError::InvalidBangMarkup => {
                Damage::CutShort.into()
            }
            _ => mistake(),
        });
        let words = match event? {
            Event::Start(tag) => {
                open.push((start(&tag, &mut tree, mistake)?, "".into()));
                Limit::Nesting.check(open.len())?;
                continue;
            }
            Event::End(_) => {
                let element = open.pop().ok_or_else(mistake)?;
                match open.last_mut() {
                    Some((parent, _)) => end(element, parent, &mut tree)?,
                    None => tree.keep(element.0, &mut roots)?,
                }
                continue;
            }
            Event::Text(words) => words.xml10_content(),
            Event::CData(words) => words.xml10_content(),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(|_| mistake())? {
                Some(symbol) => symbol.to_string().into(),
                None => {
                    let name = entity.xml10_content();
                    resolve_xml_entity(&name).map_or_else(|| format!("&{name};").into(), Cow::from)
                }
            },
            Event::Eof if open.is_empty() => break,
            Event::Eof => return Err(Damage::CutShort.into()),
            _ => continue,
        };
        match open.last_mut() {
            Some((_, so_far)) if so_far.trim_start().is_empty() => *so_far = words,
            Some((_, so_far)) => so_far.to_mut().push_str(&words),
            None => {}
        }
    }
    tree.roots = roots;
    Ok(tree)
}

fn start<'a>(
    tag: &BytesStart<'_>,
    tree: &mut Tree<'a>,
    mistake: impl Fn() -> ImportError,
) -> Result<Node<'a>, ImportError> {
    let mut node = Node { name: tree.id(tag.local_name().as_ref()), ..Node::default() };
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(|_| mistake())?;
        if attribute.key.as_namespace_binding().is_none() {
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .unwrap_or(attribute.value.clone());
            node.fields.push((
                tree.id(attribute.key.local_name().as_ref()),
                Stored::Text(value.into_owned().into()),
            ));
        }
        Limit::Columns.check(node.fields.len())?;
    }
    Ok(node)
}

/// An element with text in it, or with nothing at all, is a field of its parent.
fn end<'a>(
    (node, text): Open<'a>,
    parent: &mut Node<'a>,
    tree: &mut Tree<'a>,
) -> Result<(), ImportError> {
    if node.children.is_empty() && (node.fields.is_empty() || !text.trim().is_empty()) {
        parent.fields.push((node.name, Stored::Text(text)));
        return Limit::Rows.check(parent.fields.len());
    }
    tree.keep(node, &mut parent.children)
}
