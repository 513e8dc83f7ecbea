// The lesson on repairing code, checked with the real ioh.

import { unpack } from "../../../www/code/packing.js";
import { natively } from "../python.js";
import { expect } from "../site.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function runs(scene) {
  const settings = new URLSearchParams(scene);
  const [[[, text]], dim] = [unpack(settings.get("code")), Number(settings.get("dim"))];
  expect([settings.get("function"), settings.get("instance")]).toEqual(["1", null]);
  const outcomes = natively(text, { fid: 1, dim, budget: 1000 * dim, seeds: 51 });
  const [cost, errors] = [
    median(outcomes.map((it) => it.evaluations)),
    outcomes.map((it) => it.error),
  ];
  return {
    cost,
    solved: errors.filter((it) => it <= 1e-8).length,
    error: median(errors),
    lines: text.split("\n"),
  };
}

export const repair = {
  "The wrong way round"({ scenes, says }) {
    const [broken, mended] = [runs(scenes.Scene), runs(scenes["the factors swapped"])];
    says("about 37", broken.cost);
    says("about 190", mended.cost);
    expect([broken.solved, mended.solved]).toEqual([0, 51]);
    expect([16, 18].map((line) => broken.lines[line - 1].trim())).toEqual([
      "sigma *= 0.9",
      "sigma *= 1.5",
    ]);
  },
  "Out of balance"({ scenes, says }) {
    const [broken, mended] = [runs(scenes.Scene), runs(scenes["A factor of 0.9"])];
    says("about 710", mended.cost);
    says("3 of 51", broken.solved);
    expect(mended.solved).toBe(51);
    expect(broken.error).toBeGreaterThan(1e-3);
    expect(broken.lines[17].trim()).toBe("sigma *= 1 / 1.5");
  },
};
