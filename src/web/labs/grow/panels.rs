//! Grow's pictures and charts, and the kinds of formula that have each.

use super::{GrowLab, formula, seasons, starts, threshold, timing::Kind};
use crate::{
    model::Rule,
    web::{
        controls::Part,
        model::{figures, rate_bars},
        prelude::*,
    },
};

impl GrowLab {
    fn is(self, kind: Kind) -> Memo<bool> {
        derived(move || self.kind.get() == kind)
    }

    /// An equation with no lattice has only its slope field, and a map only its cobweb.
    pub(super) fn pictures(self) -> Vec<Part> {
        let experiment = self.experiment;
        let has_lattice = experiment.has_lattice;
        let slope_field = move || starts::chart(experiment, self.settings, self.has_fault).view();
        let clusters = move || self.clusters.growth_chart().view();
        vec![
            Part::picture("lattice", "Agents", move || experiment.lattice()).only_if(has_lattice),
            Part::picture("curve", "Curve", move || experiment.time_chart().view())
                .only_if(has_lattice),
            Part::picture("many-starts", "Many starts", slope_field)
                .only_if(derived(move || self.kind.get() != Kind::Map)),
            Part::picture("clusters", "Clusters", clusters)
                .only_if(has_lattice)
                .only_if(self.is(Kind::Constant)),
            Part::picture("cobweb", "Cobweb", move || self.map.cobweb().view())
                .only_if(self.is(Kind::Map)),
        ]
    }

    /// While clusters are the main picture, their two charts take the place of the equation's.
    pub(super) fn charts(self) -> Vec<Part> {
        let Self {
            experiment,
            clusters,
            ..
        } = self;
        let has_branches = derived(move || formula::varied(self.letters, self.branch).is_some());
        let has_room = derived(move || !has_branches.get());
        let is_constant = self.is(Kind::Constant);
        let is_map = self.is(Kind::Map);
        let has_clusters = derived(move || is_constant.get() && clusters.are_shown());
        let has_no_clusters = derived(move || is_constant.get() && !has_clusters.get());
        let is_periodic = derived(move || {
            let seasons = self
                .timing
                .seasons
                .get()
                .filter(|_| self.kind.get() == Kind::Changing);
            seasons.is_some_and(|seasons| !seasons.after_a_period.is_empty())
        });
        let branches =
            move || formula::branches(self.letters, experiment, self.settings, self.kind);
        let over_time = move || {
            self.either(
                Kind::Map,
                |lab| lab.map.time_chart().view(),
                |lab| lab.experiment.time_chart().wide().view(),
            )
        };
        let over_a_period = move || seasons::period_chart(self.timing.seasons, experiment).view();
        let bars = move || self.either(Kind::Changing, Self::moving_bars, Self::bars);
        let pairs = move || clusters.pairs_chart().view();
        let thresholds = move || threshold::chart(experiment, clusters.probe).view();
        vec![
            Part::chart("branches", "Branches", branches).only_if(has_branches),
            Part::chart("over-time", "Population over time", over_time),
            Part::chart("fixed-points", "Fixed points", move || {
                self.map.fixed_points()
            })
            .only_if(is_map)
            .secondary_without(has_room),
            Part::chart("chance", "Chance of dying out", move || {
                self.map.chance_chart().view()
            })
            .only_if(is_map)
            .only_if(derived(move || self.map.has_runs()))
            .secondary_without(has_room),
            Part::chart("over-a-period", "Change over one period", over_a_period)
                .only_if(is_periodic)
                .secondary_without(derived(move || has_room.get() && !self.has_lattice())),
            experiment
                .chart_part("per-capita", "Per-capita rate", figures::per_capita)
                .only_if(has_no_clusters),
            experiment
                .chart_part("total-rate", "Population growth rate", figures::total_rate)
                .only_if(has_no_clusters)
                .secondary_unless(derived(move || !self.has_lattice())),
            Part::chart("pairs", "Pair correlation", pairs).only_if(has_clusters),
            Part::chart("thresholds", "Threshold", thresholds).only_if(has_clusters),
            Part::chart("rates", "Rates of one agent", bars).only_if(experiment.has_lattice),
        ]
    }

    fn moving_bars(self) -> View {
        let settings = self.settings;
        seasons::bars(self.experiment, part!(settings.ratios))
    }

    fn bars(self) -> View {
        let settings = self.settings;
        let edit = Rc::new(move |birth, death| self.set_rates(birth, death));
        rate_bars(self.rates, part!(settings.ratios), Some(edit))
    }

    /// Makes the rates on the bars the model.
    fn set_rates(self, birth: Vec<f64>, death: Vec<f64>) {
        let growth = self.experiment.growth.peek();
        self.model.update(|model| {
            model.rule = Rule::Rates { birth, death };
            // The bars show rates with the turnover already in them.
            model.turnover = 0.0;
            model.units.full = growth.and_then(|growth| growth.full());
        });
    }
}
