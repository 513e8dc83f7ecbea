// The code can write any message. Each is held to a size and a pace here, so that none can hold up
// the page, and src/jobs/python then checks what it says.

const MOST_TEXT = 25_000;
/** What is allowed at once, and then each millisecond. The worker sends 10 messages a second. */
const MESSAGES = [100, 0.05];
/** Python cannot evaluate as fast as this. */
const IMPROVEMENTS = [200_000, 500];
const MOST_IMPROVEMENTS_AT_ONCE = 500_000;

/** @param {unknown} text */
const isShort = (text) => text == null || (typeof text === "string" && text.length <= MOST_TEXT);

/**
 * @param {import("./request").Request} request
 * @returns {(message: any) => boolean} whether the request's next message may pass
 */
export function guard({ room }) {
  const began = performance.now();
  let [messages, improvements] = [0, 0];
  /** @type {(used: number, allowance: number[]) => boolean} */
  const isWithin = (used, [first, rate]) => used <= first + rate * (performance.now() - began);

  return (message) => {
    const { numbers, runs, output, watched, end } = message ?? {};
    if (!(numbers instanceof Float64Array && Array.isArray(runs))) return false;
    const before = improvements;
    for (const run of runs) {
      if (!Array.isArray(run?.report?.improvements) || !isShort(run.algorithm)) return false;
      improvements += 1 + run.report.improvements.length;
    }
    return (
      numbers.length <= room &&
      [output, watched, end?.failure?.message, end?.failure?.file].every(isShort) &&
      improvements - before <= MOST_IMPROVEMENTS_AT_ONCE &&
      isWithin(improvements, IMPROVEMENTS) &&
      isWithin(++messages, MESSAGES)
    );
  };
}
