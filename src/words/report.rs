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

const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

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
        Self::with_head(title, "")
    }

    /// A page that also holds `content` for a program to read, under `name`, and has some `style` of its own.
    /// It goes from one person to another, so its policy lets it run no script and load nothing.
    pub fn carrying(title: &str, name: &str, content: &str, style: &'static str) -> Self {
        let head = format!(
            "<meta name=\"{}\" content=\"{}\">\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\"><style>{style}</style>",
            escaped(name),
            escaped(content)
        );
        Self::with_head(title, &head)
    }

    fn with_head(title: &str, head: &str) -> Self {
        let title = escaped(title);
        let html = format!(
            "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\
             <style>{STYLE}</style>{head}<title>{title}</title><h1>{title}</h1>"
        );
        Self { html }
    }

    pub fn heading(&mut self, text: &str) {
        self.html += &format!("<h2>{}</h2>", escaped(text));
    }

    pub fn paragraph(&mut self, text: &str) {
        self.html += &format!("<p>{}</p>", escaped(text));
    }

    /// A paragraph of a `class`, with a `label` in bold. There is none if `text` is empty.
    pub fn labelled(&mut self, class: &'static str, label: &str, text: &str) {
        if !text.is_empty() {
            let label = escaped(label);
            let gap = if label.is_empty() { "" } else { " " };
            let text = escaped(text);
            self.html += &format!("<p class=\"{class}\"><b>{label}</b>{gap}{text}</p>");
        }
    }

    /// Keeps together what `write` writes.
    pub fn section(&mut self, write: impl FnOnce(&mut Self)) {
        self.html += "<section>";
        write(self);
        self.html += "</section>";
    }

    /// `png` is the bytes of a PNG file, in base 64.
    pub fn picture(&mut self, png: &str, description: &str, caption: &str) {
        let image = format!(
            "<img src=\"data:image/png;base64,{}\" alt=\"{}\">",
            escaped(png),
            escaped(description)
        );
        self.figure(&image, caption);
    }

    pub fn verdict(&mut self, verdict: &Verdict) {
        self.html += &format!(
            "<p><strong>{}.</strong> {}</p>",
            escaped(&verdict.headline),
            escaped(&verdict.sentence)
        );
    }

    /// `drawing` is markup of our own, whose text is already escaped.
    pub fn figure(&mut self, drawing: &str, caption: &str) {
        self.html += &format!(
            "<figure>{drawing}<figcaption>{}</figcaption></figure>",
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
