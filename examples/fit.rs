//! Ranks growth models on the files that are named, or else on a made-up census.

use allee_lab::{Data, Error, FitOptions};

fn main() -> Result<(), Error> {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    let data = if paths.is_empty() {
        let counts = [
            12, 17, 21, 30, 37, 52, 61, 83, 96, 121, 133, 158, 163, 181, 180, 194,
        ]
        .map(f64::from);
        Data::from_values(&(2000..2016).map(f64::from).collect::<Vec<_>>(), &counts)?
    } else {
        Data::read(&paths)?
    };
    for doubt in data.doubts() {
        println!("Check: {doubt}");
    }
    let ranking = data.fit(&FitOptions::default())?;
    println!("{}\n{} ranks first:", ranking.verdict, ranking.fits[0].name);
    for parameter in &ranking.fits[0].parameters {
        println!(
            "  {} = {:.4}, 95% interval {:.4?}",
            parameter.name, parameter.value, parameter.interval
        );
    }
    Ok(())
}
