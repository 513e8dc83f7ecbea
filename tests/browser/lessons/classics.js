// The checks of the lessons on the classics, by lesson and by the title of the step.

import { expect } from "../site.js";
import { cost, mean, median, racersOf, runs, successes, traces } from "./measure.js";

/** The median evaluations, where most runs reach their target. */
function mostlyCosts(scene) {
  const results = runs(scene);
  expect(successes(results)).toBeGreaterThan(25);
  return median(results.map((run) => (run.stop === "target" ? run.evaluations : Infinity)));
}

const hits = (scene) => successes(runs(scene));

/** The share of a (1+1)-ES's first children that beat their parent, over 51 seeds. */
function earlySuccess(scene, children) {
  const wins = (run) => {
    const values = run.slice(0, children + 1).map((step) => step.f[0]);
    return values.slice(1).map((f, at) => Number(f < Math.min(...values.slice(0, at + 1))));
  };
  return mean(traces(scene, 51).flatMap(wins));
}

export const oneFifth = {
  "One child at a time"({ scenes, says }) {
    expect(earlySuccess(scenes.Scene, 15)).toBeCloseTo(0.5, 1);
    says("210 evaluations", cost(scenes.Scene));
    expect(earlySuccess(scenes["σ = 1000"], 30)).toBeLessThan(0.01);
    says("245", cost(scenes["σ = 1000"]));
  },
  "Why not aim higher?"({ scenes, says }) {
    says("about 740", cost(scenes.Scene));
    for (const run of runs(scenes.Run)) expect(run.stop).toBe("converged");
    expect(median(runs(scenes.Run).map((run) => run.error))).toBeGreaterThan(1);
    says("6,200", cost(scenes["0.02"]));
    says("590", cost(scenes["0.3"]));
  },
  "Let selection choose"({ scenes, says }) {
    says("about 650", cost(scenes.Scene));
    const reach = ({ points, mean }, axis) =>
      median(points.map((x) => Math.abs(x[axis] - mean[axis])));
    const flatness = traces(scenes.Scene, 51).map(
      (run) => reach(run.at(-2), 0) / reach(run.at(-2), 1),
    );
    expect(Math.log10(median(flatness))).toBeCloseTo(2, 0);
    expect(hits(scenes["one step size for all axes"])).toBe(0);
  },
};

export const rotation = {
  "Four in a valley"({ scenes, says }) {
    const [along, turned] = [scenes.Scene, scenes.Run].map(racersOf);
    says("480", cost(along.es));
    says("470", cost(along.diagonal));
    says("1,100", cost(along.de));
    says("3,700", cost(along.pso));
    expect(hits(turned.diagonal)).toBe(0);
    says("4.3 times", mostlyCosts(turned.pso) / cost(along.pso));
    says("1,200", cost(turned.de));
    expect(cost(turned.es) / cost(along.es)).toBeCloseTo(1, 1);
    const slightly = runs(racersOf(scenes["10°"]).diagonal);
    expect(median(slightly.map((run) => run.evaluations))).toBeGreaterThan(
      10 * cost(along.diagonal),
    );
  },
  "Where DE does care"({ scenes, says }) {
    says("about 1,080", cost(scenes.Scene));
    says("about 8,100", cost(scenes.Run));
    says("1,100", cost(scenes["along an axis"]));
  },
  "A result that was too good"({ scenes, says }) {
    const [along, turned] = [scenes.Scene, scenes.Run].map(racersOf);
    expect([hits(along.de), hits(turned.de)]).toEqual([51, 0]);
    says("on 20", hits(along.pso));
    expect(hits(turned.pso)).toBeLessThan(4);
    const { es } = racersOf(scenes["no help here"]);
    expect([hits(es), hits(es.replace("rotation=45", "rotation=0"))]).toEqual([0, 0]);
  },
};

export const gradient = {
  "A smooth valley"({ scenes, says }) {
    const [valley, bowl] = [scenes.Scene, scenes["a bowl in 40 dimensions"]].map(racersOf);
    says("111", cost(valley.bfgs));
    says("146", cost(valley["nelder-mead"]));
    says("about 670", cost(valley.es));
    for (const racer of ["bfgs", "nelder-mead"]) {
      expect(new Set(runs(valley[racer]).map((run) => run.best_f)).size).toBe(1);
    }
    says("about 124", cost(bowl.bfgs));
    for (const racer of ["es", "nelder-mead"]) says("about 5,300", cost(bowl[racer]));
  },
  "No slope to measure"({ scenes, says }) {
    const [terraces, dips] = [scenes.Scene, scenes["the dips of Rastrigin's function"]].map(
      racersOf,
    );
    expect([hits(terraces.de), hits(terraces.bfgs)]).toEqual([51, 0]);
    says("3 evaluations", median(runs(terraces.bfgs).map((run) => run.evaluations)));
    says("only 15", hits(terraces["nelder-mead"]));
    says("on 2,", hits(dips.bfgs));
    says("on 19", hits(dips["nelder-mead"]));
    says("on 46", hits(dips.de));
  },
  "Too steep to measure"({ scenes, says }) {
    const [fine, rough] = [scenes.Scene, scenes["an error of 0.01"]].map(racersOf);
    says("on 3 of", hits(fine.bfgs));
    expect(median(runs(fine.bfgs).map((run) => run.error))).toBeLessThan(1e-4);
    says("about 800", cost(fine["nelder-mead"]));
    says("2,100", cost(fine.es));
    expect(mostlyCosts(rough.bfgs)).toBeLessThan(
      Math.min(cost(rough["nelder-mead"]), cost(rough.es)),
    );
  },
};
