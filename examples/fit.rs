//! Ranks growth models on the files that are named, or else on a made-up census.

use allee_lab::{Data, Error, FitOptions};

fn main() -> Result<(), Error> {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    let data = if paths.is_empty() {
        made_up_census()?
    } else {
        Data::read(&paths)?
    };
    for doubt in data.doubts() {
        println!("Check: {doubt}");
    }
    let ranking = data.fit(&FitOptions::default())?;
    let best = &ranking.fits[0];
    println!("{}\n{} ranks first:", ranking.verdict, best.name);
    for parameter in &best.parameters {
        println!(
            "  {} = {:.4}, 95% interval {:.4?}",
            parameter.name, parameter.value, parameter.interval
        );
    }
    Ok(())
}

fn made_up_census() -> Result<Data, Error> {
    let years: Vec<f64> = (2000..2016).map(f64::from).collect();
    let counts = [
        12, 17, 21, 30, 37, 52, 61, 83, 96, 121, 133, 158, 163, 181, 180, 194,
    ];
    Data::from_values(&years, &counts.map(f64::from))
}
