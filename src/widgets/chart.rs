//! A chart with its legend, values on hover, and the same data as a table.

use std::rc::Rc;

use yew::prelude::*;

use super::hooks::{Shared, use_canvas};
use super::icons::{Icon, icon_button, swatch};
use super::veil::Veil;
use crate::draw::chart::{ChartData, Layout, Series, Stroke, Tile, plot_on_canvas};
use crate::draw::marks::{Glyph, Marker, Style};
use crate::draw::numbers::{short, significant};

const MOST_ROWS_A_SERIES: usize = 25;

#[derive(Properties, PartialEq)]
pub struct ChartProps {
    pub data: Shared<ChartData>,
    /// The x of the playhead; what lies beyond it is veiled.
    #[prop_or_default]
    pub cursor: Option<f64>,
    /// Hears the x of the point nearest to a click.
    #[prop_or_default]
    pub on_pick: Callback<f64>,
    /// Whether the legend only names the series. Otherwise its entries switch them.
    #[prop_or_default]
    pub plain_legend: bool,
    /// The names that are switched off, and who hears of a switch, where the chart is not to keep
    /// them itself.
    #[prop_or_default]
    pub switches: Option<(Vec<String>, Callback<String>)>,
    /// More buttons beside the title; they are given the data that the legend leaves on.
    #[prop_or_default]
    pub actions: Option<Callback<Shared<ChartData>, Html>>,
}

/// The series and the point nearest to the pointer.
fn nearest<'a>(
    data: &'a ChartData,
    layout: &Layout,
    event: &MouseEvent,
) -> Option<(&'a Series, (f64, f64))> {
    let pointer = (f64::from(event.offset_x()), f64::from(event.offset_y()));
    let distance = |point: (f64, f64)| {
        let (x, y) = layout.place(point);
        (x - pointer.0).hypot((y - pointer.1) / 3.0)
    };
    let points = data
        .series
        .iter()
        .flat_map(|series| series.points.iter().map(move |&point| (series, point)));
    let measured = points.map(|found| (distance(found.1), found)).filter(|it| !it.0.is_nan());
    measured.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
}

/// What the heat map says under the pointer, and where.
fn tile_under(
    data: &ChartData,
    layout: &Layout,
    event: &MouseEvent,
) -> Option<(String, (f64, f64))> {
    let (x, y) = (f64::from(event.offset_x()), f64::from(event.offset_y()));
    data.series.iter().find_map(|series| {
        let tile = series.tiles.iter().find(|Tile { x: across, y: up, .. }| {
            let [low, high] = [(across.0, up.0), (across.1, up.1)].map(|it| layout.place(it));
            (low.0..high.0).contains(&x) && (high.1..low.1).contains(&y)
        })?;
        Some((format!("{}: {}%", series.name, short(100.0 * tile.share)), (x, y)))
    })
}

#[component]
pub fn Chart(props: &ChartProps) -> Html {
    let own = use_state_eq(Vec::<String>::new);
    let (hidden, switch) = props.switches.clone().unwrap_or_else(|| {
        let hidden = (*own).clone();
        let switch = move |name: String| {
            let others = own.iter().filter(|it| **it != name).cloned();
            own.set(others.chain((!own.contains(&name)).then(|| name.clone())).collect());
        };
        (hidden, switch.into())
    });
    let as_table = use_state_eq(|| false);
    let layout = use_state_eq(|| None::<Layout>);
    let hover = use_state_eq(|| None::<(String, (f64, f64))>);
    let shown = use_memo((props.data.clone(), hidden.clone()), |(data, hidden)| {
        let mut data = data.clone();
        if !hidden.is_empty() {
            Rc::make_mut(&mut data.0).series.retain(|series| !hidden.contains(&series.name));
        }
        data
    });
    let canvas = {
        let (shown, layout) = ((*shown).clone(), layout.setter());
        use_canvas(shown.clone(), move |canvas, palette| {
            layout.set(plot_on_canvas(canvas, &shown, palette, |_| true))
        })
    };

    let onmousemove = {
        let (shown, layout, hover) = (shown.clone(), layout.clone(), hover.setter());
        move |event: MouseEvent| {
            hover.set(layout.as_ref().and_then(|layout| {
                if let Some(reading) = tile_under(&shown, layout, &event) {
                    return Some(reading);
                }
                let (series, (x, y)) = nearest(&shown, layout, &event)?;
                let name = if series.name.is_empty() { &shown.y.label } else { &series.name };
                Some((format!("{name}: {} at {}", short(y), short(x)), layout.place((x, y))))
            }));
        }
    };
    let onclick = {
        let (shown, layout, on_pick) = (shown.clone(), layout.clone(), props.on_pick.clone());
        move |event: MouseEvent| {
            if let Some((_, (x, _))) =
                layout.as_ref().and_then(|layout| nearest(&shown, layout, &event))
            {
                on_pick.emit(x);
            }
        }
    };
    let onmouseleave = {
        let hover = hover.setter();
        move |_| hover.set(None)
    };
    let switch_table = {
        let as_table = as_table.clone();
        Callback::from(move |_| as_table.set(!*as_table))
    };

    let data = &props.data;
    let description = format!("Chart of {} against {}", data.y.label, data.x.label);
    let table_label = if *as_table { "Show as a chart" } else { "Show as a table" };
    html! {
        <figure class="chart">
            <figcaption>
                <strong>{&data.title}</strong>
                {legend(data, &hidden, &switch, props.plain_legend)}
                <span class="chart-actions">
                    {props.actions.as_ref().map(|actions| actions.emit((*shown).clone()))}
                    {icon_button(Icon::TABLE, table_label, switch_table)}
                </span>
            </figcaption>
            <div class="chart-area">
                <canvas ref={canvas} role="img" aria-label={description} {onmousemove} {onmouseleave} {onclick} />
                if let Some((layout, cursor)) = (*layout).clone().zip(props.cursor) {
                    <Veil data={(*shown).clone()} {layout} {cursor} />
                }
                if let Some((text, (x, y))) = &*hover {
                    <div class="chart-point" style={format!("left:{x}px;top:{y}px")} />
                    <div class="chart-reading">{text}</div>
                }
                if *as_table {
                    {table(&shown)}
                }
            </div>
        </figure>
    }
}

fn legend(data: &ChartData, hidden: &[String], switch: &Callback<String>, is_plain: bool) -> Html {
    let entries = data.legend();
    let entry = |series: &&Series| {
        let (name, on) = (series.name.clone(), !hidden.contains(&series.name));
        let onclick = switch.reform(move |_| name.clone());
        let glyph =
            series.marker.map_or(Glyph::Line, |shape| Glyph::Dot(Marker::solid(shape, 4.0)));
        let width = if series.stroke == Stroke::Thin { 1.0 } else { 2.0 };
        let style =
            Style { dashed: series.stroke == Stroke::Dashed, ..Style::new(series.ink).wide(width) };
        let content = if series.tiles.is_empty() {
            html! { <>{swatch(glyph, style)}{&series.name}</> }
        } else {
            let darkest = format!("{:.0}%", 100.0 * data.darkest_share());
            let style = format!("color:{};opacity:{}", series.ink.css(), Tile::DARKEST);
            html! { <>{format!("{}: 0", series.name)}<i class="chart-ramp" {style} />{darkest}</> }
        };
        html! {
            if is_plain {
                <span>{content}</span>
            } else {
                <button type="button" aria-pressed={on.to_string()} {onclick}>{content}</button>
            }
        }
    };
    let entries = entries.iter().filter(|_| entries.len() > 1 || !hidden.is_empty());
    html! { <span class="chart-legend">{for entries.map(entry)}</span> }
}

fn table(data: &ChartData) -> Html {
    let rows = data.series.iter().flat_map(|series| {
        let (count, every) =
            (series.points.len(), series.points.len().div_ceil(MOST_ROWS_A_SERIES).max(1));
        let kept = series
            .points
            .iter()
            .enumerate()
            .filter(move |(index, _)| index % every == 0 || index + 1 == count);
        kept.map(move |(_, &(x, y))| html! {
            <tr><td>{&series.name}</td><td>{significant(x, 6)}</td><td>{significant(y, 4)}</td></tr>
        })
    });
    html! {
        <div class="chart-table" tabindex="0" role="group" aria-label={format!("{} as a table", data.title)}>
            <table>
                <thead><tr><th>{"series"}</th><th>{&data.x.label}</th><th>{&data.y.label}</th></tr></thead>
                <tbody>{for rows}</tbody>
            </table>
        </div>
    }
}
