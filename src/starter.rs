//! The page with only the Strategy view, which keeps the first download small. For any other view
//! it hands over to the whole page; the link is all the state there is to hand over.

mod app;
mod browser;
mod draw;
mod jobs;
mod shell;
mod views;
mod widgets;

const ALL_VIEWS: bool = false;
