//! The settings that say what the page shows, and never change a result.

use evoscope_optimisers::internals::subpop::MAX_SUBPOPULATIONS;

use crate::link::{Fallback, Kind, Section, Setting, Value, Word};
use crate::text::parse_whole;

crate::words! {
    pub enum View {
        Es = "es",
        Classics = "classics",
        Subpop = "subpop",
        Init = "init",
        Evolve = "evolve",
        Operators = "operators",
        Code = "code",
        Results = "results",
        Lessons = "lessons",
    }
}

crate::words! {
    pub enum Theme {
        Light = "light",
        Dark = "dark",
    }
}

crate::words! {
    /// The stages of one generation, in order.
    pub enum Phase {
        Draw = "draw",
        Orthogonal = "orthogonal",
        Mirror = "mirror",
        Threshold = "threshold",
        Shape = "shape",
        Redraw = "redraw",
        Reflect = "reflect",
        Correct = "correct",
        Evaluate = "evaluate",
        Pairs = "pairs",
        Select = "select",
        Recombine = "recombine",
        Paths = "paths",
        RankOne = "rank-one",
        RankMu = "rank-mu",
        Active = "active",
        Covariance = "covariance",
        Probes = "probes",
        Sigma = "sigma",
        Restart = "restart",
    }
}

crate::words! {
    pub enum StageKind {
        Flat = "flat",
        Space = "3d",
    }
}

/// A generation to open at; [`Position::END`] is past every run's last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position(pub u64);

impl Position {
    pub const END: Self = Self(u64::MAX);
}

impl Value for Position {
    fn parse(text: &str, _: &Setting) -> Option<Self> {
        if text.eq_ignore_ascii_case("end") { Some(Self::END) } else { parse_whole(text).map(Self) }
    }
}

pub static VIEW: Setting = Setting {
    name: "view",
    label: "View",
    kind: Kind::Word(View::WORDS),
    default: Fallback::Rule("es, or the one that shows algo"),
    help: "The tab that is open.",
};

pub static GENERATION: Setting = Setting {
    name: "generation",
    label: "Generation",
    kind: Kind::Text("a whole number, or end"),
    default: Fallback::None,
    help: "Opens paused at this generation; end runs to the end at full speed.",
};

pub static SPEED: Setting = Setting {
    name: "speed",
    label: "Speed",
    kind: Kind::Number { min: 0.1, max: 10_000.0 },
    default: Fallback::Value("3"),
    help: "Generations played each second.",
};

pub static OVERLAYS: Setting = Setting {
    name: "overlays",
    label: "Overlays",
    kind: Kind::Text("names of marks in the Layers menu; a minus hides one, as in paths,-trail"),
    default: Fallback::None,
    help: "The marks that are switched on or off on the stage.",
};

pub static CAMERA: Setting = Setting {
    name: "camera",
    label: "Camera",
    kind: Kind::Text("follow, box, or a centre and a half-width as in 1,-2,0.5 or 1,-2,3,0.5"),
    default: Fallback::Rule("follow for es, code and a single classic, otherwise box"),
    help: "What the stage looks at.",
};

pub static PHASE: Setting = Setting {
    name: "phase",
    label: "Stage",
    kind: Kind::Word(Phase::WORDS),
    default: Fallback::None,
    help: "Opens the inside of a generation at this stage, or at the next one that it has.",
};

pub static WHITEN: Setting = Setting {
    name: "whiten",
    label: "Whitened coordinates",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Shows a generation in the coordinates in which its distribution is the unit circle.",
};

pub static PIN: Setting = Setting {
    name: "pin",
    label: "Pinned run",
    kind: Kind::Text("the settings of a run, escaped once more, as in lambda%3D20%26sigma%3D1"),
    default: Fallback::None,
    help: "A second run to show side by side, on the same seed and start.",
};

pub static SPENT: Setting = Setting {
    name: "spent",
    label: "Evaluations spent",
    kind: Kind::Text("a whole number, or end"),
    default: Fallback::None,
    help: "Opens a side-by-side view or a race paused where its runs have spent this many evaluations.",
};

pub static REPEAT: Setting = Setting {
    name: "repeat",
    label: "Repeat over 51 seeds",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Repeats the runs of a side-by-side view or a race over 51 seeds, and tests their differences.",
};

pub static STAGE: Setting = Setting {
    name: "stage",
    label: "Stage",
    kind: Kind::Word(StageKind::WORDS),
    default: Fallback::Rule("3d in three dimensions, otherwise flat"),
    help: "Whether the landscape is seen from above or in space.",
};

pub static ORBIT: Setting = Setting {
    name: "orbit",
    label: "Orbit",
    kind: Kind::Text("a turn and a tilt in degrees, the tilt from -90 to 90, as in 30,35"),
    default: Fallback::Value("30,35"),
    help: "The side from which the 3-D stage is seen.",
};

pub static SLICE: Setting = Setting {
    name: "slice",
    label: "Slice along",
    kind: Kind::Text("two different coordinates up to dim, as in 1,3, or longest"),
    default: Fallback::Value("1,2"),
    help: "The plane that is shown of three or more dimensions; longest follows the covariance.",
};

pub static SLICE_AT: Setting = Setting {
    name: "slice-at",
    label: "Slice at",
    kind: Kind::Number { min: -1e100, max: 1e100 },
    default: Fallback::Rule("that of the mean"),
    help: "In three dimensions, the coordinate that the slice holds fixed.",
};

pub static FOCUS: Setting = Setting {
    name: "focus",
    label: "Followed subpopulation",
    kind: Kind::Whole { min: 1, max: MAX_SUBPOPULATIONS as u64 },
    default: Fallback::None,
    help: "The subpopulation that the camera follows and slices pass through.",
};

pub static POINT_AXES: Setting = Setting {
    name: "point-axes",
    label: "Axes shown",
    kind: Kind::Text("two different coordinates, as in 1,3, or three for a cube"),
    default: Fallback::Value("1,2"),
    help: "The coordinates that the Starting points view shows.",
};

pub static AUTOPLAY: Setting = Setting {
    name: "autoplay",
    label: "Play at once",
    kind: Kind::Switch,
    default: Fallback::Rule("1, unless the reader's system asks for reduced motion"),
    help: "Whether the view starts by itself.",
};

pub static THEME: Setting = Setting {
    name: "theme",
    label: "Theme",
    kind: Kind::Word(Theme::WORDS),
    default: Fallback::Rule("that of the reader's system"),
    help: "Light or dark colours.",
};

pub static PRESENTER: Setting = Setting {
    name: "presenter",
    label: "Presenter mode",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Enlarges text and marks for a projector, and puts the controls in a drawer.",
};

pub static EMBED: Setting = Setting {
    name: "embed",
    label: "Embedded",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Shows one view without the tabs, to sit in another page.",
};

pub static HIDE: Setting = Setting {
    name: "hide",
    label: "Hidden parts",
    kind: Kind::Text("names of panels and controls, with commas between them"),
    default: Fallback::None,
    help: "The panels and controls to leave out; a setting's control has the setting's name.",
};

pub static SHOW: Setting = Setting {
    name: "show",
    label: "Shown parts",
    kind: Kind::Text("names as for hide, or none"),
    default: Fallback::None,
    help: "The only controls to keep; the stage, its caption and the transport bar stay.",
};

pub static WORKERS: Setting = Setting {
    name: "workers",
    label: "Workers",
    kind: Kind::Whole { min: 1, max: 64 },
    default: Fallback::Rule("one a core, up to 16"),
    help: "The most threads that share long work, fewer where cores or memory are short; it never changes a result.",
};

pub static SECTION: Section = Section {
    title: "Page",
    settings: &[
        &VIEW,
        &GENERATION,
        &SPEED,
        &OVERLAYS,
        &CAMERA,
        &FOCUS,
        &POINT_AXES,
        &STAGE,
        &ORBIT,
        &SLICE,
        &SLICE_AT,
        &PHASE,
        &WHITEN,
        &PIN,
        &SPENT,
        &REPEAT,
        &AUTOPLAY,
        &THEME,
        &PRESENTER,
        &EMBED,
        &HIDE,
        &SHOW,
        &WORKERS,
    ],
};
