// The site as one page, and as an archive.

import { zipSync } from "fflate";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { encode } from "../../www/base91.js";

/**
 * The markup that holds the assets inside a page; www/assets.js unpacks it.
 * @param {Record<string, string | Uint8Array>} assets
 * @param {string} notices the licences, which stay readable in the file's source
 * @param {number} level
 */
export function packed(assets, notices, level) {
  const blocks = Object.entries(assets).map(([name, content]) => {
    const text = encode(gzipSync(content, { level }));
    return `<script type="application/gzip" data-asset="${name}">${text}</script>`;
  });
  const escaped = notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return [`<template id="licences">\n${escaped}</template>`, ...blocks].join("\n");
}

/**
 * @param {string} folder
 * @param {0 | 9} level
 */
export function archive(folder, level) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(`${folder}/${name}`).isFile())
    .map((name) => [name, readFileSync(`${folder}/${name}`)]);
  return zipSync(Object.fromEntries(files), { level });
}
