//! How the risk of extinction falls as more individuals are released, and how fast the survivors spread.

use allee_lab::{Error, Lattice, Model};

fn main() -> Result<(), Error> {
    // Isolated individuals die sixteen times as often as those with a neighbour.
    let model = Model::from_rates(&[0.01], &[0.04, 0.0025], Lattice::Square)?;
    for released in [20, 40, 60, 80] {
        println!(
            "{released} released: {}",
            model.extinction(100, released, 2000.0)?.verdict
        );
    }
    println!("{}", model.wave(1.0, 1.0)?.verdict);
    Ok(())
}
