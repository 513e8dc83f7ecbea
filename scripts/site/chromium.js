// How the tests and the benchmark start the machine's own Chromium. CHROMIUM names another.

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

/** @param {string[]} names */
export function findOnPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** macOS keeps its browsers off the PATH. */
const MAC_BROWSERS = ["Google Chrome", "Chromium"].flatMap((name) =>
  ["/", homedir()].map((home) => join(home, `Applications/${name}.app/Contents/MacOS/${name}`)),
);

export const launchOptions = {
  executablePath:
    process.env.CHROMIUM ||
    (findOnPath(["chromium", "google-chrome", "chromium-browser"]) ??
      MAC_BROWSERS.find(existsSync)),
  args: [
    // WebGL without a graphics card, while flat canvases stay on the faster software path.
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-accelerated-2d-canvas",
    "--disable-gpu-compositing",
    "--disable-quic",
  ],
};

/** The tests prefer the headless shell, as the full browser builds a toolbar for each of them. */
export const testLaunchOptions = {
  ...launchOptions,
  executablePath:
    process.env.CHROMIUM ||
    (findOnPath(["chromium-headless-shell"]) ?? launchOptions.executablePath),
};
