//! The report's charts.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::results::{Group, YARDSTICK};

pub fn bars(group: &Group, title: &str, path: &Path) -> Result<()> {
    let mut bars: Vec<(&str, f64)> =
        group.iter().map(|(name, time)| (name.as_str(), group[YARDSTICK] / time)).collect();
    bars.sort_by(|a, b| b.1.total_cmp(&a.1));
    let area = SVGBackend::new(path, (760, 60 + 22 * bars.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let text =
        |size: u32, side: HPos| TextStyle::from(("sans-serif", size)).pos(Pos::new(side, VPos::Center));
    area.draw_text(
        &format!("{title}: speed as a multiple of {YARDSTICK}"),
        &text(20, HPos::Center),
        (380, 22),
    )?;
    for (&(name, ratio), y) in bars.iter().zip((58..).step_by(22)) {
        let ours = mrmm_gen::Backend::NAMES.iter().any(|backend| name.ends_with(backend))
            || name.ends_with("unaligned");
        let end = 230 + (470.0 * ratio / bars[0].1) as i32;
        area.draw(&Rectangle::new(
            [(230, y - 8), (end, y + 8)],
            if ours { RGBColor(20, 90, 180) } else { RGBColor(170, 170, 170) }.filled(),
        ))?;
        area.draw_text(name, &text(16, HPos::Right), (222, y))?;
        area.draw_text(&format!("{ratio:.2}"), &text(16, HPos::Left), (end + 6, y))?;
    }
    Ok(area.present()?)
}
