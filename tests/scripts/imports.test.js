// Imports run one way in every crate, as docs/architecture.md says.

import assert from "node:assert/strict";
import { test } from "node:test";
import { circles, importGraph, readCrate } from "./rust-imports.js";

/** Each crate's folders from the ground up. One may import only those before it. */
const LAYERS = {
  "crates/optimisers/src": "math sampling interface cma subpop operators classics internals",
  "crates/engine/src":
    "version text link math problems algorithms table run corrections stats trees experiment structures",
  src: "browser shell draw jobs widgets views app",
};

for (const folder of [...Object.keys(LAYERS), "crates/jobs/src", "crates/cli/src"]) {
  test(`no files of ${folder} import each other in a circle`, () => {
    const graph = importGraph(readCrate(folder));
    assert.ok([...graph.values()].flatMap((it) => [...it]).length > graph.size);
    assert.deepEqual(circles(graph), []);
  });
}

for (const [folder, order] of Object.entries(LAYERS)) {
  test(`no import in ${folder} runs upwards`, () => {
    const height = (module) => ["", ...order.split(" ").reverse()].indexOf(module.split("/")[0]);
    for (const [module, imports] of importGraph(readCrate(folder))) {
      assert.notEqual(height(module), -1, `${module} has no place among the layers`);
      const upwards = [...imports].filter((it) => height(it) < height(module));
      assert.deepEqual(upwards, [], `imported by ${module}`);
    }
  });
}

test("a circle is found through any form of import, and not through a comment", () => {
  const circlesWith = (line) => {
    const crate = { "": "", a: "mod b; pub use b::B;", "a/b": line, c: "use crate::a::B;" };
    return circles(importGraph(new Map(Object.entries(crate))));
  };
  for (const line of [
    "use crate::c::C;",
    "use crate::{\n  c::{self, C as D},\n};",
    "use super::super::c;",
    "fn f() { crate::c::g() }",
  ]) {
    assert.deepEqual(circlesWith(line), ["a → a/b → c → a"], line);
  }
  assert.deepEqual(circlesWith("use super::A;"), ["a → a/b → a"]);
  assert.deepEqual(circlesWith("/// See [`crate::c::C`].\nuse std::fmt;"), []);
});
