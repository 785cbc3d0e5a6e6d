//! A page of HTML that stands alone. Text only ever goes in escaped.

use super::Verdict;

const STYLE: &str = "\
    body{font:16px/1.5 system-ui,sans-serif;color:#1b2430;background:#fff;\
    max-width:52rem;margin:2rem auto;padding:0 1rem}\
    h2{margin-top:2rem;border-bottom:1px solid #d5dae1}\
    svg{width:100%;height:auto}\
    figure{margin:1rem 0;break-inside:avoid}\
    figcaption{color:#5b6675;font-size:.9rem}\
    table{border-collapse:collapse;margin:1rem 0}\
    a{overflow-wrap:anywhere}\
    td,th{padding:.15rem .8rem;text-align:right;border-bottom:1px solid #e8ebef}\
    td:first-child,th:first-child{text-align:left}";

/// A page that is written from the top down.
pub struct Report {
    html: String,
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

impl Report {
    pub fn new(title: &str) -> Self {
        let title = escaped(title);
        let html = format!(
            "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\
             <title>{title}</title><style>{STYLE}</style><h1>{title}</h1>"
        );
        Self { html }
    }

    pub fn heading(&mut self, text: &str) {
        self.html += &format!("<h2>{}</h2>", escaped(text));
    }

    pub fn paragraph(&mut self, text: &str) {
        self.html += &format!("<p>{}</p>", escaped(text));
    }

    pub fn verdict(&mut self, verdict: &Verdict) {
        self.html += &format!(
            "<p><strong>{}.</strong> {}</p>",
            escaped(&verdict.headline),
            escaped(&verdict.sentence)
        );
    }

    /// `svg` is a drawing of our own, whose text is already escaped.
    pub fn figure(&mut self, svg: &str, caption: &str) {
        self.html += &format!(
            "<figure>{svg}<figcaption>{}</figcaption></figure>",
            escaped(caption)
        );
    }

    pub fn table(&mut self, headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
        self.html += "<table><tr>";
        for heading in headings {
            self.html += &format!("<th>{}</th>", escaped(heading));
        }
        self.html += "</tr>";
        for row in rows {
            self.html += "<tr>";
            for cell in row {
                self.html += &format!("<td>{}</td>", escaped(&cell));
            }
            self.html += "</tr>";
        }
        self.html += "</table>";
    }

    pub fn link(&mut self, address: &str, text: &str) {
        self.html += &format!(
            "<p><a href=\"{}\">{}</a></p>",
            escaped(address),
            escaped(text)
        );
    }

    pub fn finish(self) -> String {
        self.html + "</html>"
    }
}

#[test]
fn a_name_that_looks_like_markup_stays_text() {
    let mut report = Report::new("<script>");
    let name = "<script>\"&";
    report.paragraph(name);
    report.table(&[name], [vec![name.into()]]);
    report.link(name, name);
    let html = report.finish();
    assert!(!html.contains("<script") && html.matches("&lt;script&gt;&quot;&amp;").count() == 5);
}
