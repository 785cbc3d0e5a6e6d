//! Benchmarks of the computations. The same code runs natively and in a browser; see `scripts/bench.sh`.

mod baseline;
mod calibration;
mod ensembles;
mod extinction;
mod layers;
mod meter;
#[cfg(not(target_arch = "wasm32"))]
mod plates;
#[cfg(feature = "files")]
mod reading;
#[cfg(feature = "files")]
mod studies;
mod waves;

pub use meter::Meter;

/// Runs the sections that are named on the command line, or all of them.
pub fn main() {
    let sections: &[(&str, fn())] = &[
        ("speed", ensembles::speed),
        ("seasons", ensembles::seasons),
        ("discs", ensembles::discs),
        ("scaling", ensembles::scaling),
        ("correlation", ensembles::correlation),
        ("layers", layers::layers),
        ("extinction", extinction::extinction),
        ("waves", waves::waves),
        #[cfg(not(target_arch = "wasm32"))]
        ("plates", plates::plates),
        #[cfg(feature = "files")]
        ("reading", reading::reading),
        #[cfg(feature = "files")]
        ("studies", studies::studies),
    ];
    let wanted = platform::arguments();
    if wanted == "calibration" {
        calibration::table();
        return calibration::studies();
    }
    if wanted == "calibration-of-studies" {
        return calibration::studies();
    }
    for (name, section) in sections {
        if wanted.is_empty() || wanted.contains(name) {
            platform::print(&format!("[{name}]"));
            section();
        }
    }
}

fn report(name: &str, figures: &str) {
    platform::print(&format!("  {name}: {figures}"));
}

/// The median time of `repeats` calls, in milliseconds.
fn timed<T>(repeats: usize, mut work: impl FnMut() -> T) -> f64 {
    let mut times = Vec::with_capacity(repeats);
    for _ in 0..repeats {
        let start = platform::milliseconds();
        std::hint::black_box(work());
        times.push(platform::milliseconds() - start);
    }
    times.sort_by(f64::total_cmp);
    times[repeats / 2]
}

#[cfg(not(target_arch = "wasm32"))]
mod platform {
    use std::{sync::LazyLock, time::Instant};

    pub fn arguments() -> String {
        std::env::args().skip(1).collect()
    }

    pub fn print(line: &str) {
        println!("{line}");
    }

    pub fn milliseconds() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed().as_secs_f64() * 1000.0
    }
}

#[cfg(target_arch = "wasm32")]
mod platform {
    fn window() -> web_sys::Window {
        web_sys::window().expect("benchmarks run in a page")
    }

    pub fn arguments() -> String {
        window()
            .location()
            .hash()
            .unwrap_or_default()
            .replace('#', "")
    }

    pub fn print(line: &str) {
        web_sys::console::log_1(&line.into());
    }

    pub fn milliseconds() -> f64 {
        window()
            .performance()
            .map_or(0.0, |performance| performance.now())
    }
}
