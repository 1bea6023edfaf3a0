//! Tells which spellings of an account and a client are one owner.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::trade::{Owner, name_key};

/// An account and a client, each by a number that its spellings share. An empty name is 0.
pub(crate) type OwnerKey = [u32; 2];

/// One export may have a column that another lacks, so an empty name agrees with any.
pub(super) fn agree(a: OwnerKey, b: OwnerKey) -> bool {
    a.into_iter().zip(b).all(|(a, b)| a == b || a == 0 || b == 0)
}

#[derive(Debug)]
pub(crate) struct Spelling {
    written: Owner,
    /// The owner that the user has said it is, if that is another.
    meant: Option<Owner>,
    pub key: OwnerKey,
}

impl Spelling {
    pub fn owner(&self) -> &Owner {
        self.meant.as_ref().unwrap_or(&self.written)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Owners {
    are_names_exact: bool,
    /// Each first owner is the second.
    same: Vec<[Owner; 2]>,
    names: HashMap<String, u32>,
    spellings: Vec<Spelling>,
    /// Indices into `spellings`, found without making a key for each row.
    index: HashTable<u32>,
}

fn hash_of([account, client]: [&str; 2]) -> u64 {
    FixedState::default().hash_one((account, client))
}

impl Owners {
    pub fn new(are_names_exact: bool, same: &[[Owner; 2]]) -> Self {
        Self { are_names_exact, same: same.to_vec(), ..Self::default() }
    }

    pub fn get(&self, spelling: u32) -> &Spelling {
        &self.spellings[spelling as usize]
    }

    /// The number of this spelling.
    #[inline]
    pub fn spelled(&mut self, names: [&str; 2]) -> u32 {
        let known = self.index.find(hash_of(names), |&at| self.get(at).written.names() == names);
        known.copied().unwrap_or_else(|| self.learn(names))
    }

    pub fn key(&mut self, names: [&str; 2]) -> OwnerKey {
        let spelling = self.spelled(names);
        self.get(spelling).key
    }

    #[cold]
    fn learn(&mut self, names @ [account, client]: [&str; 2]) -> u32 {
        let (mut key, mut meant) = (self.key_as_written(names), None);
        // In the order that they were said, so that a later word carries an earlier one along.
        for [alias, owner] in self.same.clone() {
            if self.key_as_written(alias.names()) == key {
                (key, meant) = (self.key_as_written(owner.names()), Some(owner));
            }
        }
        let (at, spellings) = (self.spellings.len() as u32, &mut self.spellings);
        spellings.push(Spelling { written: Owner::new(account, client), meant, key });
        self.index.insert_unique(hash_of(names), at, |&at| {
            hash_of(spellings[at as usize].written.names())
        });
        at
    }

    fn key_as_written(&mut self, names: [&str; 2]) -> OwnerKey {
        names.map(|name| {
            let name = if self.are_names_exact { name.to_owned() } else { name_key(name) };
            let next = self.names.len() as u32 + 1;
            if name.is_empty() { 0 } else { *self.names.entry(name).or_insert(next) }
        })
    }
}
