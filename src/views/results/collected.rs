//! Takes in the contenders that "Add to an experiment" has collected in other views.

use std::rc::Rc;

use evoscope_engine::experiment::{Contender, Plan};
use gloo_events::EventListener;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::parts::button;
use super::session::session;
use crate::browser::window;
use crate::widgets::add_to_experiment::{
    collect, collected_contenders, destination, forget_contenders, note_open_experiment,
};

#[derive(Clone, Properties, PartialEq)]
pub struct CollectedProps {
    pub plan: Rc<Plan>,
    /// Adds values of `with` to the link, and tells whether they were taken.
    pub add: Callback<Vec<String>, bool>,
}

/// Adds those that the plan lacks, and returns those that it refuses, which go on waiting.
fn take_in(CollectedProps { plan, add }: &CollectedProps, waiting: Vec<String>) -> Vec<String> {
    let (mut all, mut refused, mut message) = (plan.contenders().to_vec(), Vec::new(), None);
    for text in &waiting {
        match plan.try_contender(text) {
            Ok(new) => match all.iter().find(|it| it.settings == new.settings) {
                Some(twin) => {
                    message = message.or(Some(Ok(format!("{} takes part already.", twin.name))))
                }
                None => all.push(Contender { name: free_name(&all, new.name), ..new }),
            },
            Err(reason) => {
                message = Some(Err(format!("A collected contender cannot take part: {reason}.")));
                refused.push(text.clone());
            }
        }
    }
    let new = Vec::from_iter(all[plan.contenders().len()..].iter().map(Contender::to_text));
    if !new.is_empty() && !add.emit(new) {
        return waiting;
    }
    forget_contenders();
    refused.iter().cloned().for_each(collect);
    session().tell(message);
    refused
}

fn free_name(taken: &[Contender], name: String) -> String {
    let is_free = |name: &String| taken.iter().all(|it| it.name != *name);
    let numbered = (2..).map(|number| format!("{name} ({number})"));
    std::iter::once(name.clone()).chain(numbered).find(is_free).unwrap_or_default()
}

/// They join the experiment that was open when they were collected. Any other only offers them, as
/// a link must open the experiment that it names.
#[component]
pub fn Collected(props: &CollectedProps) -> Html {
    let waiting = use_state_eq(Vec::<String>::new);
    let latest = use_mut_ref(|| None);
    latest.replace(Some(props.clone()));
    let (setter, current) = (waiting.setter(), latest.clone());
    use_effect_with(props.plan.clone(), move |plan| {
        let (plan, is_open) = (plan.clone(), Rc::new(()));
        let still_open = Rc::downgrade(&is_open);
        let look = move || {
            let (link, setter) = (plan.settings().to_string(), setter.clone());
            let (current, still_open) = (current.clone(), still_open.clone());
            // At once, since the user may leave before storage answers.
            note_open_experiment(link.clone());
            spawn_local(async move {
                let (meant, collected) = (destination().await, collected_contenders().await);
                let props = current.borrow().clone().filter(|_| still_open.strong_count() > 0);
                let Some(props) = props else { return };
                let is_meant = meant == link && !collected.is_empty();
                setter.set(if is_meant { take_in(&props, collected) } else { collected });
            });
        };
        look();
        // They may have been collected in another tab.
        let listener = EventListener::new(&window(), "focus", move |_| look());
        move || drop((listener, is_open))
    });
    let (count, props, rest) = (waiting.len(), props.clone(), waiting.clone());
    let take = Callback::from(move |()| rest.set(take_in(&props, (*rest).clone())));
    let forget = Callback::from(move |()| {
        waiting.set(Vec::new());
        forget_contenders();
    });
    html! {
        if count > 0 {
            <div class="results-buttons">
                <span>{format!("{count} collected from runs")}</span>
                {button("Add", "Adds them to this experiment's contenders.", take)}
                {button("Forget", "Drops them.", forget)}
            </div>
        }
    }
}
