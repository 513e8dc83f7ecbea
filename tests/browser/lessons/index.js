// The checks of each lesson, by its name.

import { gradient, oneFifth, rotation } from "./classics.js";
import { repair } from "./code.js";
import { ertAndEcdf, operators, structure, subpopulations } from "./methods.js";
import { box, covariance, generation, restarts, sampling, stepSize } from "./strategy.js";

export const checks = {
  generation,
  "one-fifth": oneFifth,
  "step-size": stepSize,
  rotation,
  covariance,
  gradient,
  sampling,
  restarts,
  box,
  subpopulations,
  structure,
  operators,
  repair,
  "ert-and-ecdf": ertAndEcdf,
};
