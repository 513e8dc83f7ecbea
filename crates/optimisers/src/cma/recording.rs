//! Copies a generation's intermediate results into the strategy's recorder, if it has one. Nothing
//! here changes the run.

use super::covariance::Covariance;
use super::distribution::Distribution;
use super::modules::matrix::Matrix;
use super::record::{
    Event, Fate, Probes, Record, Recorder, RootChange, State, Sums, Survivor, Update,
};
use super::record::{LISTED_PARENTS, LISTED_POINTS, LISTED_STEPS, Redraw, Rejection, ValleyTest};
use super::selection::Member;
use super::strategy::Strategy;
use crate::interface::watch::first_rows;
use crate::math::Eigen;
use crate::math::linalg::{add_scaled, dot};

impl Strategy {
    /// Roughly what a record's matrices take, with the terms of the update.
    pub fn recorded_matrix_bytes(&self) -> usize {
        let matrix = self.options.modules.matrix;
        let rows = if matrix.is_root() { 4 } else { 2 } * self.matrix_rows();
        // Beside a diagonal, the record's other vectors are what counts.
        let rows = rows + if matrix.is_linear() { 16 } else { 0 };
        8 * self.mean().len()
            * (rows + self.parameters.sizes.lambda.min(self.most_unsummed_terms()))
    }

    fn matrix_rows(&self) -> usize {
        if self.options.modules.matrix.is_linear() { 1 } else { self.mean().len() }
    }

    /// More terms take more room than their [`Sums`] and the listed ones.
    fn most_unsummed_terms(&self) -> usize {
        2 * self.matrix_rows() + 1 + LISTED_STEPS + LISTED_PARENTS
    }
}

/// How far a generation got.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Reached {
    /// Too few offspring have a value to select from.
    Evaluation,
    /// Parents were selected, but none has a finite value or TPA's probes are missing.
    Selection,
    Update,
}

#[inline]
pub(super) fn record_sampling(strategy: &mut Strategy, threshold: Option<f64>) {
    write(strategy, |strategy, recorder| {
        recorder.snapshot.mean = strategy.mean().to_vec();
        recorder.snapshot.record = Some(sampling(strategy, recorder, threshold));
    });
}

pub(super) fn record_redraw(strategy: &mut Strategy, child: usize, cause: Rejection) {
    write(strategy, |strategy, recorder| {
        recorder.redraw_counts[cause as usize] += 1;
        if child < recorder.coverage.samples && recorder.redrawn.last() != Some(&child) {
            recorder.redrawn.push(child);
        }
        if recorder.redraws.len() < LISTED_POINTS.min(recorder.coverage.samples) {
            let n = strategy.mean().len();
            recorder
                .redraws
                .push(Redraw { x: strategy.offspring.x[child * n..][..n].to_vec(), cause });
        }
    });
}

/// The point of the hill–valley test that has just been given the value `f`.
pub(super) fn record_valley_point(strategy: &mut Strategy, f: f64) {
    write(strategy, |Strategy { repel, .. }, Recorder { snapshot, coverage, .. }| {
        let (Some(test), Some(record)) = (&repel.test, &mut snapshot.record) else { return };
        if snapshot.f.len() < coverage.points {
            snapshot.points.extend(&test.point);
        }
        snapshot.f.push(f);
        let recorded = record.valley_test.get_or_insert_with(|| ValleyTest {
            ends: [repel.archive[test.nearest].x.clone(), repel.best_x.clone()],
            ceiling: test.ceiling,
            points: Vec::new(),
            f: Vec::new(),
        });
        recorded.points.extend(&test.point);
        recorded.f.push(f);
    });
}

#[inline]
pub(super) fn record_outcome(strategy: &mut Strategy, reached: Reached) {
    write(strategy, |strategy, recorder| outcome(strategy, recorder, reached));
}

#[inline]
pub(super) fn record_event(strategy: &mut Strategy, event: Option<Event>) {
    write(strategy, |_, recorder| {
        recorder.snapshot.record.iter_mut().for_each(|it| it.event = event)
    });
}

#[inline]
fn write(strategy: &mut Strategy, change: impl FnOnce(&Strategy, &mut Recorder)) {
    if let Some(mut recorder) = strategy.recorder.0.take() {
        change(strategy, &mut recorder);
        strategy.recorder.0 = Some(recorder);
    }
}

#[inline(never)]
fn sampling(strategy: &Strategy, recorder: &mut Recorder, threshold: Option<f64>) -> Record {
    let Strategy { distribution, parameters, offspring, repel, step_memory, .. } = strategy;
    let (samples, n) = (recorder.coverage.samples, strategy.mean().len());
    let mut before = state(distribution, recorder.has_matrices);
    if !recorder.has_matrices {
        (before.covariance, before.axes, before.root) = Default::default();
    }
    let listed = LISTED_POINTS.min(samples);
    Record {
        modules: strategy.options.modules,
        sizes: parameters.sizes,
        rates: parameters.rates,
        age: strategy.since_restart.generations,
        before,
        threshold,
        z: first_rows(&offspring.z, samples, n).to_vec(),
        sigmas: offspring.sigmas.clone(),
        redraws: std::mem::take(&mut recorder.redraws),
        redraw_counts: recorder.redraw_counts,
        redrawn: std::mem::take(&mut recorder.redrawn),
        archive: repel.archive[repel.archive.len().saturating_sub(listed)..].to_vec(),
        archived: repel.archive.len(),
        last_points: first_rows(&step_memory.last_x, samples, n).to_vec(),
        last_f: first_rows(&step_memory.last_f, samples, 1).to_vec(),
        drawn: first_rows(&offspring.x, samples, n).to_vec(),
        final_lengths: Vec::new(),
        placed: Vec::new(),
        fates: vec![Fate::Skipped; parameters.sizes.offspring],
        survivors: Vec::new(),
        probes: None,
        update: None,
        valley_test: None,
        event: None,
    }
}

/// A root always gets its matrices. Its own axes can be many generations old, so they are found anew.
fn state(distribution: &Distribution, has_matrices: bool) -> State {
    let matrix = |rows: &[f64]| if has_matrices { rows.to_vec() } else { Vec::new() };
    let (mut lengths, mut root) = (distribution.c.lengths().to_vec(), Vec::new());
    let (covariance, axes) = match &distribution.c {
        Covariance::Full(c) => (matrix(&c.matrix), matrix(&c.eigen.vectors)),
        Covariance::Diagonal(c) => (matrix(&c.variances), Vec::new()),
        Covariance::Root(c) => {
            let (covariance, mut eigen) = (c.covariance(), Eigen::identity(lengths.len()));
            eigen.decompose_any_size(&covariance, lengths.len());
            // Rounding can take an eigenvalue this far below the largest to 0 or beyond.
            let least = f64::EPSILON * f64::EPSILON * eigen.values.iter().sum::<f64>();
            lengths = eigen.values.iter().map(|value| value.max(least).sqrt()).collect();
            root.clone_from(&c.columns);
            (covariance, eigen.vectors)
        }
    };
    State {
        sigma: distribution.sigma,
        is_diagonal: matches!(distribution.c, Covariance::Diagonal(_)),
        covariance,
        axes,
        root,
        lengths,
        p_c: distribution.p_c.clone(),
        p_sigma: distribution.p_sigma.clone(),
    }
}

#[inline(never)]
fn outcome(strategy: &Strategy, recorder: &mut Recorder, reached: Reached) {
    let (&mut Recorder { ref mut snapshot, coverage, has_matrices, .. }, n) =
        (recorder, strategy.mean().len());
    let ((points, f), (probes, probe_f)) = (strategy.last_offspring(), strategy.last_probes());
    snapshot.points = [
        first_rows(points, coverage.points, n),
        first_rows(probes, coverage.points.saturating_sub(f.len()), n),
    ]
    .concat();
    snapshot.f = [f, probe_f].concat();
    let Some(record) = &mut snapshot.record else { return };
    record.placed = strategy.offspring.x[..record.drawn.len()].to_vec();
    let final_z = strategy.offspring.z.chunks_exact(n).take_while(|_| coverage.samples > 0);
    record.final_lengths = final_z.map(|z| dot(z, z).sqrt()).collect();
    record.fates[..f.len()].fill(Fate::Rejected);
    if reached >= Reached::Selection {
        mark_selection(strategy, record);
    }
    record.probes = <[f64; 2]>::try_from(probe_f).ok().map(|f| Probes {
        points: probes.to_vec(),
        f,
        signal: strategy.tpa.signal,
    });
    if reached == Reached::Update {
        record.update = Some(update(strategy, has_matrices, coverage.samples));
        if record.modules.matrix != Matrix::Xnes {
            mark_repelling(strategy, record);
        }
    }
}

fn mark_selection(strategy: &Strategy, record: &mut Record) {
    let (Strategy { selection, offspring, .. }, n) = (strategy, strategy.mean().len());
    record.fates[..offspring.f.len()].fill(Fate::PairLoser);
    selection.contenders.iter().for_each(|&child| record.fates[child] = Fate::Rejected);
    // Survivors come by rank, so the same share of them is taken at even steps.
    let step = record.fates.len().checked_div(record.covered());
    let parents = selection.parents.x.chunks_exact(n).zip(&selection.parents.f);
    for (rank, (&member, (x, &f))) in selection.pool.iter().zip(parents).enumerate() {
        match member {
            Member::Child(child) => record.fates[child] = Fate::Selected(rank),
            Member::OldParent(old) => {
                let is_covered = step.is_some_and(|step| old.is_multiple_of(step));
                let x = if is_covered { x.to_vec() } else { Vec::new() };
                record.survivors.push(Survivor { x, f, rank });
            }
        }
    }
}

/// The negative terms follow the order of the ranking, so one pass matches them to offspring.
fn mark_repelling(strategy: &Strategy, record: &mut Record) {
    let (Strategy { selection, offspring, .. }, n) = (strategy, strategy.mean().len());
    let directions = strategy.distribution.terms.directions.chunks_exact(n);
    let mut pool = selection.pool.iter();
    for direction in directions.skip(1 + selection.parents.f.len()) {
        let has_this_step =
            |member: &&Member| member.step(offspring, &selection.old_parents, n) == Some(direction);
        if let Some(&Member::Child(child)) = pool.find(has_this_step)
            && record.fates[child] == Fate::Rejected
        {
            record.fates[child] = Fate::Repelling;
        }
    }
}

fn update(strategy: &Strategy, has_matrices: bool, samples: usize) -> Update {
    let Strategy { distribution, parameters, fewer_weights, .. } = strategy;
    let (parents, terms, n) =
        (&strategy.selection.parents, &distribution.terms, distribution.m.len());
    let all_parents = parents.f.len() == parameters.sizes.mu;
    let is_summed = terms.coefficients.len() - 1 > samples.max(strategy.most_unsummed_terms());
    let listed = if is_summed { 1 + LISTED_STEPS } else { usize::MAX };
    let if_covered = |count: usize| if has_matrices { count } else { 0 };
    Update {
        weights: if all_parents { &parameters.weights } else { fewer_weights }.w.clone(),
        mean: distribution.m.clone(),
        sigma: distribution.sigma,
        step_change: strategy.step_memory.change,
        offspring_weights: strategy.offspring.v.clone(),
        p_c: distribution.p_c.clone(),
        p_sigma: distribution.p_sigma.clone(),
        h_sigma: distribution.h_sigma,
        kept: terms.kept,
        covariance: match &distribution.c {
            Covariance::Root(c) if has_matrices => c.covariance(),
            _ => Vec::new(),
        },
        root_change: root_change(distribution).filter(|_| has_matrices),
        coefficients: terms.coefficients.clone(),
        directions: first_rows(&terms.directions, if_covered(listed), n).to_vec(),
        sums: (is_summed && has_matrices).then(|| sums(strategy)),
        best_parents: first_rows(&parents.x, if_covered(LISTED_PARENTS), n).to_vec(),
    }
}

fn root_change(Distribution { c, terms, m, .. }: &Distribution) -> Option<Box<RootChange>> {
    let (Covariance::Root(root), n) = (c, m.len()) else { return None };
    let mut change = Box::<RootChange>::default();
    for (i, j) in (0..n.min(3)).flat_map(|i| (0..n.min(3)).map(move |j| (i, j))) {
        let each_term = terms.coefficients.iter().zip(terms.whitened.chunks_exact(n));
        let sum: f64 = each_term.map(|(coefficient, z)| coefficient * z[i] * z[j]).sum();
        change.t[i][j] = sum + if i == j { terms.kept - 1.0 } else { 0.0 };
        change.root[i][j] = root.columns[j * n + i];
    }
    Some(change)
}

fn sums(strategy: &Strategy) -> Sums {
    let (terms, n) = (&strategy.distribution.terms, strategy.mean().len());
    let first_negative = 1 + strategy.selection.parents.f.len();
    let is_diagonal = strategy.options.modules.matrix.is_linear();
    let mut matrices = [(); 2].map(|()| vec![0.0; n * strategy.matrix_rows()]);
    let each_term = terms.coefficients.iter().zip(terms.directions.chunks_exact(n));
    for (term, (coefficient, y)) in each_term.enumerate().skip(1) {
        let matrix = &mut matrices[usize::from(term >= first_negative)];
        if is_diagonal {
            matrix.iter_mut().zip(y).for_each(|(entry, y)| *entry += coefficient * y * y);
        } else {
            let rows = matrix.chunks_exact_mut(n).enumerate();
            rows.for_each(|(i, row)| add_scaled(&mut row[..=i], coefficient * y[i], y));
        }
    }
    for matrix in matrices.iter_mut().filter(|_| !is_diagonal) {
        (0..n).for_each(|i| (0..i).for_each(|j| matrix[j * n + i] = matrix[i * n + j]));
    }
    let [rank_mu, active] = matrices;
    let first_negative = first_rows(&terms.directions[first_negative * n..], LISTED_PARENTS, n);
    Sums { rank_mu, active, first_negative: first_negative.to_vec() }
}
