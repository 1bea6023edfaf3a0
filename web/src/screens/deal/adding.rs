//! Shows what the ticket's deal would do to the open worksheet's position, and adds it there.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::say;
use todtom_core::trade::Field;
use todtom_protocol::{Edit, Manage, PreviewTrade, RowId, TablePage};

use crate::components::Link;
use crate::route::Screen;
use crate::state::{remembered, use_lang, use_sheet, use_toasts};
use crate::workers::next_stamp;
use crate::worksheet::FixedTable;

/// Cells are read as typed, and a number with a point is the same in either language.
type Cells = Vec<(Field, String)>;

#[derive(Clone, Copy, Default)]
struct Added(RwSignal<Vec<Cells>>);

/// A deal that has been added already is added again only by a button of its own, in another place.
#[component]
pub fn AddToWorksheet(
    /// The one that shows such a deal's figures.
    screen: Screen,
    cells: Cells,
) -> impl IntoView {
    let (lang, toasts, sheet) = (use_lang(), use_toasts(), use_sheet());
    let (Added(added), cells) = (remembered(screen), StoredValue::new(cells));
    let count = move || added.read().iter().filter(|deal| **deal == *cells.read_value()).count();
    let add = move || {
        let (id, cells) = (RowId { batch: next_stamp(), index: 0 }, cells.get_value());
        added.write().push(cells.clone());
        sheet.open_for(screen);
        if sheet.current.read_untracked().margin.uses_example_prices {
            sheet.manage(Manage::New);
        }
        let made = sheet.try_edit(Edit::AddRow { id, before: None, cells: cells.clone() });
        spawn_local(async move {
            if toasts.or_show(made.await).is_some() {
                let name = sheet.current.read_untracked().name.clone();
                toasts.show(|lang| {
                    say!(lang, "Added to “{name}”.", "Добавлено в лист «{name}».", name)
                });
            } else if let Some(at) =
                added.with_untracked(|all| all.iter().rposition(|deal| *deal == cells))
            {
                added.write().remove(at);
            }
        });
    };
    let label = say!(lang, "Add to the worksheet", "Добавить в лист");
    let open = say!(lang, "Open the position", "Открыть позицию");
    let effect = RwSignal::new(None::<TablePage>);
    sheet.open_if_stored();
    sheet.watch(
        move || {
            (sheet.current.with(|sheet| sheet.rows > sheet.example_rows))
                .then(|| PreviewTrade(cells.get_value()))
        },
        move |page| effect.set(Some(page).filter(|page| page.len > 0)),
    );
    view! {
        {move || effect.get().filter(|_| count() == 0).map(|page| view! { <FixedTable page /> })}
        <div class="controls">
            <button disabled=move || count() != 0 on:click=move |_| if count() == 0 { add() }>
                {label}
            </button>
            <Link to=Screen::Position.address() label=open />
            <Show when=move || count() != 0>
                <span class="note">
                    {move || {
                        say!(
                            lang,
                            "Times this deal was added: {count}.",
                            "Таких сделок уже добавлено: {count}.",
                            count = count(),
                        )
                    }}
                </span>
                <button class="link" on:click=move |click| if click.detail() < 2 { add() }>
                    {say!(lang, "Add it again", "Добавить ещё раз")}
                </button>
            </Show>
        </div>
    }
}
