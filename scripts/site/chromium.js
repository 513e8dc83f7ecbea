// How the tests and the benchmark start the machine's own Chromium. CHROMIUM names another.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @param {string[]} names */
export function findOnPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const launchOptions = {
  executablePath:
    process.env.CHROMIUM ?? findOnPath(["chromium", "chromium-browser", "google-chrome"]),
  args: [
    // WebGL without a graphics card, while flat canvases stay on the faster software path.
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-accelerated-2d-canvas",
    "--disable-gpu-compositing",
    "--disable-quic",
  ],
};
