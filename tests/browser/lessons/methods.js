// The checks of the lessons on the three papers' methods, and on benchmarking.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { cli, expect } from "../site.js";
import { cost, errors, mean, median, runs, table, trace } from "./measure.js";

/** How many of Himmelblau's optima each of 101 seeds finds. */
const found = (scene) =>
  runs(scene, 101).map((run) => run.optima.filter((optimum) => optimum.f < 1e-3).length);

export const subpopulations = {
  "Four searches, four optima"({ scenes, says }) {
    const counts = found(scenes.Scene);
    const shareOfFour = (all) => mean(all.map((count) => Number(count === 4)));
    expect(runs(scenes.Scene, 1)[0].optima.length).toBeLessThan(4);
    expect(shareOfFour(counts)).toBeLessThan(0.2);
    says("2.6", mean(counts));
    expect(shareOfFour(found(scenes["one near each, with small steps"]))).toBeGreaterThan(0.9);
  },
  "Draw boundaries"({ scenes, says }) {
    says("1.5", mean(found(scenes["Without boundaries"])));
    says("2.2", mean(found(scenes.Scene)));
    says("1.6", mean(found(scenes["back towards their own mean"])));
    // Fewer than four end points means that two subpopulations closed in on the same one.
    expect(runs(scenes.Scene).some((run) => run.optima.length < 4)).toBe(true);
  },
  "The price of splitting"({ scenes, says }) {
    says("2,400", cost(scenes.Scene));
    says("1,370", cost(scenes.Run));
  },
};

const [PLAIN, MIRRORED] = ["00000000000", "00100000000"];
const sweep = (scene) => table("sweep", "--link", scene);
const ertOf = (rows, structure) => Number(rows.find((row) => row.structure === structure).ert);
const evolve = (scene) => JSON.parse(cli("evolve", "--json", "--link", scene));
/** Settings for runs that share no seed with those of another block. */
const block = (index) => `&seed=${1000 * index}&instance=${1000 * index}`;

export const structure = {
  "Try them all"({ scenes, says }) {
    const rows = sweep(scenes.Run);
    expect([rows.length, ertOf(rows, PLAIN)]).toEqual([8, ertOf(sweep(scenes.Scene), PLAIN)]);
    says("410", Number(rows[0].ert));
    says("620", ertOf(rows, PLAIN));
    for (const seeds of ["", `${block(1)}&runs=200`]) {
      const [valley, bowl] = [scenes.Run, scenes["a round bowl"]].map((it) => sweep(it + seeds));
      expect(valley[0].structure).toBe("11000000000");
      expect(ertOf(valley, MIRRORED)).toBeGreaterThan(ertOf(valley, PLAIN));
      expect(ertOf(bowl, MIRRORED)).toBeLessThan(ertOf(bowl, PLAIN));
    }
  },
  "Search instead"({ scenes, says }) {
    const [first, second] = [scenes.Scene, scenes["another seed"]].map(evolve);
    says("610", ertOf(sweep(`${scenes.Scene}&pinned=${PLAIN}`), PLAIN));
    says("240", first.structures_evaluated);
    expect(second.structure).not.toBe(first.structure);
    const others = [3, 4, 5, 6, 7, 8, 9].map((seed) => evolve(`${scenes.Scene}&ga-seed=${seed}`));
    for (const ert of [first.ert, second.ert, median(others.map((it) => it.ert))]) says("290", ert);
  },
  "The winner was lucky"({ scenes, says }) {
    const [rows, fresh] = [scenes.Run, scenes["fresh seeds"]].map(sweep);
    expect(rows[0]).toMatchObject({ structure: "01000000000", successes: "8" });
    expect(ertOf(sweep(scenes.Scene), PLAIN)).toBe(ertOf(rows, PLAIN));
    says("1,660", Number(rows[0].ert));
    says("3,600", ertOf(fresh, rows[0].structure));
    expect([fresh.length, fresh.at(-2).structure]).toEqual([12, rows[0].structure]);
    const blocks = Array.from({ length: 13 }, (_, index) => sweep(scenes.Run + block(index + 1)));
    const worse = blocks
      .slice(1)
      .filter((next, index) => ertOf(next, blocks[index][0].structure) > blocks[index][0].ert);
    expect(worse.length).toBeGreaterThanOrEqual(9);
  },
};

/** The medians that a race shows for AOEA, HAEA and the GA, or those of more seeds. */
function race(scene, count = Number(new URLSearchParams(scene).get("race-runs") ?? 5)) {
  const limit = scene.includes("race=evaluations") ? "&generations=&budget=20050" : "";
  return (algo) => median(errors(`${scene}${limit}&algo=${algo}`, count));
}

export const operators = {
  "What a tree can reach"({ scenes }) {
    const all = trace(`${scenes.Scene}&generations=60`).flatMap((generation) => generation.points);
    const [{ best_x: optimum }] = runs(`${scenes.Scene}&view=es&algo=es`, 1);
    // No child passes the first six in any direction, and in some direction the optimum does.
    const margins = Array.from({ length: 72 }, (_, turn) => {
      const along = ([x, y]) => x * Math.cos(turn / 11) + y * Math.sin(turn / 11);
      const edge = Math.max(...all.slice(0, 6).map(along));
      expect(Math.max(...all.map(along))).toBeLessThan(edge + 1e-9);
      return along(optimum) - edge;
    });
    expect(Math.max(...margins)).toBeGreaterThan(0.2);
    expect(100 * median(errors(scenes.Gauss))).toBeLessThan(
      median(errors(`${scenes.Scene}&generations=60`)),
    );
  },
  "A race"({ scenes, says }) {
    const [shown, many] = [race(scenes.Run), race(scenes.Scene, 21)];
    says("0.8", shown("aoea"));
    says("79", shown("haea"));
    says("160", shown("ga"));
    says("140", race(scenes["without Swap"])("aoea"));
    expect(50 * many("aoea")).toBeLessThan(Math.min(many("haea"), many("ga")));
    expect(race(scenes["without Swap"], 21)("aoea")).toBeGreaterThan(many("haea"));
  },
  "Make it fair"({ scenes, says }) {
    const [griewank, rastrigin] = [scenes.Run, scenes["shifted Rastrigin"]];
    says("90 against", race(griewank)("aoea"));
    says("390", race(griewank)("haea"));
    says("88", race(rastrigin)("haea"));
    says("160", race(rastrigin)("aoea"));
    expect(race(griewank, 21)("haea") / race(scenes.Scene, 21)("aoea")).toBeCloseTo(4, 0);
    expect(race(rastrigin, 21)("haea")).toBeLessThan(race(rastrigin, 21)("aoea"));
  },
  "Does evolving the trees help?"({ scenes, says }) {
    says("52", race(scenes["evolving trees"])("aoea"));
    says("6.5", race(scenes.Run)("aoea"));
    says("210", race(scenes.frozen)("aoea"));
    says("155", race(scenes.evolving)("aoea"));
    const [frozen, evolving] = [scenes.Scene, scenes["evolving trees"]].map((it) => errors(it));
    expect(median(frozen)).toBeLessThan(median(evolving));
    expect(Math.max(...frozen)).toBeGreaterThan(2 * Math.max(...evolving));
    expect(median(errors(scenes.frozen))).toBeGreaterThan(median(errors(scenes.evolving)));
  },
};

/** Runs a scene's experiment, and returns a report of it for each list of flags. */
function reports(scene, ...flagLists) {
  const folder = mkdtempSync(`${tmpdir()}/evoscope-lesson-`);
  try {
    cli("bench", "--link", scene, "--out", `${folder}/runs`);
    return flagLists.map((flags) => table("report", `${folder}/runs`, ...flags));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** For each target, the ERTs of Plain, IPOP and Large. */
const erts = (scene, ...targets) =>
  reports(scene, ...targets.map((target) => ["--target", target])).map((rows) =>
    rows.map((row) => Number(row.ert)),
  );

/** The heights of the three ECDFs at a budget, from plain runs. */
function heights(scene, budget) {
  const settings = new URLSearchParams(scene);
  const targets = Array.from({ length: 51 }, (_, index) => 10 ** (2 - index / 5));
  const share = (error) => mean(targets.map((target) => Number(error <= target)));
  return settings.getAll("with").map((contender) => {
    const link = `${contender.replace(/name=\w+/, "dim=2")}&budget=${budget}`;
    const functions = settings.get("functions").split(",");
    return mean(functions.flatMap((id) => errors(`${link}&function=${id}`, 15)).map(share));
  });
}

export const ertAndEcdf = {
  "The cost of a success"({ scenes, says }) {
    const [[plain, ipop, large]] = reports(scenes.Run, []);
    expect(reports(scenes.Scene, [])).toEqual([[plain, ipop, large]]);
    expect([plain.successes, ipop.successes]).toEqual(["2", "15"]);
    expect(Number(plain.ert)).toBeGreaterThan(Math.max(ipop.ert, large.ert));
    says("600", (plain.ert * 2) / 15);
    says("4,500", Number(plain.ert));
    says("2,460", Number(ipop.ert));
    const [bowl] = reports(scenes["a plain bowl"], []);
    expect(bowl.map((row) => row.successes)).toEqual(["15", "15", "15"]);
    says("250", Number(bowl[0].ert));
  },
  "It depends on the target"({ scenes, says }) {
    const [easy, hard] = erts(scenes.Run, "10", "1e-8");
    const [bowl] = erts(scenes.Scene, "1e-8");
    expect([bowl[0] === bowl[1], bowl[0] < bowl[2]]).toEqual([true, true]);
    says("48", easy[0]);
    says("84", easy[2]);
    says("1,940", hard[2]);
    says("4,500", hard[0]);
    const [manyEasy, manyHard] = erts(`${scenes.Run}&instances=1-200`, "10", "1e-8");
    expect([manyEasy[0] < manyEasy[2], manyHard[0] > manyHard[2]]).toEqual([true, true]);
    for (const [plain, , large] of erts(scenes["the narrow valley"], "10", "1e-8")) {
      expect(large).toBeGreaterThan(plain);
    }
  },
  "Everything in one curve"({ scenes, says }) {
    const [early, late] = [200, 20000].map((budget) => heights(scenes.Run, budget));
    expect(heights(scenes.Scene, 20000)).toEqual([1, 1, 1]);
    expect([early[0] === early[1], early[0] > early[2]]).toEqual([true, true]);
    says("0.77", late[0]);
    expect([late[1], late[0] < late[2]]).toEqual([1, true]);
    expect(heights(scenes["Without the pits"], 20000)).toEqual([1, 1, 1]);
  },
  "As COCO draws it"({ scenes, says }) {
    // With restarts a curve ends at 1 exactly if some run solves each function.
    const successes = (scene) => reports(scene, [])[0].map((row) => Number(row.successes));
    says("0.77", heights(scenes.Scene, 20000)[0]);
    expect(Math.min(...successes(scenes.Run))).toBe(2);
    expect(Math.max(...successes(scenes["a tiny budget"]))).toBe(0);
  },
  "Who is best?"({ scenes, says }) {
    const overview = (scene, ...flags) => reports(scene, ["--overview", ...flags])[0];
    expect(overview(scenes.Scene)[0].algorithm).toBe("IPOP");
    const [first, second] = overview(scenes.Run);
    expect([first.algorithm, first.undecided]).toEqual(["IPOP", "24"]);
    says("0.72", Number(first.aocc));
    says("0.57", Number(second.aocc));
    expect(Number(overview(scenes["rank-sum test"], "--test", "rank-sum")[0].wins)).toBeGreaterThan(
      2,
    );
  },
};
