// Compiles the Markdown files of www/lessons for the Lessons view. docs/lessons.md has the format.

import { Marked } from "marked";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { decode as decodePython } from "../../www/code/files.js";
import { pack, USUAL_NAME } from "../../www/code/packing.js";

/** @typedef {import("marked").Token} Token */

/**
 * @typedef {object} Step
 * @property {string} title
 * @property {string} scene settings, as in a link
 * @property {string} [run] the scene that "Run it" opens
 * @property {string} [picture] the scene that the lesson's card shows
 * @property {Record<string, string>} links every scene of the step, by the text of its link
 * @property {string} text HTML, as are the next three
 * @property {string} predict
 * @property {string} answer
 * @property {string} change
 */

/** @typedef {{name: string, title: string, text: string, steps: Step[]}} Lesson */

export const PICTURES = "www/lessons/pictures";
const CODE = "www/lessons/code";
const PARTS = ["predict", "answer", "try"];

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/**
 * The `name=value` pairs of a link to evoscope, still escaped; none for any other link.
 * @param {string} href
 */
function pairsOf(href) {
  const [address, fragment = ""] = href.replaceAll("&amp;", "&").split("#");
  const pairs = [address.split("?")[1] ?? "", fragment].join("&").split("&");
  const settings = pairs.filter((pair) => pair.includes("="));
  const isScene = address === "" || settings.some((pair) => pair.startsWith("view="));
  return isScene ? settings.map(withCode) : [];
}

/**
 * `code=NAME.py` stands for that file of www/lessons/code.
 * @param {string} pair
 */
function withCode(pair) {
  const name = /^code=([\w-]+\.py)$/.exec(pair)?.[1];
  if (!name) return pair;
  if (!existsSync(`${CODE}/${name}`)) throw new Error(`there is no ${CODE}/${name}`);
  return `code=${pack([[USUAL_NAME, decodePython(readFileSync(`${CODE}/${name}`))]])}`;
}

/**
 * A link that names a view stands alone, and any other changes the step's scene. Either one plays.
 * @param {string[]} scene
 * @param {string[]} change
 */
function changed(scene, change) {
  /** @type {(pairs: string[], pair: string) => boolean} */
  const sets = (pairs, pair) => pairs.some((it) => it.split("=")[0] === pair.split("=")[0]);
  const base = sets(change, "view") ? [] : scene.filter((pair) => !sets(["autoplay"], pair));
  const kept = [...base, "autoplay=1"].filter((pair) => !sets(change, pair));
  return [...kept, ...change.filter((pair) => !pair.endsWith("="))].join("&");
}

/**
 * Raw HTML stays text, and a link leads only to a scene or to the web.
 * @param {Token[]} tokens
 * @param {(label: string, href: string) => string | undefined} sceneOf
 */
function render(tokens, sceneOf) {
  const marked = new Marked({
    // After a raw <script> or <pre>, marked would leave the text that follows unescaped.
    tokenizer: { html: () => undefined, tag: () => undefined },
    renderer: {
      image({ href }) {
        throw new Error(`the image ${href} cannot be shown; use a scene`);
      },
      link({ href, text, tokens }) {
        const [content, scene] = [this.parser.parseInline(tokens), sceneOf(text, href)];
        if (scene)
          return `<a href="#${escaped(scene)}" data-scene="${escaped(scene)}">${content}</a>`;
        if (!/^https?:\/\//i.test(href))
          throw new Error(`${href} is neither a scene nor a web page`);
        return `<a href="${escaped(href)}" target="_blank" rel="noopener">${content}</a>`;
      },
    },
  });
  return marked.parse(tokens.map((token) => token.raw).join(""), { async: false });
}

/**
 * What comes before the first heading of this depth, and then each heading with what is under it.
 * @param {Token[]} tokens
 * @param {number} depth
 */
function split(tokens, depth) {
  const sections = [{ title: "", tokens: /** @type {Token[]} */ ([]) }];
  for (const token of tokens) {
    if (token.type === "heading" && token.depth === depth) {
      sections.push({ title: token.text, tokens: [] });
    } else sections[sections.length - 1].tokens.push(token);
  }
  return sections;
}

/**
 * Takes out the paragraph that is only a link with this label, and returns the link's settings.
 * @param {Token[]} tokens
 * @param {string} label
 */
function takeLink(tokens, label) {
  for (const [index, token] of tokens.entries()) {
    const [link, ...rest] = (token.type === "paragraph" && token.tokens) || [];
    const alone = rest.every((other) => !other.raw.trim());
    if (link?.type === "link" && alone && link.text.toLowerCase() === label) {
      tokens.splice(index, 1);
      return pairsOf(link.href);
    }
  }
  return [];
}

/**
 * @param {{title: string, tokens: Token[]}} section
 * @returns {Step}
 */
function compileStep({ title, tokens }) {
  const [scene, run, card] = ["scene", "run", "picture"].map((label) => takeLink(tokens, label));
  if (!scene.length) throw new Error("it needs a paragraph [Scene](#view=…)");
  /** @type {Record<string, string>} */
  const links = { Scene: scene.join("&"), ...(run.length && { Run: changed(scene, run) }) };
  /** @type {Parameters<typeof render>[1]} */
  const sceneOf = (label, href) => {
    if (!pairsOf(href).length) return undefined;
    if (Object.hasOwn(links, label)) throw new Error(`two of its links read "${label}"`);
    return (links[label] = changed(scene, pairsOf(href)));
  };
  const [intro, ...parts] = split(tokens, 3);
  const stray = parts.find((part) => !PARTS.includes(part.title.toLowerCase()));
  if (stray) throw new Error(`"### ${stray.title}" must be Predict, Answer or Try`);
  const [predict, answer, change] = PARTS.map((name) => {
    const own = parts.filter((part) => part.title.toLowerCase() === name);
    return render(
      own.flatMap((part) => part.tokens),
      sceneOf,
    );
  });
  if (!predict || !answer) throw new Error('it needs text under "### Predict" and "### Answer"');
  const text = render(intro.tokens, sceneOf);
  const prose = { text, predict, answer, change };
  const picture = card.length ? changed(scene, card) : undefined;
  return { title, scene: links.Scene, run: links.Run, picture, links, ...prose };
}

/**
 * UTF-8, or UTF-16 with its mark. A legacy code page cannot be told from another.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Error("it is not Unicode; save it as UTF-8", { cause: error });
  }
}

/**
 * @param {string} file its name, less a leading number, is the lesson's
 * @param {Uint8Array} bytes
 * @returns {Lesson}
 */
export function compileLesson(file, bytes) {
  let where = file;
  try {
    const tokens = new Marked().lexer(
      decode(bytes)
        .normalize()
        .replaceAll("\u00a0", " ")
        .replace(/[ \t]+$/gm, ""),
    );
    const [before, whole, ...more] = split(tokens, 1);
    if (!whole || more.length || before.tokens.some((token) => token.raw.trim())) {
      throw new Error('it must begin with its only "# Title"');
    }
    const [head, ...sections] = split(whole.tokens, 2);
    if (!sections.length) throw new Error('it needs a step, which begins with "## Title"');
    const text = render(head.tokens, () => {
      throw new Error("the summary is itself a link in the list, so it cannot hold one");
    });
    const steps = sections.map((section) => {
      where = `${file}, step "${section.title}"`;
      return compileStep(section);
    });
    return {
      name: file.replace(/^\d+-|\.md$/gi, "").toLowerCase(),
      title: whole.title,
      text,
      steps,
    };
  } catch (error) {
    const [reason] = /** @type {Error} */ (error).message.split("\n");
    throw new Error(`Lesson ${where}: ${reason}`, { cause: error });
  }
}

/** In the order of their files' numbers. */
export function compileLessons(folder = "www/lessons") {
  const files = readdirSync(folder).filter((file) => /^[^.~].*\.md$/i.test(file));
  files.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const lessons = files.map((file) => compileLesson(file, readFileSync(`${folder}/${file}`)));
  const names = lessons.map((lesson) => lesson.name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new Error(`Two lessons in ${folder} are named ${twice}`);
  return lessons;
}

/**
 * The light and the dark picture of a lesson's card, if it asks for one. Their files' names hold a
 * digest of the scene, so a picture is never shown for a scene that has changed since.
 * @param {Lesson} lesson
 */
export function picturesOf({ name, steps }) {
  const scene = steps.find((step) => step.picture)?.picture;
  if (!scene) return [];
  const digest = createHash("sha256").update(scene).digest("hex").slice(0, 6);
  return ["light", "dark"].map((theme) => ({
    settings: `${scene}&theme=${theme}`,
    file: `${PICTURES}/${name}-${digest}-${theme}.webp`,
  }));
}

/** What the Lessons view loads. The pictures are apart, as only the list needs them. */
export function lessonAssets() {
  const lessons = compileLessons();
  const pictures = lessons.map((lesson) =>
    picturesOf(lesson)
      .filter(({ file }) => existsSync(file))
      .map(({ file }) => `data:image/webp;base64,${readFileSync(file, "base64")}`),
  );
  const unused = ["links", "picture"];
  return {
    "lessons.json": JSON.stringify(lessons, (key, it) => (unused.includes(key) ? undefined : it)),
    "lesson-pictures.json": JSON.stringify(pictures),
  };
}
