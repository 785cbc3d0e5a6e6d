//! The list of lessons, and the strip that leads through one.

mod spotlight;
mod worksheet;

use super::{address, json};
use crate::{
    app::scenario::{
        Scenario,
        lesson::{Lesson, Place, Question},
        link::LinkError,
    },
    web::{
        controls::{button, dialog, icon_button},
        prelude::*,
        workers::Latest,
    },
};
use js_sys::JsString;
use web_sys::Response;

async fn fetch(name: &str) -> Option<String> {
    // The name may come from a link, and must not lead out of the folder.
    let is_plain = name
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    let response: Response =
        dom::awaited(is_plain.then(|| window().fetch_with_str(&format!("lessons/{name}.json")))?)
            .await?;
    Some(
        dom::awaited::<JsString>(response.ok().then(|| response.text().ok())??)
            .await?
            .into(),
    )
}

/// A lesson that cannot be had is explained in a notice.
async fn load(name: &str) -> Option<Rc<Lesson>> {
    let fault = match fetch(name).await.map(|text| json::read::<Lesson>(&text)) {
        Some(Ok(lesson)) if !lesson.steps.is_empty() => return Some(Rc::new(lesson)),
        Some(Ok(_)) => "It has no steps.".into(),
        Some(Err(LinkError::Damaged)) => "Its file is not valid JSON.".into(),
        Some(Err(error)) => error.to_string(),
        None => "Its file was not found.".into(),
    };
    app().tell(&format!("The lesson “{name}” could not be opened. {fault}"));
    None
}

/// Sets up a step's lab, and leaves the others as they are.
fn go(name: &str, lesson: &Lesson, step: usize) {
    let linked = lesson.steps[step]
        .link
        .as_ref()
        .map(|link| address::scenario_in(link.rsplit('#').next().unwrap_or_default()));
    if let Some(Err(error)) = &linked {
        app().tell(&format!("This step's link could not be opened. {error}"));
    }
    let mut scenario = Scenario {
        lesson: Some(Place {
            name: name.into(),
            step,
        }),
        ..app().scenario.peek()
    };
    match linked
        .and_then(Result::ok)
        .or(lesson.steps[step].scenario.clone())
    {
        Some(wanted) => {
            scenario.adopt(wanted);
            app().begin(scenario);
        }
        None => app().scenario.set(scenario),
    }
}

pub fn menu() -> View {
    let is_open = Signal::new(false);
    let found = Signal::new(Vec::new());
    let entry = move |(name, lesson): (String, Rc<Lesson>)| {
        el("button")
            .child(el("b").text(&lesson.title))
            .child(el("span").text(&lesson.summary))
            .on_click(move || {
                go(&name, &lesson, 0);
                is_open.set(false);
            })
    };
    let list = move || {
        dom::spawn(async move {
            let Some(Ok(names)) = fetch("index")
                .await
                .map(|text| json::read::<Vec<String>>(&text))
            else {
                return app().tell(
                    "The list of lessons, lessons/index.json, is missing or is not valid JSON.",
                );
            };
            let mut lessons = Vec::new();
            for name in names {
                lessons.extend(load(&name).await.map(|lesson| (name, lesson)));
            }
            found.set(lessons);
        });
        el("div.lessons").child(dynamic(
            move || found.get(),
            move |lessons| all(lessons.into_iter().map(entry)),
        ))
    };
    all([
        icon_button("lessons", "Lessons", "Lessons", move || is_open.set(true))
            .class("primary", || true),
        dialog("Lessons", is_open, list),
    ])
}

pub fn strip() -> View {
    let scenario = app().scenario;
    let (place, loaded) = (
        part!(scenario.lesson),
        Signal::new(None::<(String, Rc<Lesson>)>),
    );
    let name = derived(move || Some(place.get()?.name));
    Latest::new(0.0).follow(name, move |name| async move {
        let Some(name) = name else { return };
        loaded.set(load(&name).await.map(|lesson| (name, lesson)));
    });
    let lesson = derived(move || {
        loaded
            .get()
            .filter(|loaded| Some(&loaded.0) == name.get().as_ref())
    });
    dynamic(
        move || lesson.get(),
        move |lesson| all(lesson.map(|(name, lesson)| steps(name, lesson, place))),
    )
}

fn steps(name: String, lesson: Rc<Lesson>, place: Field<Option<Place>>) -> View {
    let (count, title, lesson) = (
        lesson.steps.len(),
        el("b").text(&lesson.title),
        Signal::new((name, lesson)),
    );
    let index = derived(move || place.get().map_or(0, |place| place.step.min(count - 1)));
    let turn_to = move |step: usize| {
        if step < count {
            lesson.peek_with(|(name, lesson)| go(name, lesson, step))
        } else {
            place.set(None)
        }
    };
    let body = move |index: usize| {
        let step = lesson.peek().1.steps[index].clone();
        app().cue.set(Some(!step.paused));
        spotlight::follow(step.show);
        all([el("p").text(&step.text)]).children(step.question.map(question))
    };
    let back = button("Back", move || turn_to(index.peek().saturating_sub(1)))
        .state("aria-disabled", move || index.get() == 0);
    let next = el("button.primary").live_text(move || {
        (if index.get() + 1 == count {
            "Finish"
        } else {
            "Next"
        })
        .into()
    });
    on_leave(|| app().cue.set(None));
    let strip = el("section.lesson").label("Lesson").children([
        el("div.heading").child(title).child(
            el("span.hint").live_text(move || format!("Step {} of {count}", index.get() + 1)),
        ),
        el("div.words")
            .attr("aria-live", "polite")
            .child(dynamic(move || index.get(), body)),
        el("div.row").children([
            back,
            next.on_click(move || turn_to(index.peek() + 1)),
            icon_button("print", "Print as a worksheet", "", || _ = window().print()),
            icon_button("close", "Leave the lesson", "", move || place.set(None)),
        ]),
    ]);
    spotlight::keep_clear_of(&strip.element());
    all([
        strip,
        lesson.peek_with(|(_, lesson)| worksheet::view(lesson.clone())),
    ])
}

fn question(question: Question) -> View {
    let chosen = Signal::new(None::<String>);
    watch(move || dom::mark("predicting", chosen.with(Option::is_none)));
    on_leave(|| dom::mark("predicting", false));
    let choice = |text: &String| {
        let text = Signal::new(text.clone());
        let predict = move || {
            chosen.set(Some(text.peek()));
            app().send(Command::Reset);
        };
        button(&text.peek(), predict)
            .state("aria-pressed", move || chosen.get() == Some(text.get()))
    };
    let choices = el("div.row")
        .role("group", "Your prediction")
        .children(question.choices.iter().map(choice));
    let outcome = move || match chosen.get() {
        Some(choice) if choice == question.answer => format!("Right. {}", question.because),
        Some(_) => format!(
            "Not quite: the answer is “{}”. {}",
            question.answer, question.because
        ),
        None => String::new(),
    };
    all([choices, el("p.outcome").live_text(outcome)])
}
