import { basename, join } from "node:path";
import { type Notebook, renderNotebook, titleOf } from "../notebook/mod.ts";
import { unlessMissing, writeAtomically } from "../workspace/files.ts";

/** The names, as `reports/NAME`, of the report notebooks, with the front page first. */
export async function reportNames(notebooks: string): Promise<string[]> {
  const entries = await unlessMissing(Array.fromAsync(Deno.readDir(join(notebooks, "reports")))) ?? [];
  const names = entries.flatMap(({ name }) => name.match(/^([^.].*)\.ipynb$/)?.[1] ?? []).sort();
  return names.sort((left, right) => Number(right === "index") - Number(left === "index")).map((name) =>
    `reports/${name}`
  );
}

/** Writes one page per executed report, with its code hidden. No page is replaced until all are rendered. */
export async function publishSite(
  folder: string,
  reports: ReadonlyMap<string, Notebook>,
  footer: string,
): Promise<void> {
  const pages = [...reports].map(([name, notebook]) => ({ file: `${basename(name)}.html`, notebook }));
  const rendered = await Promise.all(pages.map(({ file, notebook }) => {
    const nav = pages.map((page) => ({
      title: titleOf(page.notebook) ?? basename(page.file, ".html"),
      href: encodeURIComponent(page.file),
      current: page.file === file,
    }));
    return renderNotebook(notebook, { hideCode: true, nav: nav.length > 1 ? nav : [], footer });
  }));
  for (const [at, { file }] of pages.entries()) {
    await writeAtomically(join(folder, file), (draft) => Deno.writeTextFile(draft, rendered[at]));
  }
}
