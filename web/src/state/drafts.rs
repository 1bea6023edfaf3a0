//! Forms that keep what is typed in them through a change of screen or language.

use std::any::Any;

use leptos::prelude::*;

#[derive(Clone)]
pub(super) struct Drafts {
    /// The page's own, so that a form's signals are not disposed of with its screen.
    owner: Owner,
    forms: StoredValue<Vec<Box<dyn Any + Send + Sync>>>,
}

impl Drafts {
    pub fn new() -> Self {
        Self { owner: Owner::new(), forms: StoredValue::default() }
    }
}

/// The signals of the form of this type that belongs to `key`. They are made the first time.
pub fn remembered<Form, Key>(key: Key) -> Form
where
    Form: Default + Copy + Send + Sync + 'static,
    Key: PartialEq + Send + Sync + 'static,
{
    let Drafts { owner, forms } = expect_context();
    let known = forms.with_value(|forms| {
        let mut of_type = forms.iter().filter_map(|form| form.downcast_ref::<(Key, Form)>());
        of_type.find(|(known, _)| *known == key).map(|(_, form)| *form)
    });
    known.unwrap_or_else(|| {
        let form = owner.with(Form::default);
        forms.write_value().push(Box::new((key, form)));
        form
    })
}
