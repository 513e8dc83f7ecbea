// What can be told of Python files without running them.

/** @typedef {import("./request").SourceFile} SourceFile */

/**
 * Whether the first file imports the second.
 * @param {SourceFile} importer
 * @param {SourceFile} imported
 */
export function imports([, text], [name]) {
  const lines = text.matchAll(/^[ \t]*(?:from[ \t]+(\S+)[ \t]+import\b|import[ \t]+([^#\n]+))/gm);
  const modules = [...lines].flatMap(([, from, list]) => from ?? list.split(/[,;]/));
  return modules.some((it) => `${it.trim().split(/[\s.]/)[0]}.py` === name);
}

/**
 * Whether it gets problems of its own.
 * @param {SourceFile} file
 */
export const isScript = ([, text]) =>
  /^[^#\n]*(\b(get_problem|Experiment|suite\.\w+)|\bioh\.problem\.\w+)[ \t]*\(/m.test(text);

/** @param {SourceFile} file */
export const hasLogger = ([, text]) => /^[^#\n]*\b(Analyzer|Experiment)[ \t]*\(/m.test(text);

/**
 * Whether it has an `optimise` that needs nothing but a problem, and perhaps a budget.
 * @param {SourceFile} file
 */
export function hasFunction([, text]) {
  const signature = /^def[ \t]+optimi[sz]e[ \t]*\(([^]*?)\)[^()]*?:/m.exec(text)?.[1];
  if (signature === undefined)
    return /^(optimi[sz]e[ \t]*=|from\b.*\boptimi[sz]e\b(?!.*\bimport\b))/m.test(text);
  const parameters = signature
    .replace(/#.*|[([][^]*?[)\]]/g, "")
    .split(",")
    .map((it) => it.trim());
  const needed = parameters.filter((it) => /^\w/.test(it) && !/=|^budget\b/.test(it));
  return needed.length <= 1 && parameters[0] !== "";
}

/**
 * A line to know code by: its file's name, or else its first words.
 * @param {SourceFile[]} files
 * @param {string} usualName
 */
export function titleOf([[name, text]], usualName) {
  const first = text.split("\n").find((line) => /\w/.test(line) && !/^(import|from) /.test(line));
  return name === usualName
    ? (first ?? "Empty").replace(/^[\s#"']+|[\s"']+$/g, "").slice(0, 32)
    : name;
}
