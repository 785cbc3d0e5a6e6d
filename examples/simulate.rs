//! From a growth curve to individual rates, and back again by exact simulation.

use allee_lab::{Error, Lattice, Model, SimulationOptions};

fn main() -> Result<(), Error> {
    let model = Model::from_formula("2.5(C-A)(1-C)", &[("A", 0.4)], Lattice::Hexagonal)?;
    println!("{}", model.verdict());
    println!(
        "Birth rates: {:.2?}\nDeath rates: {:.2?}",
        model.birth_rates(),
        model.death_rates()
    );
    // One start is below the Allee threshold, and one above it.
    for density in [0.3, 0.6] {
        let mut options = SimulationOptions::new(density, 5.0);
        options.width = 30;
        options.height = 30;
        options.runs = 32;
        let runs = model.simulate(&options)?;
        let final_mean = runs.mean[runs.mean.len() - 1];
        println!(
            "From {density} the runs reach {final_mean:.3}. {}",
            runs.gap
        );
    }
    Ok(())
}
