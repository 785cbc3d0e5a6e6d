use super::*;
#[test]
fn tmp_calibrate() {
    use crate::analysis::fit::Level;
    for case in calibration::cases() {
        let t = std::time::Instant::now();
        let claims = (0..600).filter(|&s| case.is_claimed(s)).count();
        let t1 = t.elapsed().as_secs_f64() / 0.6;
        let t = std::time::Instant::now();
        let none = (0..50)
            .filter(|&s| case.finding(s).level() == Level::None)
            .count();
        println!(
            "{:?} {} {}: {:.1}% none {}% ({t1:.1} ms, {:.0} ms)",
            case.kind,
            case.has_effect,
            case.name,
            claims as f64 / 6.0,
            none * 2,
            t.elapsed().as_secs_f64() * 20.0
        );
    }
}
