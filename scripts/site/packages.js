// Installs the npm packages, unless those of this package-lock.json are there already.

import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const OLDEST_NODE = 20;
const INSTALLED = "node_modules/.installed";

if (parseInt(process.versions.node) < OLDEST_NODE) {
  console.error(`error: Node.js ${OLDEST_NODE} or later is needed, and this is ${process.version}`);
  process.exit(1);
}
const wanted = readFileSync("package-lock.json", "utf8");
if (!existsSync(INSTALLED) || readFileSync(INSTALLED, "utf8") !== wanted) {
  console.error("==> Installing the npm packages (under a minute)");
  execSync("npm ci --no-audit --no-fund", { stdio: ["ignore", process.stderr, process.stderr] });
  writeFileSync(INSTALLED, wanted);
}
