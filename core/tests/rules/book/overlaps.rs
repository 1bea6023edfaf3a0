//! Files that have the same trades.

use todtom_core::trade::Owner;

use super::*;

fn of_cases(names: [&str; 2], options: &Options) -> Book {
    book_of(&REFERENCE, &names.map(case).each_ref().map(String::as_str), options)
}

#[test]
fn a_repeat_counts_once_and_brings_its_fees_in_either_order() {
    for names in [
        ["short-codes.csv", "long-codes-with-fees.csv"],
        ["long-codes-with-fees.csv", "short-codes.csv"],
    ] {
        assert_eq!(results(&of_cases(names, &Options::default())), ["SiZ6 870 0 -29.58"]);
    }
}

#[test]
fn look_alikes_and_conflicts_are_held_back() {
    let alike = of_cases(["unnumbered-short.csv", "unnumbered-long.csv"], &Options::default());
    assert_eq!(
        (results(&alike), faults(&alike)),
        (vec!["SiZ6 870 0 ?".to_owned()], vec!["lookAlikeHeldBack"; 2])
    );
    let conflict = of_cases(["short-codes.csv", "corrected-quantity.csv"], &Options::default());
    assert_eq!(
        (results(&conflict), faults(&conflict)),
        (vec!["SiZ6 870 0 ?".to_owned()], vec!["conflictHeldBack"])
    );
    assert_eq!((conflict.problems[0].0, conflict.problems[0].1.row), (Some(1), Some(2)));
}

#[test]
fn the_same_trade_under_another_owner_is_held_back_until_the_two_are_said_to_be_one() {
    let outcome = |options: &Options| {
        let book = of_cases(["client-by-code.csv", "client-by-name.csv"], options);
        (
            book.exposures.iter().map(|one| shown(one.net)).collect::<Vec<_>>(),
            faults(&book).contains(&"otherOwner"),
        )
    };
    assert_eq!(outcome(&Options::default()), (vec!["2000".into()], true));
    let joined = options(|options| {
        options.same_owners = vec![[Owner::new("", "ООО Пример"), Owner::new("", "77001")]]
    });
    assert_eq!(outcome(&joined), (vec!["2000".into()], false));
}

#[test]
fn names_ignore_case_and_spacing() {
    let file = case("client-by-name.csv");
    let book = book_of(
        &REFERENCE,
        &[&file, &file.replace("ООО Пример", "ооо  ПРИМЕР")],
        &Options::default(),
    );
    assert_eq!((book.exposures.len(), shown(book.exposures[0].net)), (1, "2000".into()));
}
