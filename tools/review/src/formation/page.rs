//! The page of `elftal formation`. Its sources are in `page/formation/`.

use elftal_common::settings::parse_toml;
use elftal_player::formation::Formation;
use serde_json::{Value, json};

use crate::page::Document;

/// Adds `shape.js`, which places and draws a team, to a page.
pub fn with_drawing(document: Document) -> Document {
    document
        .style(include_str!("../../page/formation/style.css"))
        .modules(&[("shape.js", include_str!("../../page/formation/shape.js"))])
}

/// What `shape.js` needs: the keys of the formation's file, and how its samples are joined.
pub fn drawable(formation: &Formation) -> Value {
    let file = parse_toml::<Value>(formation.name(), &formation.to_toml());
    let [defend, attack] = formation.nets();
    json!({ "file": file.unwrap_or_default(), "nets": { "defend": defend, "attack": attack } })
}

/// A page that shows the formation round a ball that can be dragged.
pub fn page(formation: &Formation) -> String {
    let document = Document::new(
        "Formation",
        include_str!("../../page/formation/viewer.html"),
    );
    let viewer = [("viewer.js", include_str!("../../page/formation/viewer.js"))];
    let html = with_drawing(document)
        .modules(&viewer)
        .run("viewer.js")
        .html();
    // With no `<` in it, a name cannot end the script element.
    let data = drawable(formation).to_string().replace('<', "\\u003c");
    html.replacen("FORMATION_DATA", &data, 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formation::open;

    #[test]
    fn a_name_stays_text() {
        let plain = open("4-3-3").unwrap();
        let text = plain.to_toml().replacen("4-3-3", "</script><b>", 1);
        let [plain, odd] = [plain, Formation::parse("odd", &text).unwrap()].map(|it| page(&it));
        assert!(odd.contains("/script>\\u003cb>"));
        assert_eq!(
            odd.matches("</script>").count(),
            plain.matches("</script>").count()
        );
    }
}
