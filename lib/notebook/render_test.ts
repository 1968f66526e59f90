import assert from "node:assert/strict";
import { renderNotebook, titleOf } from "./mod.ts";
import { code, markdown, notebookOf } from "../../testing/notebooks.ts";

const display = (data) => ({ output_type: "display_data", data, metadata: {} });
const stream = (text) => ({ output_type: "stream", name: "stdout", text });
const error = (evalue) => ({ output_type: "error", ename: "Error", evalue, traceback: ["at frame"] });

async function mainOf(cells, hideCode = false) {
  return (await renderNotebook(notebookOf(...cells), { hideCode })).match(/<main>\n([^]*)\n<\/main>/)[1];
}

Deno.test("text from data stays text everywhere on the page", async () => {
  const name = '"><b>Boots & Co</b>';
  const outputs = [
    stream(name),
    error(name),
    ...["text/plain", "text/markdown", "image/png"].map((type) => display({ [type]: name })),
  ];
  const page = await renderNotebook(notebookOf(markdown(`# ${name}`), code(name, { outputs })), {
    hideCode: false,
    nav: [{ title: name, href: name, current: true }],
    footer: name,
  });
  assert.doesNotMatch(page, /<b>/);
  assert.equal(page.split("&quot;&gt;&lt;b&gt;Boots &amp; Co").length - 1, 11);
});

Deno.test("a chart shows as its SVG, and HTML wins over plain text", async () => {
  const outputs = [
    display({ "application/vnd.vegalite.v5+json": {}, "image/svg+xml": ["<?xml?>\n", "<svg></svg>"] }),
    display({ "text/plain": "table", "text/html": "<table></table>" }),
  ];
  assert.equal(
    await mainOf([code("", { outputs })]),
    '<figure><svg></svg></figure>\n<div class="output"><table></table></div>',
  );
});

Deno.test("hiding code hides logs and plain values, but not an error's message", async () => {
  const outputs = [stream("log"), display({ "text/plain": "42" }), error("\x1b[31mno sales\x1b[0m")];
  assert.equal(await mainOf([code("total", { outputs })], true), '<pre class="error">Error: no sales</pre>');
});

Deno.test("an attached image is embedded, and any other becomes a link", async () => {
  const attachments = { "größe.png": { "image/png": "AAAA" } };
  const main = await mainOf([{ ...markdown("![Size](attachment:größe.png) ![Map](map.png)"), attachments }]);
  assert.match(main, /<img src="data:image\/png;base64,AAAA" alt="Size"> <a href="map.png">Map<\/a>/);
});

Deno.test("the title is the first top-level heading outside code", () => {
  const cells = [markdown("## Intro\n```\n# comment\n```"), markdown("# The `gold` *layer*\ntext\n# Later")];
  assert.equal(titleOf(notebookOf(...cells)), "The gold layer");
  assert.equal(titleOf(notebookOf(cells[0])), undefined);
});
