// The licences that must travel with the built site: its own, and those of what is compiled in.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

const BUNDLED_FROM_NPM = [
  ...["autocomplete", "commands", "lang-python", "language", "state", "view"].map(
    (it) => `@codemirror/${it}`,
  ),
  ...["common", "highlight", "lr", "python"].map((it) => `@lezer/${it}`),
  ...["@marijn/find-cluster-break", "crelt", "fflate", "style-mod", "uqr", "w3c-keyname"],
];

/**
 * The libraries that the site links, which leaves out macros and what only builds or tests use.
 * @returns {{name: string, licence: string, folder: string}[]}
 */
function crates() {
  const flags = ["--format-version=1", "--locked", "--filter-platform=wasm32-unknown-unknown"];
  const json = execFileSync("cargo", ["metadata", ...flags], { maxBuffer: 1 << 28 });
  /** @type {{packages: any[], resolve: {nodes: any[]}, workspace_members: string[]}} */
  const { packages, resolve, workspace_members: members } = JSON.parse(json.toString());
  const byId = new Map(packages.map((crate) => [crate.id, crate]));
  const linked = new Set(members.filter((id) => byId.get(id).targets[0].kind.includes("cdylib")));
  for (const id of linked) {
    for (const { pkg, dep_kinds: kinds } of resolve.nodes.find((node) => node.id === id).deps) {
      const isMacro = byId.get(pkg).targets[0].kind.includes("proc-macro");
      if (!isMacro && kinds.some((/** @type {any} */ it) => it.kind === null)) linked.add(pkg);
    }
  }
  return packages
    .filter(({ id }) => linked.has(id) && !members.includes(id))
    .map((it) => ({ name: it.name, licence: it.license, folder: dirname(it.manifest_path) }));
}

/** @param {{licence: string, folder: string}} library */
function textOf({ licence, folder }) {
  const files = readdirSync(folder)
    .filter((name) => /^(licen[cs]e|copying)/i.test(name))
    .filter((name) => statSync(join(folder, name)).isFile());
  // Where there is a choice, the short MIT licence will do.
  const mit = licence?.includes(" AND ") ? [] : files.filter((name) => /mit/i.test(name));
  const texts = (mit.length ? mit : files).map((name) => readFileSync(join(folder, name), "utf8"));
  return texts.join("\n").trim() || `Licensed under ${licence}.`;
}

export function licences() {
  const npm = BUNDLED_FROM_NPM.map((name) => {
    const folder = `node_modules/${name}`;
    const { license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    return { name, folder, licence: license };
  });
  /** @type {Map<string, string[]>} */
  const users = new Map();
  for (const library of [...crates(), ...npm]) {
    const text = textOf(library);
    users.set(text, [...(users.get(text) ?? []), library.name]);
  }
  const own = ["LICENSE", "THIRD-PARTY-NOTICES.md"].map((name) => readFileSync(name, "utf8"));
  const libraries = [...users].map(([text, names]) => `${names.join(", ")}\n\n${text}\n`);
  return [...own, ...libraries].join(`\n${"-".repeat(80)}\n\n`);
}
