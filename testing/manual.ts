/** For tests: the pages of the README and the manual, by their paths, and their blocks of code. */
import { globSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "../lib/workspace/workspace.ts";

export const pages: Map<string, string> = new Map(
  globSync("{README,docs/*}.md", { cwd: PROJECT_ROOT }).sort()
    .map((name) => [name, Deno.readTextFileSync(join(PROJECT_ROOT, name))]),
);

export const everything: string = [...pages.values()].join("\n");

export function blocks(language: string, text: string = everything): string[] {
  const block = new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm");
  return [...text.matchAll(block)].map(([, code]) => code);
}
