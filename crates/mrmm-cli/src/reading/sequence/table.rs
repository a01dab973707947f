//! A column of a table, perhaps sampled by a clock: what logic analysers and simulators export.

use gf_poly::Field;
use gf_poly::internals::{ValueKind, Values};

use super::options::SequenceOptions;
use crate::failure::Failure;
use crate::reading::cell::{is_among, with_point};
use crate::reading::columns::{named, undecided};
use crate::reading::layout::{Header, Layout};
use crate::reading::remarks::Remarks;
use crate::reading::rows::{Rows, SPACE};
use crate::text::Text;

const TIME: &str = "t time timestamp time_s time_ms time_us time_ns seconds sample index";
const SUMS: &str = "total sum mean average";

/// What a file holds beside its values.
#[derive(Default)]
pub struct Extras {
    /// The hex that the bits were read from, which may be words too.
    pub hex: Option<String>,
    /// If the time steps are uneven: the time of the first row, of each change, and of the last row.
    pub times: Vec<f64>,
}

/// An error in a value, with the options for numbers that are no bits.
pub fn advised(error: gf_poly::Error) -> Failure {
    use gf_poly::Error::{Line, NotAnElement, NotWhole};
    match if let Line { error, .. } = &error { &**error } else { &error } {
        NotAnElement { order: 2, .. } | NotWhole { order: 2, .. } => {
            Failure::bad(format!("{error}; give --threshold V for levels, or --word-bits W for words"))
        }
        _ => error.into(),
    }
}

/// The one value in a cell, without keeping it.
fn value_of(trial: &mut Values<'_>, cell: &str) -> Result<(Option<bool>, Option<u128>), gf_poly::Error> {
    trial.bits.clear();
    trial.numbers.clear();
    trial.add_cell(cell)?;
    let packed =
        trial.bits.iter().rev().skip(1).fold(None, |sum, &bit| Some(sum.unwrap_or(0) << 1 | u128::from(bit)));
    Ok((trial.bits.pop(), trial.numbers.pop().or(packed)))
}

impl SequenceOptions {
    pub(super) fn read_table(
        &self,
        text: Text<'_>,
        layout: &Layout,
        field: &Field,
        values: &mut Values<'_>,
        remarks: &mut Remarks,
    ) -> Result<Extras, Failure> {
        let (names, has_header) = (&layout.names.cells, layout.header != Header::None);
        let clock =
            self.clock.as_ref().map(|column| column.find(names, has_header, "--clock")).transpose()?;
        let data =
            match (&self.column, &Vec::from_iter((0..names.len()).filter(|&index| Some(index) != clock))[..])
            {
                (Some(column), _) => column.find(names, has_header, "--column")?,
                (None, &[only]) => only,
                _ => return Err(undecided(layout.names.line, names)),
            };
        if clock == Some(data) {
            return Err(Failure::bad("--column and --clock name the same column"));
        }
        // The times matter only where a row may stand for a run of equal bits.
        let is_timed = clock.is_none()
            && self.every.is_none()
            && field.order() == 2
            && matches!(values.kind, ValueKind::Terms | ValueKind::Levels(_));
        let time =
            named(names, TIME).first().copied().or((!has_header && names[0].contains('.')).then_some(0));
        let time = time.filter(|&time| is_timed && time != data);
        let may_be_large = self
            .threshold
            .map_or(field.order() > 1000 || matches!(values.kind, ValueKind::Words(..)), |level| {
                level.abs() >= 100.0
            });
        let mut levels =
            Values::new(&Field::BINARY, self.threshold.map_or(ValueKind::Terms, ValueKind::Levels));
        let (mut trial, mut extras, mut rows) =
            (Values::new(field, values.kind), Extras::default(), Rows::new(text, layout.delimiter));
        rows.keys.clone_from(names);
        let (mut is_numbered, mut was_low, mut last_cell, mut last_value, mut taken) =
            (false, false, String::new(), None, None);
        let (mut race, mut changes_elsewhere, mut last_time, mut first_step, mut is_uneven) =
            (None, false, None, None, false);
        while values.count() < values.wanted && rows.next()? {
            let (line, width) = (rows.line, rows.width());
            let at = |index: usize| {
                move |error: gf_poly::Error| {
                    advised(error).within(format_args!("line {line}, column {}", index + 1))
                }
            };
            let is_number = rows.cell(0).starts_with(|c: char| c.is_ascii_digit());
            if rows.is_comment {
                remarks.comments += 1;
                continue;
            } else if line < layout.body[0].line {
                remarks.title(line, &rows.text());
                continue;
            } else if width > names.len() && layout.header == Header::Sure
                || width != names.len() && layout.delimiter == SPACE
            {
                // That would move the data into another column.
                return Err(Failure::bad(format!(
                    "line {line} has {width} cells, but line {} has {}",
                    layout.names.line,
                    names.len()
                )));
            } else if std::mem::replace(&mut is_numbered, is_number)
                && !is_number
                && is_among(rows.cell(0), SUMS)
            {
                return Err(Failure::bad(format!(
                    "line {line} sums up the rows, and is no sample; remove it"
                )));
            }
            let mut cell = with_point(rows.cell(data), may_be_large);
            if let Some(clock) = clock {
                let is_high =
                    value_of(&mut levels, &with_point(rows.cell(clock), may_be_large)).map_err(at(clock))?.0
                        == Some(true);
                let is_edge = std::mem::replace(&mut was_low, !is_high) && is_high;
                let before = last_value;
                if *cell != last_cell || before.is_none() {
                    last_value = Some(value_of(&mut trial, &cell).map_err(at(data))?);
                }
                if is_edge {
                    // If the data changes only as the clock rises, the two readings differ by a delay.
                    race = race.or((before != last_value).then_some(line));
                    changes_elsewhere |=
                        std::mem::replace(&mut taken, last_value).is_some_and(|taken| Some(taken) != before);
                }
                let earlier =
                    (is_edge && self.sample.as_deref() == Some("before")).then(|| last_cell.clone());
                (*cell).clone_into(&mut last_cell);
                cell = earlier.map_or(cell, Into::into);
                if let (Some(line), true, None) = (race, changes_elsewhere, &self.sample) {
                    return Err(Failure::bad(format!(
                        "line {line}: the data changes in the very row in which the clock rises, and in other rows too; give \
                         --sample before for the old value, as a flip-flop takes it, or --sample after for the new one"
                    )));
                } else if !is_edge {
                    continue;
                }
            }
            values.add_cell(&cell).map_err(at(data))?;
            if matches!(values.kind, ValueKind::Hex(_)) {
                extras.hex.get_or_insert_default().extend([&cell, "\n"]);
            }
            let Some(time) = time.and_then(|time| with_point(rows.cell(time), false).parse::<f64>().ok())
            else {
                continue;
            };
            let step = last_time.replace(time).map(|last| time - last);
            // Times are rounded when they are printed, so a step may be somewhat off.
            is_uneven |=
                step.is_some_and(|step| (step - *first_step.get_or_insert(step)).abs() > 0.4 * step.abs());
            if self.recover_clock.is_some() {
                extras.times.extend((!matches!(values.bits[..], [.., a, b] if a == b)).then_some(time));
            } else if is_uneven {
                return Err(Failure::bad(format!(
                    "line {line}: the time steps are uneven; give --recover-clock if the table lists only the changes, or \
                     --every 1 if each row is one bit"
                )));
            }
        }
        extras.times.extend(last_time);
        extras.times.retain(|_| is_uneven);
        if clock.is_some() && values.count() == 0 && values.wanted > 0 {
            let edge = if self.threshold.is_some() { "through the threshold" } else { "from 0 to 1" };
            return Err(Failure::bad(format!("the column of --clock never rises {edge}")));
        }
        Ok(extras)
    }
}
