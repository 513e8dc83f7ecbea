//! Who becomes a parent: the offspring are ranked, and the best μ of the pool are taken.

use nalgebra::Dim;

use super::offspring::{Offspring, Parents};
use crate::math::linalg::set_length;
use crate::math::order::sort_indices;

/// A member of the pool that parents are chosen from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) enum Member {
    /// One of the offspring, by its index.
    Child(usize),
    /// One of the last generation's parents, by its rank.
    OldParent(usize),
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Selection {
    /// The evaluated offspring, best first.
    pub ranked: Vec<usize>,
    /// Those of them that may be selected.
    pub contenders: Vec<usize>,
    /// The contenders and, under elitism, the old parents; best first.
    pub pool: Vec<Member>,
    /// At most μ; fewer where too few have a finite value.
    pub parents: Parents,
    /// Under elitism, the values of the parents before these, and their steps where the update
    /// needs those.
    pub old_parents: Parents,
}

impl Selection {
    /// Makes room, so that no generation allocates.
    pub fn reserve(&mut self, offspring: usize, mu: usize, n: usize) {
        self.ranked.reserve(offspring);
        self.contenders.reserve(offspring);
        self.pool.reserve(offspring + mu);
        let Parents { x, y, f, .. } = &mut self.parents;
        for (numbers, length) in [(x, mu * n), (y, mu * n), (f, mu), (&mut self.old_parents.f, mu)]
        {
            numbers.reserve_exact(length.saturating_sub(numbers.len()));
        }
    }

    /// Makes every child a contender, best first. Ties keep their order, and no value is NaN.
    pub fn rank(&mut self, f: &[f64]) {
        // Counting has no branch to mispredict, and beats sorting on small populations.
        if f.len() <= u64::BITS as usize {
            self.ranked.resize(f.len(), 0);
            self.contenders.resize(f.len(), 0);
            let mut taken = 0u64;
            for (index, &value) in f.iter().enumerate() {
                let better = f.iter().filter(|&&other| other < value).count();
                // Equal values before this one have taken the next places.
                let place = better + (taken >> better).trailing_ones() as usize;
                taken |= 1 << place;
                (self.ranked[place], self.contenders[place]) = (index, index);
            }
        } else {
            sort_indices(f, &mut self.ranked);
            self.contenders.clone_from(&self.ranked);
        }
    }

    /// Makes the contenders the pool.
    pub fn fill_pool(&mut self) {
        self.pool.clear();
        self.pool.extend(self.contenders.iter().copied().map(Member::Child));
    }

    /// Takes the best μ of the pool that have a finite value. Old parents move within the lists,
    /// since a second set could take 32 MB.
    pub fn take_parents(&mut self, n: impl Dim, offspring: &Offspring, mu: usize) {
        let (Parents { x, y, f, .. }, n) = (&mut self.parents, n.value());
        let values = self.pool.iter().take(mu).map(|it| it.value(offspring, &self.old_parents));
        f.clear();
        values.take_while(|&value| value != f64::INFINITY).for_each(|value| f.push(value));
        if x.len() != f.len() * n {
            set_length(x, f.len() * n);
            set_length(y, f.len() * n);
        }
        // An old parent's rank can only get worse, so from the back none is overwritten early.
        for (rank, &member) in self.pool[..f.len()].iter().enumerate().rev() {
            match member {
                Member::Child(index) => {
                    x[rank * n..][..n].copy_from_slice(&offspring.x[index * n..][..n]);
                    y[rank * n..][..n].copy_from_slice(&offspring.y[index * n..][..n]);
                }
                Member::OldParent(old) => {
                    x.copy_within(old * n..old * n + n, rank * n);
                    y.copy_within(old * n..old * n + n, rank * n);
                }
            }
        }
    }

    /// Takes those parents' z as well.
    #[inline(never)]
    pub fn take_parents_z(&mut self, n: usize, offspring: &Offspring) {
        let Parents { z, f, .. } = &mut self.parents;
        z.resize(f.len() * n, 0.0);
        for (rank, &member) in self.pool[..f.len()].iter().enumerate().rev() {
            match member {
                Member::Child(index) => {
                    z[rank * n..][..n].copy_from_slice(&offspring.z[index * n..][..n]);
                }
                Member::OldParent(old) => z.copy_within(old * n..old * n + n, rank * n),
            }
        }
    }
}

impl Member {
    /// Its f.
    #[inline]
    pub fn value(self, offspring: &Offspring, old_parents: &Parents) -> f64 {
        match self {
            Self::Child(index) => offspring.f[index],
            Self::OldParent(rank) => old_parents.f[rank],
        }
    }

    /// Its y; `None` for an old parent whose step was not kept.
    pub fn step<'a>(
        self,
        offspring: &'a Offspring,
        old_parents: &'a Parents,
        n: usize,
    ) -> Option<&'a [f64]> {
        let (steps, index) = match self {
            Self::Child(index) => (&offspring.y, index),
            Self::OldParent(rank) => (&old_parents.y, rank),
        };
        steps.get(index * n..(index + 1) * n)
    }
}
