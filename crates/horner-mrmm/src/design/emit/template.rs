//! Templates: lines between `@if NAME`, `@else` and `@end` are kept or dropped, and each `@FIELD@` is replaced.

use alloc::string::String;
use alloc::vec::Vec;

/// A field's value may hold the fields that come after it.
pub fn render(template: &str, conditions: &[(&str, bool)], fields: &[(&str, String)]) -> String {
    let mut open: Vec<bool> = Vec::new();
    let mut text = String::new();
    for line in template.lines() {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("@if", name) => {
                open.push(
                    conditions.iter().find(|known| known.0 == name).expect("the template is our own").1,
                );
            }
            ("@else", _) => {
                let was_kept = open.pop();
                open.push(was_kept == Some(false));
            }
            ("@end", _) => drop(open.pop()),
            _ if open.contains(&false) => {}
            _ => text.extend([line, "\n"]),
        }
    }
    fields.iter().fold(text, |text, (name, value)| text.replace(name, value))
}
