//! The file that is handed in, and the table that is made of many.

use super::{dropped, hand_in, html, question, record, sample};
use crate::{
    app::lesson::{
        class::{Class, Dropped},
        printout::{Picture, Printout, Seen, Table},
        sheet::Answer,
    },
    testing::seeded,
};
use proptest::sample::select;

fn chose(choice: &str) -> (usize, Answer) {
    (0, Answer::choosing(None, choice, &question(0)))
}

fn file(name: &str, student: &str, seed: u32, answers: &[(usize, Answer)]) -> Dropped {
    let lesson = sample();
    dropped(
        name,
        &html(&lesson, &hand_in(&lesson, student, seed, answers)),
    )
}

#[test]
fn each_student_has_a_row_and_each_question_its_tallies() {
    let mut right = Answer::trying(Some(Answer::in_words("1")), "9.5", 9.5);
    right.mark_against(9.5, &question(1));
    let class = Class::of(&[
        file("c.html", "Student C", 3, &[]),
        file(
            "a.html",
            "Student A",
            1,
            &[chose("It settles lower"), (1, right)],
        ),
        file("b.html", "student b", 2, &[chose("It collapses")]),
    ]);
    assert_eq!(class.remarks, [""; 0]);
    let results = &class.lessons[0];
    let rows = results
        .rows
        .iter()
        .map(|row| format!("{}: {}", row.student, row.score));
    assert!(rows.eq([
        "Student A: 2 of 4",
        "student b: 0 of 4",
        "Student C: 0 of 4"
    ]));
    let tallies = |step: usize| {
        let tallies = results.questions[step].tallies.iter();
        tallies.map(|tally| format!("{} {}", tally.count, tally.label))
    };
    assert!(tallies(0).eq(["1 It settles lower", "1 It collapses", "1 No answer"]));
    assert!(tallies(1).eq([
        "0 Right at the first try",
        "1 Right at a later try",
        "0 Not right",
        "2 No answer"
    ]));
    let first_row = results.csv.lines().nth(1).unwrap();
    assert!(
        first_row.starts_with(r#""Student A",2,4,"It settles lower","Right",9.5,"Right",2,"H = "#)
    );
}

#[test]
fn a_wrong_or_repeated_file_is_named_and_the_rest_are_read() {
    let lesson = sample();
    let good = html(&lesson, &hand_in(&lesson, "A", 1, &[]));
    let mut later = hand_in(&lesson, " a", 1, &[chose("It collapses")]);
    later.written.time = 1.0;
    let mut other = sample();
    other.steps[0].text.push('!');
    let cut = good.find("v1/answers/").unwrap() + 60;
    let class = Class::of(&[
        dropped("first.html", &good),
        dropped("copy.html", &good),
        dropped("later.html", &html(&lesson, &later)),
        dropped("cut.html", &good[..cut]),
        dropped("essay.html", "<p>An essay"),
        dropped("all.zip", "PK"),
        file("b.html", "B", 2, &[]),
        dropped("old.html", &html(&other, &hand_in(&other, "C", 3, &[]))),
    ]);
    assert_eq!(
        class.remarks,
        [
            "copy.html is left out. It repeats first.html.",
            "first.html is left out. later.html is a later one from a.",
            "cut.html is left out. It is damaged, or has been cut short.",
            "essay.html is left out. It is not a file that “Hand in” made.",
            "all.zip is left out. Unzip it, and drop the files that are in it.",
            "old.html is for another version of the lesson, which has a table of its own.",
        ]
    );
    let sizes: Vec<usize> = class.lessons.iter().map(|one| one.rows.len()).collect();
    assert_eq!(sizes, [2, 1]);
    assert_eq!(class.lessons[0].rows[0].cells[0].given, "It collapses");
}

#[test]
fn namesakes_and_students_who_share_a_seed_each_keep_their_row() {
    let class = Class::of(&[
        file("1.html", "A", 1, &[]),
        file("2.html", "A", 2, &[]),
        file("3.html", "B", 2, &[]),
    ]);
    assert_eq!(class.lessons[0].rows.len(), 3);
    assert!(class.remarks[0].starts_with("1.html and 2.html have the same name"));
    assert!(class.remarks[1].starts_with("2.html and 3.html have the same seed"));
}

/// The file of a student for whom every text there is reads `text`.
fn html_with_every_text(text: &str) -> String {
    let own = || String::from(text);
    let mut lesson = sample();
    lesson.title = own();
    for step in &mut lesson.steps {
        step.text = own();
        let question = step.question.as_mut().unwrap();
        question.choices.fill(own());
        question.answer = own();
        question.unit = own();
        question
            .draws
            .iter_mut()
            .for_each(|draw| draw.letter = own());
        question
            .goals
            .iter_mut()
            .for_each(|goal| goal.called = Some(own()));
    }
    let answers: Vec<_> = (0..5).map(|step| (step, Answer::in_words(text))).collect();
    let hand_in = hand_in(&lesson, text, 1, &answers);
    let seen = Seen {
        fragment: own(),
        headline: own(),
        sentence: own(),
        settings: own(),
        pictures: vec![Picture {
            title: own(),
            description: own(),
            png: own(),
        }],
        tables: vec![Table {
            title: own(),
            rows: vec![vec![own()]; 2],
        }],
    };
    let printout = Printout {
        lesson: &lesson,
        hand_in: &hand_in,
        record: &record(&hand_in),
        seen: &[Some(seen)],
        home: "https://example.org/",
    };
    printout.html()
}

/// The text of each cell that is in quotes.
fn quoted_cells(csv: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    let pieces: Vec<&str> = csv.split('"').collect();
    for place in (1..pieces.len()).step_by(2) {
        match cells.last_mut() {
            Some(cell) if pieces[place - 1].is_empty() => *cell += &format!("\"{}", pieces[place]),
            _ => cells.push(pieces[place].into()),
        }
    }
    cells
}

#[test]
fn every_text_stays_text_in_the_file_and_the_csv() {
    const PIECES: [&str; 14] = [
        "<script>",
        "</title>",
        "\"",
        "'",
        ">",
        "<img src=x>",
        "&",
        "=",
        "+",
        "-",
        "@",
        "\t",
        "\n",
        ",",
    ];
    let markup = |html: &str| html.replace(|sign| !"<>\"".contains(sign), "");
    let harmless = markup(&html_with_every_text("word"));
    let pieces = proptest::collection::vec(select(PIECES.to_vec()), 1..6);
    seeded(200, pieces, |pieces| {
        let text = pieces.concat() + "word";
        let html = html_with_every_text(&text);
        assert_eq!(markup(&html), harmless);

        let results = Class::of(&[dropped(&text, &html)]).lessons.remove(0);
        assert_eq!(results.rows[0].cells[4].given, text);
        let cells = quoted_cells(&results.csv);
        assert!(cells.iter().any(|cell| cell.ends_with(&text)));
        for cell in cells {
            assert!(
                !cell.trim_start().starts_with(['=', '+', '-', '@']),
                "{cell}"
            );
        }
    });
}
