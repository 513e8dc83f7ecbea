// The checks of the lessons on one CMA-ES, by lesson and by the title of the step.

import { expect } from "../site.js";
import { cosine, cost, costBetween, length, mean, median, minus } from "./measure.js";
import { errors, runs, successes, trace, traces } from "./measure.js";

const firstMove = ([first, second]) => minus(second.mean, first.mean);

/** How many times as long as wide a 2-D ellipse is, and its direction in degrees. */
function shape({ covariance: [[a, b], [, d]] }) {
  const [middle, gap] = [(a + d) / 2, Math.hypot((a - d) / 2, b)];
  const angle = (Math.atan2(2 * b, a - d) * 90) / Math.PI;
  return { ratio: Math.sqrt((middle + gap) / (middle - gap)), angle };
}

export const generation = {
  "Sample, then move"({ scenes, says }) {
    const [first, second] = trace(scenes.Run);
    expect(first).toEqual(trace(scenes.Scene)[0]);
    says("3.6", length(first.mean));
    says("1.1", length(first.mean) - length(second.mean));
    first.points.forEach((point, index) => expect(first.f[index]).toBeCloseTo(length(point) ** 2));
    const [few, many] = [scenes.Run, scenes["200 points"]].map((scene) =>
      traces(`${scene}&budget=400`, 51).map(firstMove),
    );
    const aim = (moves) => mean(moves.map((move) => cosine(move, [3, 2])));
    expect(aim(many)).toBeGreaterThan(aim(few));
    expect(median(many.map(length)) / median(few.map(length))).toBeCloseTo(1, 0);
  },
  "Only the order counts"({ scenes }) {
    const eighth = (scene) => traces(scene, 21).map((run) => run[7].points);
    expect(eighth(scenes.Run)).toEqual(eighth(scenes.Scene));
    expect(trace(scenes["x² + 10y²"])[7].mean).not.toEqual(trace(scenes.Scene)[7].mean);
  },
  "Take selection away"({ scenes }) {
    expect(successes(runs(`${scenes.Scene}&budget=100000`))).toBe(0);
    expect(trace(scenes.Scene).at(-1).mean[0], "out of the box").toBeLessThan(-5.12);
    expect(successes(runs(scenes["the best 6"]))).toBe(51);
  },
};

export const stepSize = {
  "Start far too small"({ scenes, says }) {
    const all = traces(scenes.Scene, 51);
    const arrival = (run) => 1 + run.findIndex((it) => length(it.mean) < 1);
    says("About 16", median(all.map(arrival)));
    says("About 16", arrival(all[0]));
    expect(median(all.map((run) => Math.max(...run.map((it) => it.sigma))))).toBeGreaterThan(1);
    says("500 evaluations", cost(scenes.Scene));
    says("370", cost(scenes["good start, σ = 1"]));
    says("620", cost(scenes["thousand times too small"]));
  },
  "How it knows"({ scenes }) {
    const all = traces(scenes.Scene, 51);
    const move = (run, at) => minus(run[at + 1].mean, run[at].mean);
    const agreement = (at) => mean(all.map((run) => cosine(move(run, at), move(run, at + 1))));
    const growth = (at) => median(all.map((run) => run[at + 1].sigma / run[at].sigma));
    for (const at of [2, 5, 8]) expect([agreement(at) > 0.7, growth(at) > 1]).toEqual([true, true]);
    for (const at of [24, 27, 30])
      expect([agreement(at) < 0, growth(at) < 1]).toEqual([true, true]);
    expect(successes(runs(scenes["Two-point adaptation"]))).toBe(51);
  },
  "Closing in"({ scenes, says }) {
    const legs = (scene) => [costBetween(scene, 1e-2, 1e-5), costBetween(scene, 1e-5, 1e-8)];
    legs(scenes.Scene).forEach((leg) => says("120 evaluations", leg));
    const [early, late] = legs(scenes["10 dimensions"]);
    expect(Math.abs(late / early - 1)).toBeLessThan(0.1);
    expect(early).toBeGreaterThan(220);
  },
  "Switch it off"({ scenes, says }) {
    says("about 600", cost(scenes.Scene));
    const fixed = traces(scenes.Run, 51);
    expect(new Set(fixed.flat().map((it) => it.sigma))).toEqual(new Set([1]));
    expect(median(fixed.map((run) => run.findIndex((it) => length(it.mean) < 1)))).toBeLessThan(7);
    expect(successes(runs(scenes.Run))).toBe(0);
    const slow = runs(scenes["A fixed σ of 0.01"]);
    slow.forEach((run) => expect(length(run.best_x)).toBeGreaterThan(2.5));
    says("2,000", median(slow.map((run) => run.evaluations)));
    const learning = scenes["let the ellipse learn"];
    for (const run of traces(learning, 51)) {
      const { sigma, covariance } = run.at(-1);
      expect([sigma, covariance[0][0] + covariance[1][1] < 1e-4]).toEqual([1, true]);
    }
    says("610", cost(learning));
    says("370", cost(`${learning}&step-rule=csa`));
  },
};

export const covariance = {
  "A circle in a valley"({ scenes, says }) {
    const last = (scene) => traces(scene, 51).map((run) => shape(run.at(-1)));
    const ends = last(scenes.Scene);
    const ratios = (all) => median(all.map((end) => end.ratio));
    expect(Math.abs(ends[0].ratio - 10)).toBeLessThan(1);
    says("10.8", ratios(ends));
    ends.forEach((end) => expect(Math.abs(end.angle - 45)).toBeLessThan(10));
    says("100 times", ratios(last(scenes["100 times as long as wide"])));
  },
  "Turn the valley"({ scenes, says }) {
    says("620", cost(scenes.Scene));
    says("630", cost(scenes.Run));
    for (const scene of [scenes.f2, scenes.f10]) says("2,100", cost(scene));
  },
  "What learning costs"({ scenes, says }) {
    says("takes about 120", costBetween(scenes.Scene, 1e-4, 1e-8));
    says("take about 120", costBetween(scenes.Run, 1e-4, 1e-8));
    says("630", cost(scenes.Run));
    says("480", cost(scenes["active update"]));
  },
  "Switch it off"({ scenes, says }) {
    expect(Math.round(2000 / cost(scenes.Scene)), "three times").toBe(3);
    trace(scenes.Run).forEach((it) => expect(shape(it).ratio).toBe(1));
    says("2,000", median(runs(scenes.Run).map((run) => run.evaluations)));
    const [early, late] = [500, 2000].map((it) => median(errors(`${scenes.Run}&budget=${it}`)));
    expect(late / early, "hardly at all").toBeGreaterThan(0.5);
    expect(successes(runs(`${scenes.Run}&budget=20000`))).toBe(0);
    says("350", cost(scenes["round bowl"]));
  },
  "Only along the axes"({ scenes, says }) {
    says("590", cost(scenes.Scene));
    trace(scenes.Run).forEach((it) => expect(it.covariance[0][1]).toBe(0));
    expect(successes(runs(scenes.Run))).toBe(0);
    expect(median(errors(scenes.Run))).toBeGreaterThan(1);
    says("2,700", cost(scenes["the diagonal"]));
    says("5,900", cost(scenes["the full matrix"]));
  },
};

const independent = (scene) => cost(`${scene}&modules=00000000000`, 101);

export const sampling = {
  "Mirrored pairs"({ scenes, says }) {
    const [{ points, mean: centre }] = trace(scenes.Scene);
    expect(cosine(minus(points[0], centre), minus(points[1], centre))).toBeCloseTo(-1, 9);
    says("300", independent(scenes.Scene));
    says("260", cost(scenes.Scene, 101));
    says("1,480", cost(scenes["independent samples"], 101));
    says("1,120", cost(scenes["mirrored ones"], 101));
  },
  "At right angles"({ scenes, says }) {
    const [{ points, mean: centre }] = trace(`${scenes["10 dimensions"]}&sigma=0.01`);
    expect(cosine(minus(points[0], centre), minus(points[9], centre))).toBeCloseTo(0, 9);
    says("300", independent(scenes.Scene));
    says("290", cost(scenes.Scene, 101));
    says("1,480", independent(scenes["10 dimensions"]));
    says("1,260", cost(scenes["10 dimensions"], 101));
    says("940", cost(scenes["orthogonal and mirrored"], 101));
  },
  "Quasi-random"({ scenes, says }) {
    says("300", independent(scenes.Scene));
    says("1,480", independent(scenes.Sobol));
    for (const scene of [scenes.Scene, scenes.Halton]) says("230", cost(scene, 101));
    says("1,240", cost(scenes.Sobol, 101));
    says("2,200", cost(scenes["Halton in 10-D"], 101));
  },
};

export const restarts = {
  Stuck({ scenes, says }) {
    const all = runs(scenes.Scene, 201);
    // The pits next to the deepest lie 0.995 above it.
    expect([all[0].stop, all[0].error]).toEqual(["converged", expect.closeTo(0.995, 3)]);
    says("560", all[0].evaluations);
    says("13%", (100 * successes(all)) / 201);
    expect(successes(runs(scenes["100 a generation"], 201)) / 201).toBeGreaterThan(0.9);
  },
  "Start again, larger"({ scenes }) {
    expect(runs(scenes.Scene, 1)[0].stop).toBe("converged");
    const [stuck, saw] = [scenes.Scene, scenes.Run].map((it) => trace(it).map((at) => at.sigma));
    expect(saw.slice(0, stuck.length)).toEqual(stuck);
    const sizes = trace(scenes.Run).map((it) => it.f.length);
    expect([...new Set(sizes.slice(0, -1))]).toEqual([6, 12, 24]);
    for (const scene of [scenes.Run, scenes.BIPOP]) expect(successes(runs(scene))).toBe(51);
  },
  "Why not start large?"({ scenes, says }) {
    const small = runs(scenes["IPOP on the bowl"]);
    const generations = (results) => median(results.map((run) => run.generations));
    expect(generations(runs(scenes.Run))).toBeLessThan(generations(small));
    expect(small.filter((run) => run.restarts > 0)).toEqual([]);
    says("1,240", cost(scenes.Run));
    says("need 260", cost(scenes.Scene));
    says("takes 260", cost(scenes["IPOP on the bowl"]));
  },
};

/** The largest coordinate in size, which is 5 on the edge of BBOB's box. */
const extent = (point) => Math.max(...point.map(Math.abs));
const extents = (scene) =>
  traces(scene, 51).flatMap((run) => run.flatMap((it) => it.points.map(extent)));
const lastWidths = (scene) =>
  traces(scene, 51).map((run) => {
    const {
      sigma,
      covariance: [[a], [, d]],
    } = run.at(-1);
    return sigma * Math.sqrt(a + d);
  });

export const box = {
  "Over the edge"({ scenes, says }) {
    runs(scenes.Scene).forEach((run) => expect(extent(run.best_x)).toBeGreaterThan(5));
    says("about 37", cost(scenes.Scene));
    runs(scenes.Clip).forEach((run) => expect(run.best_x.map(Math.abs)).toEqual([5, 5]));
    const clipped = extents(scenes.Clip);
    expect(clipped.filter((it) => it === 5).length / clipped.length).toBeGreaterThan(0.2);
    says("about 38", cost(scenes.Clip));
  },
  "Bounce back"({ scenes, says }) {
    says("about 38", cost(scenes.Scene));
    expect(Math.min(...lastWidths(scenes.Scene))).toBeGreaterThan(1);
    expect(Math.max(...lastWidths(scenes.Run))).toBeLessThan(1e-5);
    for (const scene of [scenes.Run, scenes.Resample]) {
      expect(extents(scene).filter((it) => it >= 5)).toEqual([]);
    }
    says("about 900", cost(scenes.Run));
    says("1,160", cost(scenes.Resample));
  },
  "Out one side, in at the other"({ scenes, says }) {
    const patient = runs(`${scenes.Scene}&budget=100000`);
    expect(new Set(patient.map((run) => run.stop))).toEqual(new Set(["stagnated"]));
    // Late in a run, a wrapped point is the only way to lie a box's width from the mean.
    const wrapped = (it) => it.points.some((point) => extent(minus(point, it.mean)) > 9);
    const late = traces(scenes.Scene, 51).flatMap((run) => run.slice(-20));
    expect(late.filter(wrapped).length / late.length).toBeGreaterThan(0.5);
    for (const rule of ["wrap", "clip", "mirror", "free"]) {
      says("about 350", cost(`${scenes["the round bowl"]}&box=${rule}`));
    }
  },
};
