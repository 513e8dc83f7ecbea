//! The list of algorithms. Every choice among them is generated from it, so none can run under
//! another's name.

use evoscope_optimisers::Stop;

use super::algorithm::{Algorithm, Cost, Facts};
use super::{
    aoea, bfgs, classics, code, de, es, ga, haea, nelder_mead, one_plus_one, pso, random, sa_es,
    subpop,
};
use crate::link::{Reader, Section, Setting, Settings, Word};
use crate::problems::ProblemSpec;

/// Work that needs an algorithm's own type.
pub(crate) trait Visitor {
    type Output;
    fn visit<A: Algorithm>(self, algorithm: &A) -> Self::Output;
}

macro_rules! algorithms {
    ($($variant:ident($spec:ty) = $word:literal,)+) => {
        crate::words! {
            /// An algorithm, by its name in the `algo` setting.
            pub enum Algo {
                $($variant = $word),+
            }
        }

        /// An algorithm with its own settings.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Method {
            $($variant($spec)),+
        }

        impl Algo {
            pub fn facts(self) -> &'static Facts {
                match self {
                    $(Self::$variant => &<$spec>::FACTS),+
                }
            }

            /// See [`Algorithm::read`].
            pub fn read(self, reader: &mut Reader, on: &ProblemSpec, budget: Option<u64>) -> Method {
                match self {
                    $(Self::$variant => Method::$variant(<$spec>::read(reader, on, budget))),+
                }
            }
        }

        impl Method {
            pub fn algo(&self) -> Algo {
                match self {
                    $(Self::$variant(_) => Algo::$variant),+
                }
            }

            /// See [`Algorithm::write`].
            pub fn write(&self, settings: &mut Settings) {
                match self {
                    $(Self::$variant(it) => it.write(settings)),+
                }
            }

            /// See [`Algorithm::cost`].
            pub fn cost(&self, dim: usize, evaluation_limit: u64) -> Cost {
                match self {
                    $(Self::$variant(it) => it.cost(dim, evaluation_limit)),+
                }
            }

            /// See [`Algorithm::evaluation_limit`].
            pub fn evaluation_limit(&self, budget: u64) -> u64 {
                match self {
                    $(Self::$variant(it) => it.evaluation_limit(budget)),+
                }
            }

            /// See [`Algorithm::evaluations_without_budget`].
            pub fn evaluations_without_budget(&self) -> f64 {
                match self {
                    $(Self::$variant(it) => it.evaluations_without_budget()),+
                }
            }

            pub(crate) fn accept<V: Visitor>(&self, visitor: V) -> V::Output {
                match self {
                    $(Self::$variant(it) => visitor.visit(it)),+
                }
            }
        }
    };
}

algorithms! {
    Es(es::EsSpec) = "es",
    Subpop(subpop::SubpopSpec) = "subpop",
    Aoea(aoea::AoeaSpec) = "aoea",
    Haea(haea::HaeaSpec) = "haea",
    Ga(ga::PlainGaSpec) = "ga",
    OnePlusOne(one_plus_one::OnePlusOneSpec) = "one-plus-one",
    SaEs(sa_es::SaEsSpec) = "sa-es",
    De(de::DeSpec) = "de",
    Pso(pso::PsoSpec) = "pso",
    NelderMead(nelder_mead::NelderMeadSpec) = "nelder-mead",
    Bfgs(bfgs::BfgsSpec) = "bfgs",
    Random(random::RandomSpec) = "random",
    Code(code::CodeSpec) = "code",
}

impl Algo {
    /// The first one that this view animates.
    pub fn shown_in(view: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algo| algo.facts().view.eq_ignore_ascii_case(view))
    }

    pub fn is_classic(self) -> bool {
        self.facts().view == classics::VIEW
    }

    /// Its name where no setting departs from its default.
    pub fn title(self) -> String {
        (self.facts().name)(&mut Settings::new())
    }

    /// The settings that it reads, beside those of the problem and the run.
    pub fn settings(self) -> impl Iterator<Item = &'static Setting> {
        let Facts { sections, borrowed, .. } = self.facts();
        sections.iter().flat_map(|section| section.settings).chain(*borrowed).copied()
    }

    /// Why its run ended, as a clause without a full stop.
    pub fn explain(self, stop: Stop) -> &'static str {
        let own = self.facts().reasons.iter().find(|reason| reason.0 == stop);
        own.map_or(stop.explanation(), |reason| reason.1)
    }

    /// The sections that any algorithm reads, each once.
    pub fn all_sections() -> Vec<&'static Section> {
        let mut sections: Vec<&Section> = Vec::new();
        for &section in Self::ALL.iter().flat_map(|algo| algo.facts().sections) {
            if !sections.iter().any(|known| known.title == section.title) {
                sections.push(section);
            }
        }
        sections
    }
}
