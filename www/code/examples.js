// The code that the Examples menu offers, by its name in the `code` setting.

import cmaEs from "./examples/cma-es.py";
import muLambda from "./examples/mu-lambda.py";
import onePlusOne from "./examples/one-plus-one.py";
import pycma from "./examples/pycma.py";
import random from "./examples/random-search.py";
import script from "./examples/script.py";

export const EXAMPLES = [
  { code: "one-plus-one", title: "(1+1)-ES", text: onePlusOne },
  { code: "random-search", title: "Random search", text: random },
  { code: "mu-lambda", title: "(μ, λ)-ES", text: muLambda },
  { code: "cma-es", title: "Minimal CMA-ES", text: cmaEs },
  { code: "pycma", title: "pycma", text: pycma },
  { code: "script", title: "A whole script", text: script },
];
