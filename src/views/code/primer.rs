//! What `problem` offers, in the charts' place until there is a run.

use yew::prelude::*;

const ENTRIES: [(&str, &str); 5] = [
    ("problem(x)", "f of a point, or of a batch: one generation"),
    ("problem.meta_data.n_variables", "the dimension"),
    ("problem.bounds.lb, .ub", "the corners of the box"),
    ("problem.state.evaluations", "the count; the budget ends the run"),
    ("problem.show(mean, C, sigma)", "draws your distribution, if you like"),
];

pub fn primer() -> Html {
    let entry = |(call, meaning)| html! { <><dt><code>{call}</code></dt><dd>{meaning}</dd></> };
    html! {
        <figure class="panel code-primer">
            <figcaption>{"What your code can use"}</figcaption>
            <dl>{for ENTRIES.map(entry)}</dl>
        </figure>
    }
}
