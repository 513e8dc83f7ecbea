// The snippets of docs/embedding.md, read from that page.

import { marked } from "marked";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "./host.js";
import { cli } from "./site.js";

function snippet(heading, site) {
  const tokens = marked.lexer(readFileSync("docs/embedding.md", "utf8"));
  const start = tokens.findIndex((token) => token.type === "heading" && token.text === heading);
  const { text } = tokens.slice(start).find((token) => token.type === "code");
  const local = text.replaceAll("https://example.org/evoscope/", site);
  expect(local).toContain(site);
  expect(local).not.toContain("https:");
  return local;
}

test("plain HTML", async ({ host, page, site }) => {
  await host.open(snippet("Plain HTML", site));
  await host.reaches("running");
  await expect(host.frame().getByRole("switch")).toHaveCount(2);
  const opened = page.context().waitForEvent("page");
  await host.frame().getByRole("link", { name: "Open the full app" }).click();
  await expect((await opened).getByLabel("Dimension")).toBeVisible();
});

test("reveal.js", async ({ host, page, site }) => {
  cpSync("node_modules/reveal.js/dist/reveal.js", `${host.folder}/reveal.js`);
  cpSync("node_modules/reveal.js/dist/reveal.css", `${host.folder}/reveal.css`);
  await host.open(`<link rel="stylesheet" href="reveal.css">
    <div class="reveal"><div class="slides">
      <section>Title</section>${snippet("reveal.js", site)}
    </div></div>
    <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`);
  await expect(page.locator(".reveal")).toHaveClass(/ready/);
  await page.keyboard.press("ArrowRight");
  await host.reaches("running");
  // reveal.js scales the slide, which rounds the ratio.
  await expect(host.frame().locator(".transport")).toBeInViewport({ ratio: 0.999 });
  expect((await page.locator("iframe").boundingBox()).height).toBeGreaterThan(500);
  expect(await host.heard("error")).toEqual([]);
});

test("Jupyter", async ({ host, site }) => {
  const runCell = `
import sys
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
shell = InteractiveShell.instance()
with capture_output(display=False):
    cell = shell.run_cell(sys.stdin.read())
print(shell.display_formatter.format(cell.result)[0]["text/html"])`;
  const command = ["-c", 'source scripts/lib/tools.sh; need_python; python3 -c "$0"', runCell];
  const env = { ...process.env, IPYTHONDIR: host.folder };
  await host.open(execFileSync("bash", command, { input: snippet("Jupyter", site), env }));
  await host.reaches("running");
  await expect(host.frame().getByLabel("Offspring λ")).toHaveValue("30");
});

test("messages", async ({ host, page, site }) => {
  await host.open(snippet("Messages", site));
  const { evaluations } = JSON.parse(cli("run", "--json", "--function", "10"));
  await expect(page.locator("#answer")).toHaveText(`${evaluations} evaluations`);
});

test("the Content Security Policy is enough", async ({ app, page, site }) => {
  const [, rules] = readFileSync("docs/embedding.md", "utf8").match(/files must allow (.*?`)\.\n/s);
  const policy = ["default-src 'none'", ...rules.match(/[a-z]+-src [^`]+/g)].join(";");
  await page.context().route(`${site}**`, async (route) => {
    const response = await route.fetch();
    const headers = { ...response.headers(), "content-security-policy": policy };
    await route.fulfill({ response, headers });
  });
  await app.open("function=8&generation=end");
  expect(await app.result()).toBe(cli("run", "--json", "--function", "8"));
  await app.press("Share");
  await expect(page.frameLocator("#share-preview").locator(".stage-frame")).toBeVisible();
  await app.open("view=results");
  await app.reaches("done");
});
