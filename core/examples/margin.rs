//! Prints the variation margin of a trade file: `cargo run --example margin examples/trades.csv`.

use todtom_core::{Lang, Reference, Words, import};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::fs::read(std::env::args().nth(1).ok_or("name a trade file")?)?;
    let (statement, reading) =
        import::margin(&Reference::built_in(), &file, &Default::default(), &Default::default())?;
    for payment in &statement.payments {
        println!(
            "{} {} {}",
            payment.date, statement.positions[payment.position].client, payment.amount
        );
    }
    for problem in statement.problems.list().into_iter().chain(reading.problems.list()) {
        eprintln!("{}", problem.words(Lang::En));
    }
    Ok(())
}
