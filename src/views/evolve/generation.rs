//! One generation of the GA: the parent and its offspring.

use evoscope_engine::structures::Genome;
use yew::prelude::*;

use super::genes::{gene_legend, genes, module_names};
use super::pane::{PaneContent, ViewState};
use super::picking;
use super::rows::{MEASURES, ert, paragraph, table, text};
use crate::draw::numbers::short;

const MOST_ROWS: usize = 24;
/// Of more offspring than that, only the rows that fit the pane are worth their layout time.
const FITTING_ROWS: usize = 12;

pub fn pane(view: &ViewState) -> PaneContent {
    let history = view.search.history();
    let past = &history[..view.search.shown()];
    let selected_fitness = |at: usize| past[at].offspring[past[at].selected].fitness;
    let (parent, parent_fitness, offspring, selected) = match (view.search.awaited(), past.last()) {
        (Some(brood), _) => {
            let result = |it: &Genome| (*it, view.session.results.cache.get(it.structure));
            let offspring: Vec<_> = brood.offspring.iter().map(result).collect();
            (brood.parent, past.len().checked_sub(1).map(selected_fitness), offspring, None)
        }
        (None, Some(now)) => {
            let offspring = now.offspring.iter().map(|it| (it.genome, Some(it.fitness))).collect();
            (now.parent, now.parent_fitness, offspring, Some(now.selected))
        }
        (None, None) => {
            let picture = paragraph("page-message", "Starting the workers…");
            return PaneContent { picture, help: MEASURES.to_owned(), ..PaneContent::default() };
        }
    };
    let line = |class, name: String, genome: Genome, fitness: Option<_>, lacking: &str| {
        let cells = vec![
            text(name),
            genes(view.modules(), genome.structure, parent.structure),
            text(fitness.map_or(lacking.to_owned(), ert)),
            text(fitness.map(|it| short(it.fce)).unwrap_or_default()),
            text(format!("{:.0}%", 100.0 * genome.rate())),
        ];
        view.pickable_row(class, genome.structure, cells)
    };
    let mut rows = vec![line("parent", "Parent".into(), parent, parent_fitness, "not run")];
    let shown = if offspring.len() > MOST_ROWS { FITTING_ROWS } else { MOST_ROWS };
    for (index, &(genome, fitness)) in offspring.iter().enumerate() {
        if Some(index) == selected {
            rows.push(line("selected", format!("{} ★", index + 1), genome, fitness, ""));
        } else if index < shown {
            rows.push(line("", (index + 1).to_string(), genome, fitness, "running…"));
        }
    }
    let cut = format!("The first {shown} of {} offspring, and the best.", offspring.len());
    let heads = vec![
        text("No."),
        module_names(view.modules()),
        text("ERT"),
        text("FCE"),
        text("Mutation rate"),
    ];
    let picture = html! {
        <>
            {table("structures brood", "Parent and offspring", heads, rows)}
            {(offspring.len() > MOST_ROWS).then(|| paragraph("hint", &cut))}
        </>
    };
    let mut legend = gene_legend(view.modules(), Some("mutated"));
    legend.push(html! { <li>{"★ the next parent"}</li> });
    let help = format!("{MEASURES} {}", picking::HELP);
    PaneContent { picture, legend, help, ..PaneContent::default() }
}
