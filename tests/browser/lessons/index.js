// The checks of each lesson, by its name.

import { ertAndEcdf, operators, structure, subpopulations } from "./methods.js";
import { box, covariance, generation, restarts, sampling, stepSize } from "./strategy.js";

export const checks = {
  generation,
  "step-size": stepSize,
  covariance,
  sampling,
  restarts,
  box,
  subpopulations,
  structure,
  operators,
  "ert-and-ecdf": ertAndEcdf,
};
