//! The linear complexity profile as SVG.

use std::error::Error;

use gf_poly::Complexity;
use plotters::prelude::*;

/// A longer profile is thinned to about this many steps, which is more than the picture has pixels.
const MAX_STEPS: usize = 2000;

type Point = (usize, usize);

pub fn profile(complexity: &Complexity, name: &str) -> Result<String, Box<dyn Error>> {
    let terms = complexity.terms().max(2);
    let value = complexity.value();
    let mut points: Vec<Point> = vec![(0, 0)];
    let mut height = 0;
    for &(length, after) in complexity.jumps() {
        // Always keep a large step, so that thinning hides no feature.
        if (length - points[points.len() - 1].0).max(after - height) > terms / MAX_STEPS || after == value {
            points.extend([(length, height), (length, after)]);
        }
        height = after;
    }
    points.push((complexity.terms(), value));

    // The backend escapes markup, but XML has no place for control characters.
    let name: String =
        name.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).take(60).collect();
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (800, 500)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(format!("{name}: linear complexity {value}"), ("sans-serif", 22))
        .margin(24)
        .x_label_area_size(48)
        .y_label_area_size(80)
        .build_cartesian_2d(0..terms, 0..value.max(terms / 2) * 21 / 20 + 1)?;
    chart
        .configure_mesh()
        .max_light_lines(1)
        .x_desc("terms")
        .y_desc("linear complexity")
        .label_style(("sans-serif", 16))
        .draw()?;
    let lines = [
        ("a random sequence", vec![(0, 0), (terms / 2 * 2, terms / 2)], RGBColor(170, 170, 170)),
        ("this sequence", points, RGBColor(20, 90, 180)),
    ];
    for (label, points, colour) in lines {
        let legend =
            move |(x, y): (i32, i32)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2));
        chart.draw_series(LineSeries::new(points, colour.stroke_width(2)))?.label(label).legend(legend);
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 16))
        .draw()?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
