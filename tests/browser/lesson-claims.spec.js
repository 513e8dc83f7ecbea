// What each lesson says must happen on the command line, and no scene may go unchecked.

import { compileLesson, compileLessons } from "../../scripts/site/lessons.js";
import { checks } from "./lessons/index.js";
import { expect, test } from "./site.js";

/** How far a figure in the text may lie from the measured one; the text rounds. */
const ROUNDING = 0.07;

for (const lesson of compileLessons()) {
  for (const step of lesson.steps) {
    test(`${lesson.name}: ${step.title}`, () => {
      const check = checks[lesson.name]?.[step.title];
      expect(check, "the step has a check in tests/browser/lessons").toBeDefined();
      const unchecked = new Set(Object.keys(step.links));
      const scenes = new Proxy(step.links, {
        get(links, label) {
          expect(Object.keys(links)).toContain(label);
          unchecked.delete(label);
          return links[label];
        },
      });
      const text = [step.text, step.predict, step.answer, step.change].join("");
      const says = (words, measured) => {
        expect(text.replace(/<[^>]*>/g, "")).toContain(words);
        const stated = Number(words.replaceAll(",", "").match(/[\d.]+/)[0]);
        const message = `the text says "${words}", and the measure is ${measured}`;
        expect.soft(Math.abs(measured / stated - 1), message).toBeLessThanOrEqual(ROUNDING);
      };
      check({ scenes, says });
      expect([...unchecked], "scenes that the check never ran").toEqual([]);
    });
  }
}

const SAMPLE = `# Título

About it.

## One

[Scene](https://example.org/course/index.html?theme=dark#view=es&amp;lambda=6&amp;seed=2)

Text <script>alert(1)</script> <b>x</b>

### Predict

What?

### Answer

See [more](#lambda=50&seed=), or [the paper](https://example.org/paper?id=1).
`;
const compile = (text, encoding) => compileLesson("12-Mine.md", Buffer.from(text, encoding));

test("a lesson's links become scenes, and its HTML stays text", () => {
  const { name, steps } = compile(SAMPLE);
  expect([name, steps[0].links]).toEqual([
    "mine",
    {
      Scene: "theme=dark&view=es&lambda=6&seed=2",
      more: "theme=dark&view=es&autoplay=1&lambda=50",
    },
  ]);
  expect(steps[0].text).toContain("&lt;script&gt;alert(1)&lt;/script&gt; &lt;b&gt;x&lt;/b&gt;");
  expect(steps[0].answer).toContain('href="https://example.org/paper?id=1" target="_blank"');
});

test("a lesson reads the same however an editor saved it", () => {
  const windows = `\ufeff${SAMPLE.replaceAll("\n", " \r\n")}`;
  for (const saved of [
    [windows],
    [windows, "utf16le"],
    [SAMPLE.replaceAll(" ", "\u00a0")],
    [SAMPLE.trim()],
  ]) {
    expect(compile(...saved)).toEqual(compile(SAMPLE));
  }
});

test("a faulty lesson is refused with its file, step and cause", () => {
  const faults = [
    ["[Scene]", "[Seen]", 'step "One": it needs a paragraph [Scene]'],
    ["### Answer", "### Solution", '"### Solution" must be Predict, Answer or Try'],
    ["What?", "", 'needs text under "### Predict"'],
    ["https://example.org/paper", "javascript:go", "is neither a scene nor a web page"],
    ["# Título", "Título", "12-Mine.md: it must begin"],
  ];
  expect(() => compile(SAMPLE, "latin1")).toThrow("save it as UTF-8");
  for (const [from, to, message] of faults) {
    expect(() => compile(SAMPLE.replace(from, to))).toThrow(message);
  }
});
