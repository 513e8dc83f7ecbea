// What the checks of the lessons measure with: the command line, on a scene's own link.

import { cli } from "../site.js";

const lines = (text) => text.split("\n").map((line) => JSON.parse(line));

/** The result lines of a scene on `count` seeds, from its own. */
export const runs = (scene, count = 51) =>
  lines(cli("run", "--json", "--runs", String(count), "--link", scene));

/** For each seed, the generations of its first population. */
export function traces(scene, count) {
  const all = [[]];
  const output = cli("run", "--json", "--trace", "--runs", String(count), "--link", scene);
  for (const line of lines(output)) {
    if (line.populations) all.at(-1).push(line.populations[0]);
    else all.push([]);
  }
  return all.slice(0, -1);
}

/** The link of each run in a race, by the racer's word. */
export function racersOf(scene) {
  const settings = new URLSearchParams(scene);
  const budget = settings.get("budget") ?? 10_000 * (settings.get("dim") ?? 2);
  const shared = scene.split("&").filter((pair) => !/^(racers|budget)=/.test(pair));
  const algo = (racer) => (racer === "diagonal" ? "algo=es&matrix=diagonal" : `algo=${racer}`);
  const link = (racer) => [racer, [...shared, algo(racer), `budget=${budget}`].join("&")];
  return Object.fromEntries(settings.get("racers").split(",").map(link));
}

export const trace = (scene) => traces(scene, 1)[0];
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const successes = (results) => results.filter((run) => run.stop === "target").length;

/** The median evaluations, where every run reaches its target. */
export function cost(scene, count = 51) {
  const results = runs(scene, count);
  if (successes(results) < count) throw new Error(`a run of ${scene} misses its target`);
  return median(results.map((run) => run.evaluations));
}

/** The median evaluations from one error to a smaller one. */
export function costBetween(scene, from, to) {
  const [early, late] = [from, to].map((target) => runs(`${scene}&target=${target}`));
  return median(late.map((run, seed) => run.evaluations - early[seed].evaluations));
}

export const errors = (scene, count) => runs(scene, count).map((run) => run.error);
export const minus = (a, b) => a.map((x, axis) => x - b[axis]);
export const length = (vector) => Math.hypot(...vector);
export const cosine = (a, b) =>
  a.reduce((sum, x, axis) => sum + x * b[axis], 0) / length(a) / length(b);

/** The rows of a command's CSV, which here has no quoted fields. */
export function table(...args) {
  const [names, ...rows] = cli(...args)
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])));
}
