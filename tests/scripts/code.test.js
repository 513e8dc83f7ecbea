// The scripts that pack and read the user's code, and the build's part for Python.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { inflateRawSync } from "node:zlib";
import { fetchPython } from "../../scripts/site/python.js";
import { decode, encode } from "../../www/base91.js";
import { hasFunction, imports, isScript } from "../../www/code/outline.js";
import { pack, unpack } from "../../www/code/packing.js";
import { Output } from "../../www/python/worker/output.js";

let state = 1;
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;

test("any bytes come back from the one file's text, which ends no element", () => {
  for (let length = 0; length < 300; length++) {
    const bytes = Uint8Array.from({ length }, () => (length % 7 ? below(256) : 255));
    const text = encode(bytes);
    assert.match(text, /^[#-;=-~]+$/);
    assert.deepEqual(decode(text.replace(/.{76}/g, "$&\r\n")), bytes);
  }
});

test("any text comes back from a link, as zlib reads it too, and a cut one is refused", () => {
  for (let round = 0; round < 100; round++) {
    const letters = Array.from({ length: below(3000) }, () =>
      below(4) ? below(128) : below(0x11000),
    );
    const files = [
      ["a.py", String.fromCodePoint(...letters)],
      ["b é.py", ""],
    ];
    const code = pack(files);
    assert.match(code, /^zip1\.[\w-]+$/);
    assert.deepEqual(unpack(code), files);
    assert.deepEqual(JSON.parse(inflateRawSync(Buffer.from(code.slice(5), "base64url"))), files);
    assert.throws(() => unpack(code.slice(0, 5 + below(code.length - 8))), /damaged/);
  }
  assert.deepEqual(unpack("zip1.i45WStQrqFTSUapQsFUwjMlTio0FAA"), [["a.py", "x = 1\n"]]);
  assert.throws(() => unpack(pack([["../a.py", ""]])), /damaged/);
});

test("a function is told from a script", () => {
  for (const [text, expected] of [
    ["def optimise(problem):", [true, false]],
    ["def optimize(\n  f: ioh.problem.BBOB,  # it\n  budget, mu=(1, 2)\n) -> None:", [true, false]],
    ["from mine import search as optimise", [true, false]],
    ["optimise = Search(3)", [true, false]],
    ["from scipy.optimize import minimize", [false, false]],
    ["def optimise(problem, mu):\n  pass\np = get_problem(1)", [false, true]],
    ["def optimise():\n  ioh.get_problem (1)", [false, true]],
    ["def optimise(p): pass\n# ioh.get_problem(1)", [true, false]],
    ["for p in ioh.suite.BBOB([1]): pass", [false, true]],
  ]) {
    assert.deepEqual([hasFunction(["a.py", text]), isScript(["a.py", text])], expected, text);
  }
  const importing = ["import os, es as e", "  from es import x", "import esx", "# import es"];
  assert.deepEqual(
    importing.map((text) => imports(["a.py", text], ["es.py", ""])),
    [true, true, false, false],
  );
});

test("output keeps its start and its end, however it is written", () => {
  for (let round = 0; round < 50; round++) {
    const pieces = Array.from({ length: below(20) }, (_, k) => String(k % 10).repeat(below(6000)));
    const [output, all] = [new Output(), pieces.join("")];
    pieces.forEach((piece) => output.write(piece));
    const expected = all.length > 20_000 ? [all.slice(0, 10_000), all.slice(-10_000)] : [all];
    assert.deepEqual(String(output).split(/\n….*…\n/), expected);
  }
});

test("a wheel with another hash is not taken, and a failed fetch names its cause", () => {
  const folder = mkdtempSync(join(tmpdir(), "evoscope-wheels-"));
  writeFileSync(join(folder, "cma-4.6.0-py3-none-any.whl"), "another");
  Object.assign(process.env, { PIP_NO_INDEX: "1", PIP_FIND_LINKS: folder, PIP_QUIET: "3" });
  assert.throws(() => fetchPython(folder), /pip could not download what www\/python\/requirements/);
  rmSync(folder, { recursive: true, force: true });
});
