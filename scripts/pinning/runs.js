// Adds a line to tests/released/runs.jsonl for each command that has none, and for each that
// contains AGAIN and now prints something else.
//   node scripts/pinning/runs.js COMMIT PROGRAM [AGAIN]

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { commands } from "./commands.js";

const RECORDS = "tests/released/runs.jsonl";
const [commit, program, again] = process.argv.slice(2);

/** @param {string} command */
const run = (command) =>
  spawnSync(program, command.split(" "), { encoding: "utf8", maxBuffer: 1 << 29 });

const known = existsSync(RECORDS) ? readFileSync(RECORDS, "utf8").trim().split("\n") : [];
const recorded = new Map(
  known.map((line) => JSON.parse(line)).map((it) => [it.command, it.sha256]),
);
const presets = run("bench --list-presets").stdout.match(/^\S+/gm) ?? [];

let added = 0;
for (const command of commands(presets)) {
  if (recorded.has(command) && !(again && command.includes(again))) continue;
  const { status, stdout, stderr } = run(command);
  if (status !== 0) {
    console.error(`${commit} cannot run: ${command}\n${stderr}`);
    process.exitCode = 1;
    continue;
  }
  // A comment is an estimate of time, which is no result.
  const lines = stdout.split("\n").filter((line) => line && !line.startsWith("#"));
  const sha256 = createHash("sha256").update(lines.join("\n")).digest("hex");
  if (recorded.get(command) === sha256) continue;
  appendFileSync(RECORDS, `${JSON.stringify({ commit, command, last: lines.at(-1), sha256 })}\n`);
  recorded.set(command, sha256);
  added++;
}
console.log(`${RECORDS} has ${known.length + added} records, ${added} of them new`);
