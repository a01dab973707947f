//! A column of a table, perhaps sampled by a clock: what logic analysers and simulators export.

use gf_poly::{Error, Field};

use super::collector::Collector;
use super::layout::{Header, Layout};
use super::level;
use super::term::TermReader;
use crate::failure::Failure;
use crate::reading::cell::{comment, is_among, is_layout, with_point};
use crate::reading::columns::{Column, named, undecided};
use crate::reading::lines::Lines;
use crate::reading::remarks::Remarks;
use crate::reading::split::{Delimiter, Splitter, pairs_of};

const TIME: &str = "t time timestamp time_s time_ms time_us time_ns seconds sample index";
const SUMS: &str = "total sum mean average";

const UNEVEN: &str = "the time steps are uneven, but each row was read as one term; analysers often export only the \
    changes, so export every sample, or give --clock";
const RACE: &str = "the data changes in the very row in which the clock rises; the new value was taken";

/// A table, and the indices of the columns that are read.
pub struct Capture {
    layout: Layout,
    data: usize,
    clock: Option<usize>,
    time: Option<usize>,
    /// The level above which the clock is high, if it is no 0 or 1.
    threshold: Option<f64>,
}

/// What the rows so far have shown.
struct Sampler<'c, C> {
    terms: &'c mut C,
    levels: TermReader<'static>,
    was_low: bool,
    last_data: String,
    last_time: Option<f64>,
    first_step: Option<f64>,
}

impl Capture {
    pub fn new(
        layout: Layout,
        data: Option<&Column>,
        clock: Option<&Column>,
        threshold: Option<f64>,
    ) -> Result<Self, Failure> {
        let names = &layout.names;
        let has_header = layout.header != Header::None;
        let clock = clock.map(|column| column.find(names, has_header, "--clock")).transpose()?;
        let others: Vec<usize> = (0..names.len()).filter(|&index| Some(index) != clock).collect();
        let data = match (data, &others[..]) {
            (Some(column), _) => column.find(names, has_header, "--column")?,
            (None, &[only]) => only,
            _ => return Err(undecided(layout.names_line, names)),
        };
        if clock == Some(data) {
            return Err(Failure::bad("--column and --clock name the same column"));
        }
        let unnamed_time = (!has_header && names[0].contains('.')).then_some(0);
        let time = named(names, TIME).first().copied().or(unnamed_time).filter(|&time| time != data);
        Ok(Self { data, clock, time: time.filter(|_| clock.is_none()), threshold, layout })
    }

    /// Reads rows until there are `most` terms, or the file ends.
    pub fn read(
        &self,
        mut lines: Lines<'_>,
        terms: &mut impl Collector,
        most: usize,
        remarks: &mut Remarks,
    ) -> Result<(), Failure> {
        let (mut splitter, mut is_numbered) = (Splitter::new(self.layout.delimiter), false);
        let mut sampler = Sampler {
            terms,
            levels: TermReader::new(&Field::BINARY, None),
            was_low: false,
            last_data: String::new(),
            last_time: None,
            first_step: None,
        };
        while let Some((number, line)) = lines.next()?.filter(|_| sampler.terms.count() < most) {
            let may_be_no_row =
                !splitter.is_within_a_cell() && !line.starts_with(|c: char| c.is_ascii_digit());
            if may_be_no_row && is_layout(line) {
                continue;
            } else if may_be_no_row && comment(line).is_some() {
                remarks.comments += 1;
            } else if number < self.layout.first_row {
                remarks.title(number, line);
            } else if self.layout.delimiter == Delimiter::Pairs {
                let (keys, values) = pairs_of(line).unwrap_or_default();
                let value = |index: usize| {
                    let place =
                        keys.iter().position(|key| key.eq_ignore_ascii_case(&self.layout.names[index]));
                    place.map_or("", |place| values[place].as_str())
                };
                self.sample(&mut sampler, number, value, remarks)?;
            } else if splitter.feed(number, line)? {
                self.check_width(number, splitter.width())?;
                if std::mem::replace(&mut is_numbered, !may_be_no_row)
                    && may_be_no_row
                    && is_among(splitter.cell(0), SUMS)
                {
                    return Err(Failure::bad(format!(
                        "line {number} sums up the rows, and is no sample; remove it"
                    )));
                }
                self.sample(&mut sampler, number, |index| splitter.cell(index), remarks)?;
            }
        }
        splitter.finish()?;
        if self.clock.is_some() && sampler.terms.count() == 0 && most > 0 {
            let edge = if self.threshold.is_some() { "through the threshold" } else { "from 0 to 1" };
            return Err(Failure::bad(format!("the column of --clock never rises {edge}")));
        }
        Ok(())
    }

    /// A cell too many, or between spaces one too few, would move the data into another column.
    fn check_width(&self, number: usize, width: usize) -> Result<(), Failure> {
        let expected = self.layout.names.len();
        let is_spaced = self.layout.delimiter == Delimiter::Space;
        if width > expected && self.layout.header == Header::Sure || width != expected && is_spaced {
            let other = self.layout.names_line;
            return Err(Failure::bad(format!(
                "line {number} has {width} cells, but line {other} has {expected}"
            )));
        }
        Ok(())
    }

    fn sample<'r>(
        &self,
        sampler: &mut Sampler<'_, impl Collector>,
        number: usize,
        cell: impl Fn(usize) -> &'r str,
        remarks: &mut Remarks,
    ) -> Result<(), Failure> {
        let at = |index: usize| {
            move |failure: Failure| failure.within(format_args!("line {number}, column {}", index + 1))
        };
        let data = cell(self.data);
        let mut is_sampled = true;
        if let Some(clock) = self.clock {
            let is_high = match self.threshold {
                Some(threshold) => level::is_high(cell(clock), threshold),
                None => sampler.levels.value(cell(clock)).map(|(level, is_sign)| (level == 1) != is_sign),
            };
            let is_high = is_high.map_err(at(clock))?;
            is_sampled = is_high && sampler.was_low;
            sampler.was_low = !is_high;
            let is_above = self.threshold.and_then(|threshold| level::is_high(data, threshold).ok());
            let value = is_above.map_or(data, |is_above| if is_above { "1" } else { "0" });
            if value != sampler.last_data {
                if is_sampled {
                    remarks.warn(RACE, number, data);
                }
                value.clone_into(&mut sampler.last_data);
            }
        }
        if let Some(text) = self.time.map(&cell)
            && let Ok(time) = with_point(text, false).parse::<f64>()
        {
            let step = sampler.last_time.replace(time).map(|last| time - last);
            // Times are rounded when they are printed, so a step may be somewhat off.
            if step
                .is_some_and(|step| (step - *sampler.first_step.get_or_insert(step)).abs() > 0.4 * step.abs())
            {
                remarks.warn(UNEVEN, number, text);
            }
        }
        sampler.terms.read_cell(data, is_sampled).map_err(at(self.data))?;
        let limit = sampler.terms.limit();
        if sampler.terms.count() > limit {
            let reason = format!("{}; --take N reads fewer", Error::SequenceTooLong { limit });
            return Err(at(self.data)(Failure::bad(reason)));
        }
        Ok(())
    }
}
