import { escapeHtml } from "../workspace/html.ts";
import { titleOf } from "./headings.ts";
import { loadMarkdown, type Markdown } from "./markdown.ts";
import type { Cell, Notebook } from "./notebook.ts";
import { renderOutput } from "./render_output.ts";

/** Has the browser refuse the network and scripts, whatever a cell's HTML output asks for. */
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export interface NavLink {
  title: string;
  href: string;
  current: boolean;
}

export interface RenderOptions {
  /** The browser's name for the page; the notebook's first `#` heading unless given. */
  title?: string;
  /** Leaves only prose, tables, charts and errors. */
  hideCode: boolean;
  nav?: readonly NavLink[];
  /** Plain text. */
  footer?: string;
}

/** An executed notebook as one HTML page that needs no other file. */
export async function renderNotebook(executed: Notebook, options: RenderOptions): Promise<string> {
  const markdown = await loadMarkdown();
  const style = await Deno.readTextFile(new URL("./page.css", import.meta.url));
  const cells = executed.cells.flatMap((cell) => renderCell(cell, markdown, options.hideCode));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<title>${escapeHtml(options.title ?? titleOf(executed) ?? "Notebook")}</title>
<style>
${style}</style>
</head>
<body>
<header class="masthead"><span class="brand">Tillhouse</span>${renderNav(options.nav ?? [])}</header>
<main>
${cells.filter(Boolean).join("\n")}
</main>
${options.footer ? `<footer>${escapeHtml(options.footer)}</footer>` : ""}
</body>
</html>
`;
}

function renderCell(cell: Cell, markdown: Markdown, hideCode: boolean): string[] {
  if (cell.cell_type === "markdown") {
    return [`<div class="prose">${markdown(cell.source, cell.attachments)}</div>`];
  }
  if (cell.cell_type !== "code") return [];
  const outputs = cell.outputs.map((output) => renderOutput(output, markdown, hideCode));
  if (hideCode || cell.source.trim() === "") return outputs;
  return [`<pre class="source"><code>${escapeHtml(cell.source)}</code></pre>`, ...outputs];
}

function renderNav(nav: readonly NavLink[]): string {
  const links = nav.map(({ title, href, current }) =>
    `<a href="${escapeHtml(href)}"${current ? ' aria-current="page"' : ""}>${escapeHtml(title)}</a>`
  );
  return links.length > 0 ? `<nav aria-label="Pages">${links.join("")}</nav>` : "";
}
