//! How the risk of extinction falls as more individuals are released, and how fast the survivors spread.

use allee_lab::{Error, Lattice, Model};

fn main() -> Result<(), Error> {
    // Isolated individuals die sixteen times as often as those with a neighbour.
    let model = Model::from_rates(&[0.01], &[0.04, 0.0025], Lattice::Square)?;
    let sites = 100;
    let horizon = 2000.0;
    for released in [20, 40, 60, 80] {
        let risk = model.extinction(sites, released, horizon)?;
        println!("{released} released: {}", risk.verdict);
    }
    let isolated_motility = 1.0;
    let grouped_motility = 1.0;
    let wave = model.wave(isolated_motility, grouped_motility)?;
    println!("{}", wave.verdict);
    Ok(())
}
