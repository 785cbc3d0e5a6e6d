use super::{sweep::SWEEP_STEPS, *};
use crate::{
    analysis::switch::{Switch, SwitchParameter},
    maths::Interval,
    model::ModelSpec,
    testing::assert_close,
    words,
};

fn traced(family: Family) -> Branches {
    let mut tracer = Tracer::new(family);
    std::iter::repeat_with(|| tracer.step())
        .flatten()
        .next()
        .unwrap()
}

fn of_formula(text: &str, name: &str, (low, high): (f64, f64)) -> Family {
    Family {
        varied: Varied::Formula(ModelSpec::formula(text), name.into()),
        range: Interval::new(low, high),
        is_log: false,
    }
}

#[test]
fn harvesting_has_its_fold_where_the_harvest_equals_the_top_rate() {
    for text in ["(C-0.2)(1-C)-h", "((C-0.2)(1-C)-h)exp(C)"] {
        let folds = traced(of_formula(text, "h", (0.0, 0.32))).folds;
        assert_close(
            &folds
                .iter()
                .flat_map(|&(parameter, amount)| [parameter, amount])
                .collect::<Vec<_>>(),
            &[0.16, 0.6],
            1e-5,
        );
    }
}

#[test]
fn a_constant_harvest_folds_at_the_top_of_the_growth_curve_and_a_sweep_past_it_does_not_come_back()
{
    let family = of_formula("dN/dt = 0.1N(1-N/900) - H", "H", (0.0, 40.0));
    let branches = traced(family.clone());
    let mut sweep = Sweep::new(family);
    assert_close(
        &branches
            .folds
            .iter()
            .flat_map(|&(parameter, amount)| [parameter, amount])
            .collect::<Vec<_>>(),
        &[22.5, 450.0],
        1e-3,
    );
    while !sweep.step() {}
    assert_close(&[sweep.jumps(branches.top).going_up.unwrap()], &[22.5], 0.4);
    assert_eq!(sweep.path[SWEEP_STEPS + 200].1, 0.0);
}

#[test]
fn branches_that_cross_do_not_fold() {
    assert_eq!(
        traced(of_formula("(C-A)(0.5-C)", "A", (-0.2, 1.0))).folds,
        []
    );
}

#[test]
fn a_sweep_jumps_at_one_fold_going_up_and_at_the_other_coming_back() {
    let varied = Varied::Switch(
        Switch::new(1.0, 4.0, 0.0, 0.06, 4),
        SwitchParameter::SparseRatio,
    );
    let family = Family {
        varied,
        range: Interval::new(0.0, 1.0),
        is_log: false,
    };
    let folds = traced(family.clone()).folds;
    let mut sweep = Sweep::new(family);
    while !sweep.step() {}
    assert!(folds.len() == 2 && folds[1].0 - folds[0].0 > 0.1);
    let jumps = sweep.jumps(1.0);
    assert!(words::switch::sweep(SweepFinding::of(jumps)).starts_with("Hysteresis"));
    assert_close(
        &[jumps.going_up.unwrap(), jumps.coming_back.unwrap()],
        &[folds[1].0, folds[0].0],
        0.012,
    );
}
