// scripts/lib/ on machines that lack things: each test has a PATH of stand-ins and a fresh cache.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { findOnPath } from "../../scripts/site/chromium.js";

const BASICS = "bash cat cut env grep gzip head ln mkdir rm sed sort tar tr cp".split(" ");
const MAC = { uname: 'if [ "$1" = -s ]; then echo Darwin; else echo arm64; fi' };
const LINUX = { uname: 'if [ "$1" = -s ]; then echo Linux; else echo x86_64; fi' };
const OLD_NODE = { ...LINUX, node: "echo v18.20.4", npm: "" };

function writeProgram(path, script) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

/**
 * Runs a line of bash after tools.sh. `programs` are all that the machine has beyond the basics,
 * and `served` is the content of the archive that its curl delivers, if it has one.
 */
function onMachine(line, programs, served) {
  const home = mkdtempSync(join(tmpdir(), "evoscope-tools-"));
  const bin = join(home, "bin");
  Object.entries(programs).forEach(([name, script]) => writeProgram(join(bin, name), script));
  BASICS.forEach((name) => symlinkSync(findOnPath([name]), join(bin, name)));
  if (served) {
    Object.entries(served).forEach(([path, text]) =>
      writeProgram(join(home, "served", path), text),
    );
    const archive = `tar -czf - -C "$HOME/served" ${Object.keys(served).join(" ")}`;
    writeProgram(join(bin, "curl"), archive);
  }
  const script = `set -euo pipefail; source scripts/lib/tools.sh; ${line}`;
  const env = { HOME: home, PATH: bin };
  const outcome = spawnSync(join(bin, "bash"), ["-c", script], { env, encoding: "utf8" });
  rmSync(home, { recursive: true });
  return { status: outcome.status, out: outcome.stdout.trim(), said: outcome.stderr };
}

test("versions compare by number", () => {
  for (const [oldest, found, status] of [
    ["20", "v20.0.0", 0],
    ["20", "v100.1.0", 0],
    ["20", "v18.20.4", 1],
    ["0.21.14", "trunk 0.21.14", 0],
    ["0.21.14", "trunk 0.21.9", 1],
    ["0.21.14", "trunk 0.22.0-beta.2", 0],
    ["0.21.14", "", 1],
  ]) {
    assert.equal(onMachine(`is_at_least ${oldest} "${found}"`, LINUX).status, status, found);
  }
});

test("an old Node.js that cannot be replaced is named, with what is needed", () => {
  const { status, said } = onMachine("need_node", OLD_NODE);
  assert.equal(status, 1);
  assert.match(said, /found: v18\.20\.4[^]*error: please install Node\.js 20 or later/);
});

test("an old Node.js gives way to a downloaded one", () => {
  const served = { "node/bin/node": "echo v22.22.3", "node/bin/npm": "" };
  const { out, said } = onMachine("need_node; node --version", { ...OLD_NODE, ...MAC }, served);
  assert.equal(out, "v22.22.3");
  assert.match(said, /node-v22\.22\.3-darwin-arm64\.tar\.gz/);
});

test("a prebuilt tool is taken before one is compiled", () => {
  const cargo = "echo compiled";
  const trunk = onMachine("need_trunk; trunk", { ...MAC, cargo }, { trunk: "echo trunk 0.21.14" });
  assert.equal(trunk.out, "trunk 0.21.14");
  assert.match(trunk.said, /v0\.21\.14\/trunk-aarch64-apple-darwin\.tar\.gz/);
  assert.doesNotMatch(trunk.said, /compiled/);

  const [, version] = readFileSync("Cargo.lock", "utf8").match(/"wasm-bindgen"\nversion = "(.*)"/);
  const served = { "release/wasm-bindgen": `echo wasm-bindgen ${version}` };
  const bindgen = onMachine("need_wasm_bindgen; wasm-bindgen", { ...LINUX, cargo }, served);
  assert.equal(bindgen.out, `wasm-bindgen ${version}`);
  assert.match(bindgen.said, /x86_64-unknown-linux-musl\.tar\.gz/);
  assert.doesNotMatch(bindgen.said, /compiled/);
});

test("a tool is compiled where its download fails or does not run", () => {
  const machine = { ...LINUX, cargo: "echo compiled", trunk: "echo trunk 0.17.0" };
  assert.match(onMachine("need_trunk", { ...machine, curl: "exit 6" }).said, /compiled/);
  assert.match(onMachine("need_trunk", machine, { trunk: "exit 1" }).said, /compiled/);
});

test("nothing is installed outside the cache without a yes", () => {
  const machine = { ...LINUX, id: "echo 1000", "apt-get": "echo ran", sudo: "echo ran" };
  const { status, said } = onMachine("system_install chromium", machine);
  assert.deepEqual([status, said], [1, "error: please run: sudo apt-get install chromium\n"]);
});

test("the headless shell is installed where apt has it, and the tests go on without it", () => {
  const machine = { ...LINUX, id: "echo 0", "apt-get": 'echo "$@"', "apt-cache": "" };
  const line = "want_headless_shell; echo on";
  assert.match(onMachine(line, machine).said, /^install .* chromium-headless-shell$/m);
  for (const lacking of [{ "apt-cache": "exit 100" }, { id: "echo 1000" }]) {
    const { out, said } = onMachine(line, { ...machine, ...lacking });
    assert.equal(out, "on");
    assert.doesNotMatch(said, /^install /m);
  }
});

test("Chrome is found where macOS keeps it", () => {
  const home = mkdtempSync(join(tmpdir(), "evoscope-home-"));
  writeProgram(join(home, "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"), "");
  const print = `import { launchOptions } from "./scripts/site/chromium.js";
    console.log(launchOptions.executablePath)`;
  const options = { env: { HOME: home, PATH: home }, encoding: "utf8" };
  const found = execFileSync(process.execPath, ["--input-type=module", "-e", print], options);
  rmSync(home, { recursive: true });
  assert.match(found, /Applications\/Google Chrome\.app\/Contents\/MacOS\/Google Chrome$/m);
});

test("the scripts use nothing that macOS's bash 3.2 lacks or trips over", () => {
  const newer = [
    /\b(mapfile|readarray|coproc)\b|\b(declare|local) -[a-zA-Z]*[Agn]|\bwait -n/,
    /\$\{\w+(,|\^|@\w)|\[-\d+\]\}|\|&|&>>|;;&|\[\[ -v /,
    // An empty array counts as unset.
    /=\(\)/,
  ];
  const names = [
    "serve",
    "test",
    "build",
    "trunk",
    "lib/tools.sh",
    "lib/install.sh",
    "lib/wasm.sh",
  ];
  for (const name of names) {
    const script = readFileSync(`scripts/${name}`, "utf8");
    newer.forEach((pattern) => assert.doesNotMatch(script, pattern, name));
  }
});
