// The script of the example course page: it drives one evoscope frame, and sizes another.

const [figure, growing] = ["figure", "growing"].map(
  (id) => /** @type {HTMLIFrameElement} */ (document.getElementById(id)),
);
const remote = /** @type {HTMLFormElement} */ (document.getElementById("remote"));
const progress = /** @type {HTMLOutputElement} */ (document.getElementById("progress"));
const results = /** @type {HTMLTableSectionElement} */ (document.getElementById("results"));
let offspring = "";

/** @param {object} message */
const send = (message) => figure.contentWindow?.postMessage({ evoscope: 1, ...message }, "*");

remote.lambda.addEventListener("change", () => {
  send({ type: "set", settings: { lambda: remote.lambda.value, generation: 1 } });
});
for (const button of remote.querySelectorAll("button")) {
  button.addEventListener("click", () => send({ type: button.value, generation: "end" }));
}

addEventListener("message", ({ source, data }) => {
  if (data?.evoscope !== 1) return;
  if (source === growing.contentWindow && data.type === "height") growing.height = data.height;
  if (source !== figure.contentWindow) return;
  if (data.settings) offspring = new URLSearchParams(data.settings).get("lambda") ?? "";
  if (data.type === "progress") progress.value = `Generation ${data.done}, ${data.state}`;
  if (data.type === "error") progress.value = data.message;
  if (data.type === "result") {
    const row = results.insertRow();
    for (const text of [offspring, data.result.evaluations, data.result.error.toPrecision(2)]) {
      row.insertCell().textContent = text;
    }
  }
});
