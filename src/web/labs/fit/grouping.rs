//! The choice of which series are fitted together.

use super::files::Loaded;
use crate::{
    analysis::fit::preparation::Grouping,
    app::scenario::fit::Settings,
    data::Collection,
    web::{controls::select, prelude::*},
};

pub fn control(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> View {
    let chosen = Field::new(
        move || settings.with(|settings| settings.grouping.clone()),
        move |grouping| settings.update(|settings| regroup(settings, grouping, &loaded.peek())),
    );
    dynamic(
        move || options(&loaded.get().collection),
        move |options| {
            if options.is_empty() {
                return nothing();
            }
            select("Fit the series", chosen, &options)
        },
    )
}

fn regroup(settings: &mut Settings, grouping: Grouping, loaded: &Loaded) {
    let chosen_before = loaded.chosen(settings);
    settings.grouping = grouping;
    settings.survey.focus = None;
    // Which series are fitted by default depends on the grouping, and they should not change unasked.
    if loaded.chosen(settings) != chosen_before {
        let series = &loaded.collection.series;
        let names = chosen_before
            .iter()
            .map(|&place| series[place].name.clone());
        settings.series = Some(names.collect());
    }
}

/// Each with its label. There are none for a single series.
fn options(collection: &Collection) -> Vec<(String, Grouping)> {
    if collection.series.len() <= 1 {
        return Vec::new();
    }
    let mut options = vec![
        ("Together".into(), Grouping::Together),
        ("Each apart".into(), Grouping::Each),
    ];
    let treatments: Vec<String> = collection
        .keys
        .iter()
        .filter(|key| !key.is_replicate())
        .map(|key| key.name.clone())
        .collect();
    if treatments.len() > 1 {
        options.push(("Replicates together".into(), Grouping::By(treatments)));
    }
    for key in &collection.keys {
        let by_key = Grouping::By(vec![key.name.clone()]);
        options.push((format!("By {}", key.name), by_key));
    }
    options
}
