//! A strided recurrence, arranged as the kernel reads it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::kernel::vector::BlockForm;

/// The words of a row, and the bytes of a plane.
pub const LANES: usize = 64;

/// The planes of a new row that are summed in registers at once.
const GROUP: usize = 4;

/// How to make a row from the `order` rows before it. An *offset* counts bytes from the oldest of those.
///
/// Invariant: each offset is that of a whole plane below [`reach`](Self::reach), and a group has `width` blocks for each term.
#[derive(Debug)]
pub struct Plan {
    pub(super) form: BlockForm,
    /// The bytes of a vector.
    pub(super) vector: usize,
    /// The bytes of a word, and the planes of a row, which are the next power of two.
    pub(super) size: usize,
    pub(super) planes: usize,
    pub(super) order: usize,
    /// Planes that share their blocks are added first. The sums go just after the new row.
    pub(super) sums: Vec<Vec<u32>>,
    pub(super) groups: Vec<Group>,
    /// The planes of a group.
    pub(super) width: usize,
}

#[derive(Debug, Default)]
pub(super) struct Group {
    /// For each plane of the group, the planes that are added to it as they are.
    pub plain: [Vec<u32>; GROUP],
    /// The planes that are multiplied.
    pub terms: Vec<u32>,
    pub blocks: Vec<u8>,
}

impl Plan {
    /// Entry 8 (j `size` + k) + b of `columns` is the new word if only bit b of byte k of word j is set.
    pub fn new(columns: &[u128], size: usize, (form, vector): (BlockForm, usize)) -> Self {
        let (planes, order) = (size.next_power_of_two(), columns.len() / (8 * size));
        assert!(
            (1..=16).contains(&size) && order > 0 && columns.len() == 8 * size * order && order < 1 << 16
        );
        let width = planes.min(GROUP);
        let groups = (0..size.div_ceil(width)).map(|_| Group::default()).collect();
        let mut plan = Self { form, vector, size, planes, order, sums: Vec::new(), groups, width };
        let mut sharing = BTreeMap::<&[u128], Vec<u32>>::new();
        for (index, columns) in
            columns.chunks(8).enumerate().filter(|plane| plane.1.iter().any(|&column| column != 0))
        {
            let offset = ((index / size * planes + index % size) * LANES) as u32;
            match (0..size).find(|byte| (0..8).all(|bit| columns[bit] == 1 << (8 * byte + bit))) {
                Some(byte) => plan.groups[byte / width].plain[byte % width].push(offset),
                None => sharing.entry(columns).or_default().push(offset),
            }
        }
        // The newest planes come last, since they may not be ready.
        let mut terms: Vec<(&[u128], Vec<u32>)> = sharing.into_iter().collect();
        terms.sort_unstable_by_key(|term| term.1[term.1.len() - 1]);
        for (columns, sources) in terms {
            let offset = if let [only] = sources[..] { only } else { plan.reach() as u32 };
            plan.sums.extend((sources.len() > 1).then_some(sources));
            for (group, first) in plan.groups.iter_mut().zip((0..).step_by(width)) {
                let blocks = (first..first + width)
                    .map(|byte| core::array::from_fn(|bit| (columns[bit] >> (8 * byte)) as u8));
                if blocks.clone().any(|block| block != [0; 8]) {
                    group.terms.push(offset);
                    group.blocks.extend(blocks.flat_map(|block| form.encode(block)));
                }
            }
        }
        plan
    }

    /// The bytes of the planes of a row.
    pub(super) fn row(&self) -> usize {
        self.planes * LANES
    }

    /// The bytes that making a row touches.
    pub(super) fn reach(&self) -> usize {
        (self.order + 1) * self.row() + self.sums.len() * LANES
    }

    /// The bytes of the words that the lanes start from.
    pub fn start_bytes(&self) -> usize {
        self.order * LANES * self.size
    }

    /// About the cycles for a word.
    pub fn cost(&self) -> f32 {
        let blocks: usize = self.groups.iter().map(|group| group.terms.len() * self.width).sum();
        let added: usize =
            self.groups.iter().flat_map(|group| &group.plain).chain(&self.sums).map(Vec::len).sum();
        // Words whose size is no power of two are copied one by one.
        let copying = if self.size == self.planes { 0.0 } else { 2.0 };
        block_cost(blocks + added / 2 + 2 * self.planes, (self.form, self.vector)) + copying
    }
}

/// About the cycles for a word, if a row takes so many products.
pub fn block_cost(blocks: usize, (form, vector): (BlockForm, usize)) -> f32 {
    blocks as f32 * if form == BlockForm::Rows { 0.65 } else { 1.05 } / vector as f32
}
