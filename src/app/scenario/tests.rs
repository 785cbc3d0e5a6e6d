use super::*;
use crate::{
    analysis::waves::{Resolution, discrete::Invasion},
    app::job::{Job, waves::*},
};
#[test]
fn scan() {
    let mut all: Vec<_> = waves::presets()
        .into_iter()
        .take(4)
        .map(|p| p.settings)
        .collect();
    for (m, b, d) in [
        (40., 0.5, 0.5),
        (100., 0.5, 0.3),
        (60., 0.5, 0.4),
        (100., 0.5, 0.5),
        (40., 0.5, 0.2),
        (1., 0.5, 0.6),
        (1., 0.5, 0.65),
    ] {
        let mut s = all[0].clone();
        s.motility = [m; 2];
        s.birth = [b; 2];
        s.death = [d, 0.];
        all.push(s);
    }
    for s in all {
        let medium = s.medium().unwrap();
        let sol = SolveFront {
            medium: medium.clone(),
            resolution: Resolution::default(),
        }
        .finish()
        .unwrap();
        let invasion = Invasion::new(&medium).unwrap();
        let t = std::time::Instant::now();
        Foresee {
            invasion: invasion.clone(),
        }
        .finish()
        .unwrap();
        let t1 = t.elapsed();
        let c = Compare {
            invasion,
            runs: 200,
            seed: 1,
        }
        .finish()
        .unwrap();
        println!(
            "{:?} {:?} {t1:?} {:?} end {} gain {:.1} vs {:.1} gap {:.3}\n  {}",
            s.motility,
            s.death,
            t.elapsed(),
            c.asked.invasion.end,
            c.lattice.profiles.gain(),
            c.equation.gain(),
            c.gap,
            s.verdict(&sol.finding(), Some(&c.finding(sol.front.fate)))
        );
    }
}
