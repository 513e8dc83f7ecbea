//! The evoscope page. Imports run one way: app → views → widgets → draw, jobs, shell → browser.

mod app;
mod browser;
mod draw;
mod jobs;
mod shell;
mod views;
mod widgets;
