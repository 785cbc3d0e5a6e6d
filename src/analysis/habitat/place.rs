//! What is asked, and where: a landscape and a release, from a shape or from a painting.

use crate::lattice::{Land, Lattice, Random, grid::Grid};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Question {
    /// Does a full patch in open land spread?
    Release,
    /// Does a full patch in lethal land last?
    Reserve,
    /// Does a population at the left reach the right?
    Crossing,
}

/// The shape of the patch. Its size is a width in sites.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outline {
    Disc,
    Strip,
    /// As many as the disc holds, anywhere.
    Scatter,
    /// The disc's area, as four of half its width.
    Pieces,
    Painted,
}

/// Rows of characters, stretched to fit the lattice. With no rows it is blank.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Painting(pub Vec<String>);

const MARKS: [(Land, u8); 4] = [
    (Land::Good, b'.'),
    (Land::Wall, b'#'),
    (Land::Lethal, b'x'),
    (Land::Culled, b'c'),
];

impl Painting {
    fn of(lattice: &Lattice, marks: impl Iterator<Item = u8>) -> Self {
        let marks: Vec<u8> = marks.collect();
        let rows = marks
            .chunks(lattice.width())
            .map(|row| row.iter().copied().map(char::from).collect());
        Self(if marks.iter().all(|&mark| mark == b'.') {
            Vec::new()
        } else {
            rows.collect()
        })
    }

    fn marks(&self, lattice: &Lattice) -> impl Iterator<Item = u8> {
        let (width, height) = (lattice.width(), lattice.height());
        let share = |at: usize, of: usize, to: usize| (at as u64 * to as u64 / of as u64) as usize;
        (0..lattice.sites()).map(move |site| {
            let row = self
                .0
                .get(share(site / width, height, self.0.len()))
                .map_or(&[][..], |row| row.as_bytes());
            row.get(share(site % width, width, row.len()))
                .copied()
                .unwrap_or(b'.')
        })
    }
}

/// The land of each site, and whether it is occupied at the start.
#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub lattice: Lattice,
    pub land: Vec<Land>,
    pub released: Vec<bool>,
}

/// The sites of the patch. A disc or a strip gets the number of sites that its area is worth, nearest first.
fn patch(lattice: &Lattice, question: Question, outline: Outline, size: f64) -> Vec<bool> {
    let ((width, height), pitch) = (lattice.extent(), lattice.shape().row_pitch());
    let (outline, middle) = if question == Question::Crossing {
        (Outline::Strip, 0.0)
    } else {
        (outline, 0.5 * width)
    };
    let area = if outline == Outline::Strip {
        size * lattice.height() as f64
    } else {
        std::f64::consts::FRAC_PI_4 * size * size / pitch
    };
    let mut random = Random::new(0, 0);
    let rank = |site: usize| {
        let (x, y) = (
            lattice.centre(site).0 - middle,
            lattice.centre(site).1 - 0.5 * height,
        );
        let rank = match outline {
            Outline::Disc | Outline::Painted => x * x + y * y,
            // What is left over after whole columns is spread along the strip.
            Outline::Strip => x.abs() + 0.1 * random.uniform(),
            Outline::Scatter => random.uniform(),
            Outline::Pieces => (x.abs() - 0.25 * width).powi(2) + (y.abs() - 0.25 * height).powi(2),
        };
        (rank, site)
    };
    let (mut ranked, mut is_inside): (Vec<(f64, usize)>, _) = (
        (0..lattice.sites()).map(rank).collect(),
        vec![false; lattice.sites()],
    );
    ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    ranked
        .iter()
        .take(area.round() as usize)
        .for_each(|&(_, site)| is_inside[site] = true);
    is_inside
}

impl Board {
    /// `paintings` are of the land and of the release.
    pub fn new(
        lattice: Lattice,
        question: Question,
        outline: Outline,
        size: f64,
        paintings: [&Painting; 2],
    ) -> Self {
        let kind = |mark: u8| {
            MARKS
                .iter()
                .find(|known| known.1 == mark)
                .map_or(Land::Good, |known| known.0)
        };
        let mut land: Vec<Land> = paintings[0].marks(&lattice).map(kind).collect();
        let patch = match (outline, question) {
            (Outline::Painted, Question::Reserve) => vec![true; land.len()],
            (Outline::Painted, _) => paintings[1]
                .marks(&lattice)
                .map(|mark| mark != b'.')
                .collect(),
            _ => patch(&lattice, question, outline, size),
        };
        for (land, _) in land.iter_mut().zip(&patch).filter(|(land, inside)| {
            question == Question::Reserve && !**inside && **land != Land::Wall
        }) {
            *land = Land::Lethal;
        }
        let released = land
            .iter()
            .zip(patch)
            .map(|(land, inside)| inside && land.is_habitable())
            .collect();
        Self {
            lattice,
            land,
            released,
        }
    }

    pub fn painted_land(&self) -> Painting {
        Painting::of(
            &self.lattice,
            self.land.iter().map(|&land| MARKS[land as usize].1),
        )
    }

    pub fn painted_release(&self) -> Painting {
        Painting::of(
            &self.lattice,
            self.released
                .iter()
                .map(|&is_released| if is_released { b'o' } else { b'.' }),
        )
    }

    /// The number of sites that the release can get to.
    pub fn reach(&self) -> usize {
        let grid = Grid::new(self.lattice);
        let (mut is_open, mut edge, mut count) = (vec![false; grid.slots], Vec::new(), 0);
        for (site, slot) in grid.site_slots().enumerate() {
            is_open[slot] = self.land[site].is_habitable() && !self.released[site];
            edge.extend(self.released[site].then_some(slot));
        }
        while let Some(slot) = edge.pop() {
            count += 1;
            let beside = grid.offsets[..self.lattice.shape().directions()]
                .iter()
                .map(|&offset| grid.neighbour(slot, offset));
            edge.extend(beside.filter(|&other| std::mem::take(&mut is_open[other])));
        }
        count
    }

    /// The habitable sites of the fifth at the right, which a crossing has to reach.
    pub fn far_side(&self) -> Vec<u32> {
        let is_far = |&site: &usize| {
            5 * (site % self.lattice.width()) >= 4 * self.lattice.width()
                && self.land[site].is_habitable()
        };
        (0..self.land.len())
            .filter(is_far)
            .map(|site| site as u32)
            .collect()
    }
}
