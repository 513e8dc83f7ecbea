//! Saves a plot as a picture that is fit to print, or as its data.

use std::rc::Rc;

use evoscope_engine::link::Word;
use evoscope_engine::table::page::GENERATION;
use evoscope_engine::table::results_view::{FIGURE, FIGURE_WIDTH, Width};
use evoscope_jobs::experiment::{Content, Query, Shown};
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use plotters_svg::SVGBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::session::session;
use crate::browser::document;
use crate::browser::files::{png_bytes, save_bytes};
use crate::draw::Palette;
use crate::draw::chart::{ChartData, Print};
use crate::draw::metadata::{self, Metadata};
use crate::shell::{Link, Page, address};
use crate::widgets::{Part, Select, Shared};

const CSS_PIXELS_PER_MM: f64 = 96.0 / 25.4;
/// 600 dots an inch. An SVG needs them too, as plotters rounds to whole units.
const DENSITY: f64 = 600.0 / 96.0;

/// The buttons for a chart's `actions`. `data` is what the legend leaves on.
pub fn downloads(link: &Link, query: &Query, shown: &Rc<Shown>, data: Shared<ChartData>) -> Html {
    let name = format!("{}-{}", session().stem(), query.figure);
    let width: Width = link.read(|reader| reader.value(&FIGURE_WIDTH));
    let picture = |is_svg: bool| {
        let (link, query, shown, data) = (link.clone(), query.clone(), shown.clone(), data.clone());
        let name = name.clone();
        Callback::from(move |()| {
            if save_picture(&name, is_svg, width, &data, &shown, source(&link, &query)).is_none() {
                tell_of_failure();
            }
        })
    };
    let (asked, file) = (query.clone(), name.clone());
    let save_data = Callback::from(move |()| session().save_data(asked.clone(), file.clone()));
    let button = |(format, save): (&'static str, Callback<()>)| {
        let label = format!("Download as {format}");
        html! {
            <button type="button" class="chart-download" aria-label={label.clone()} title={label}
                onclick={save.reform(drop)}>{format}</button>
        }
    };
    let (link, chosen) = (link.clone(), Width::ALL.iter().position(|&it| it == width));
    let on_choose = move |index: usize| link.set(&FIGURE_WIDTH, Width::ALL[index]);
    let options = vec![AttrValue::from("Column width"), "Page width".into()];
    html! {
        <Part name="downloads">
            <label class="chart-width" title={FIGURE_WIDTH.help}>
                <span class="visually-hidden">{FIGURE_WIDTH.label}</span>
                <Select id="field-figure-width" {options} {chosen} {on_choose} />
            </label>
            {for [("SVG", picture(true)), ("PNG", picture(false)), ("CSV", save_data)].map(button)}
        </Part>
    }
}

/// The address that runs the experiment to its end and shows this figure, on a page of its own.
fn source(link: &Link, query: &Query) -> String {
    let mut settings = link.shown().with(FIGURE.name, query.figure).with(GENERATION.name, "end");
    Page::SETTINGS.iter().for_each(|setting| settings.remove(setting.name));
    let address = address::url_of(&settings);
    let page = address.split(['?', '#']).next().unwrap_or_default();
    // A path on the author's disk has no place in a paper.
    let page =
        if page.starts_with("file:") { page.rsplit('/').next().unwrap_or(page) } else { page };
    format!("{page}#{settings}")
}

/// `None` if the browser gives no canvas for it.
fn save_picture(
    name: &str,
    is_svg: bool,
    width: Width,
    data: &ChartData,
    shown: &Shown,
    source: String,
) -> Option<()> {
    let Content::Plot(plot) = &shown.content else { return None };
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    let ruler: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let measure = |text: &str, font: &str| {
        ruler.set_font(font);
        ruler.measure_text(text).map_or(0.0, |it| it.width())
    };
    let notes = shown.notes.iter().chain(&shown.unfinished).map(|note| format!("Note: {note}."));
    let millimetres = if width == Width::Column { 84.0 } else { 174.0 };
    let words = (plot.conditions.as_str(), &Vec::from_iter(notes)[..]);
    let print = Print::new(data, words, millimetres * CSS_PIXELS_PER_MM, &measure);

    let imports = Vec::from_iter(session().state().imports.iter().map(|it| it.source.name.clone()));
    let needs = if imports.is_empty() { "" } else { ". The link also needs these imports: " };
    let description = format!("{}{needs}{}", plot.conditions, imports.join(", "));
    let about = Metadata { title: data.title.clone(), description, source };
    let (palette, name) = (Palette::for_print(), name.to_owned());
    let size = [print.width, print.height].map(|length| (length * DENSITY).round() as u32);
    if is_svg {
        let mut text = String::new();
        print.draw(
            &SVGBackend::with_string(&mut text, size.into()).into_drawing_area(),
            &palette,
            DENSITY,
        );
        let text = metadata::svg(&text, size, millimetres, &about);
        save_bytes(&format!("{name}.svg"), "image/svg+xml", text.as_bytes());
    } else {
        canvas.set_width(size[0]);
        canvas.set_height(size[1]);
        let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
        print.draw(&backend.into_drawing_area(), &palette, DENSITY);
        let dots_per_metre = 1e3 * CSS_PIXELS_PER_MM * DENSITY;
        spawn_local(async move {
            match png_bytes(&canvas).await.and_then(|it| metadata::png(&it, dots_per_metre, &about))
            {
                Some(bytes) => save_bytes(&format!("{name}.png"), "image/png", &bytes),
                None => tell_of_failure(),
            }
        });
    }
    Some(())
}

fn tell_of_failure() {
    session().tell(Some(Err("Nothing was saved: the browser could not draw the picture.".into())));
}
