//! Two tabs edit, import and undo from stale screens, while storage fails and workers die.
//!
//! Each trade's account is a name used once, and each typed client is too. The model knows only
//! what each user meant by what they saw. It holds that an accepted edit does just that, once,
//! and that it is still in some stored worksheet at the end unless a later edit meant to undo it.

use std::collections::BTreeSet;

use fastrand::Rng;
use todtom_core::trade::Field;
use todtom_protocol::*;
use todtom_workspace::storage::StorageError;
use todtom_workspace::worksheet::Worksheet;

use crate::tab::*;

const SEEDS: u64 = 300;
const STEPS: usize = 60;

/// A trade's name and its client.
type Line = (String, String);

fn lines(file: &[u8]) -> Vec<Line> {
    let rows = Worksheet::from_file(file).unwrap().0.rows;
    rows.iter()
        .map(|row| (row.record()[Field::Account].into(), row.record()[Field::Client].into()))
        .collect()
}

fn content(tab: &mut Tab) -> Vec<Line> {
    lines(&tab.exchange(GetSnapshot, &[]).unwrap().1)
}

struct User {
    tab: Tab,
    /// What is on their screen, which may be long out of date.
    screen: Window,
    /// The worksheet before each of their edits.
    earlier: Vec<Vec<Line>>,
}

/// What an edit is meant to do.
enum Intent {
    Add(Vec<String>),
    SetClient(Vec<String>, String),
    Rename(String, String),
    Remove(Vec<String>),
    Undo,
}

struct Model {
    rng: Rng,
    users: [User; 2],
    names: u32,
    /// What must be stored at the end. An empty client stands for the trade being there at all.
    owed: BTreeSet<Line>,
    accepted: usize,
    refused: usize,
}

impl Model {
    fn new(seed: u64) -> Self {
        let mut first = Tab::first();
        first.import(&["first"]);
        let second = first.another();
        let mut users =
            [first, second].map(|mut tab| User { screen: tab.window(), tab, earlier: Vec::new() });
        // The first import can be undone too.
        users[0].earlier.push(Vec::new());
        Self {
            rng: Rng::with_seed(seed),
            users,
            names: 0,
            owed: BTreeSet::new(),
            accepted: 0,
            refused: 0,
        }
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    fn step(&mut self) {
        let who = self.rng.usize(..2);
        let User { tab, screen, .. } = &mut self.users[who];
        match self.rng.u32(..100) {
            0..25 => drop(tab.refresh()),
            25..40 => *screen = tab.window(),
            40..44 => {
                let sort = Sort::after_click(screen.arrangement.sort, Field::Client);
                let arrangement = Arrangement { sort, ..Arrangement::default() };
                tab.ask(ArrangeGrid { arrangement });
            }
            44..47 => drop(tab.browser.work.fault.replace(Some(StorageError::Full))),
            47..54 => drop(tab.browser.work.fault.take()),
            54..57 => tab.restart(),
            _ => self.edit(who),
        }
    }

    fn choose(&mut self, who: usize) -> (WorkspaceRequest, Vec<u8>, Intent) {
        let (name, other) = (self.name(), self.name());
        let User { tab, screen, .. } = &mut self.users[who];
        let top = self.rng.usize(..screen.rows.len().max(1));
        let chosen: Vec<_> = screen.rows.iter().skip(top).take(self.rng.usize(1..3)).collect();
        let seen: Vec<_> = chosen.iter().map(|row| row.cells[ACCOUNT].clone()).collect();
        let block = block(screen, [top, top + chosen.len().max(1) - 1], CLIENT);
        let (edit, intent) = match (self.rng.u32(..9), chosen.first()) {
            (0 | 1, Some(row)) => {
                (write(row, Field::Client, &name), Intent::SetClient(seen[..1].into(), name))
            }
            (2, Some(row)) => {
                (write(row, Field::Account, &name), Intent::Rename(seen[0].clone(), name))
            }
            (3, Some(row)) => {
                (tab.new_row(&name, Some(RowName::Seen(row.version))), Intent::Add(vec![name]))
            }
            (4, Some(_)) => (Edit::RemoveRows(block), Intent::Remove(seen)),
            (5, Some(_)) => {
                let paste = PasteCells { target: PasteTarget::Block(block) };
                return (paste.into(), name.clone().into(), Intent::SetClient(seen, name));
            }
            (6, _) => (Edit::Undo, Intent::Undo),
            (7, _) => {
                let rows = packed_trades(&[&name, &other]);
                return (tab.import_of().into(), rows, Intent::Add(vec![name, other]));
            }
            _ => (tab.new_row(&name, None), Intent::Add(vec![name])),
        };
        (EditSheet { edit }.into(), Vec::new(), intent)
    }

    fn edit(&mut self, who: usize) {
        let (request, attachment, intent) = self.choose(who);
        let mut before = content(&mut self.users[who].tab);
        let call = self.users[who].tab.call(&attachment);
        let has_died = self.rng.u32(..5) == 0;
        if has_died {
            let tab = &mut self.users[who].tab;
            let checkpoint = tab.checkpoint.clone();
            // It dies before the request, after saving it, or after its checkpoint too.
            let when = self.rng.u32(..3);
            if when > 0 {
                drop(tab.deliver(&request, &call));
            }
            if when == 1 {
                tab.checkpoint = checkpoint;
            }
            if self.rng.bool() && !matches!(intent, Intent::Undo) {
                self.add_meanwhile(1 - who);
            }
            self.users[who].tab.restart();
            if !matches!(intent, Intent::Undo) {
                // The new worker starts from what is stored, with the other tab's changes.
                before = content(&mut self.users[who].tab);
            }
        }
        let user = &mut self.users[who];
        let is_accepted = user.tab.deliver(&request, &call).is_ok();
        let after = content(&mut user.tab);
        let names: BTreeSet<_> = after.iter().map(|(name, _)| name).collect();
        assert_eq!(names.len(), after.len(), "an edit was made twice: {after:?}");
        if is_accepted {
            self.accepted += 1;
            self.check(who, &intent, before, &after);
        } else {
            self.refused += 1;
            assert!(has_died || after == before, "a refused edit changed {before:?} to {after:?}");
        }
    }

    fn add_meanwhile(&mut self, who: usize) {
        let name = self.name();
        let User { tab, earlier, .. } = &mut self.users[who];
        tab.refresh();
        earlier.push(content(tab));
        tab.import(&[&name]);
        self.owed.insert((name, String::new()));
    }

    fn check(&mut self, who: usize, intent: &Intent, before: Vec<Line>, after: &[Line]) {
        let (user, owed) = (&mut self.users[who], &mut self.owed);
        let is_there = |name: &String| after.iter().any(|(known, _)| known == name);
        match intent {
            Intent::Add(names) => {
                assert!(names.iter().all(is_there), "{names:?} are not in {after:?}");
                owed.extend(names.iter().map(|name| (name.clone(), String::new())));
            }
            Intent::SetClient(names, client) => {
                let holders =
                    after.iter().filter(|(_, known)| known == client).map(|(name, _)| name);
                assert_eq!(
                    holders.collect::<BTreeSet<_>>(),
                    names.iter().collect(),
                    "{client} went astray"
                );
                owed.retain(|(name, old)| old.is_empty() || !names.contains(name));
                owed.extend(names.iter().map(|name| (name.clone(), client.clone())));
            }
            Intent::Rename(old, new) => {
                assert!(is_there(new) && !is_there(old), "{old} did not become {new} in {after:?}");
                owed.retain(|(name, _)| name != old);
                owed.insert((new.clone(), String::new()));
                // A page shows what its user has typed at once.
                let typed = user.screen.rows.iter_mut().find(|row| row.cells[ACCOUNT] == *old);
                typed.unwrap().cells[ACCOUNT].clone_from(new);
            }
            Intent::Remove(names) => {
                assert!(!names.iter().any(is_there), "{names:?} are still in {after:?}");
                owed.retain(|(name, _)| !names.contains(name));
            }
            Intent::Undo => {
                assert_eq!(after, user.earlier.pop().unwrap(), "undo went elsewhere");
                let undone: Vec<_> = before.iter().filter(|line| !after.contains(line)).collect();
                owed.retain(|(name, _)| undone.iter().all(|(known, _)| known != name));
                user.screen = user.tab.window();
                return;
            }
        }
        user.earlier.push(before);
    }

    fn check_nothing_is_lost(&mut self) {
        let disk = std::rc::Rc::clone(&self.users[0].tab.browser.work);
        disk.fault.take();
        for User { tab, .. } in &mut self.users {
            assert_eq!(tab.refresh().saving, Saving::Saved);
            assert!(!tab.workspace.has_unsaved_work());
        }
        let stored: Vec<_> =
            disk.records.borrow().values().flat_map(|(_, file)| lines(file)).collect();
        for (name, client) in &self.owed {
            let is_it = |line: &Line| line.0 == *name && (client.is_empty() || line.1 == *client);
            assert!(stored.iter().any(is_it), "{name} {client} is lost");
        }
    }
}

#[test]
fn no_accepted_edit_is_lost_or_lands_on_another_trade() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..SEEDS {
        println!("seed {seed}");
        let mut model = Model::new(seed);
        (0..STEPS).for_each(|_| model.step());
        model.check_nothing_is_lost();
        (accepted, refused) = (accepted + model.accepted, refused + model.refused);
    }
    // Refusing everything would lose nothing either.
    assert!(accepted > 2 * refused && refused > 0, "{accepted} accepted, {refused} refused");
}
