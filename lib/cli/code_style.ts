/** What `deno task check` looks at that the formatter and the linter do not. */
import { join } from "node:path";
import { readSqlFiles } from "../model/sql/sql_file.ts";
import { styleFaults } from "../model/sql/style.ts";
import { project } from "../warehouse/graph.ts";
import { messageOf, UsageError } from "../workspace/errors.ts";

const OPEN_PLACEHOLDER = /\$\{$/;

/** The formatter breaks a template at any placeholder that holds more than a name, which makes it unreadable. */
export function brokenTemplates(root: string, paths: readonly string[]): string[] {
  return paths.flatMap((path) =>
    Deno.readTextFileSync(join(root, path)).split(/\r?\n/).flatMap((line, at) =>
      OPEN_PLACEHOLDER.test(line)
        ? [`${path}:${at + 1}: Give this expression a name, and put only the name in the template.`]
        : []
    )
  );
}

export function sqlProblems(root: string): string[] {
  try {
    project().linkAll();
    return readSqlFiles(root, "lib/**/*.sql").flatMap(styleFaults);
  } catch (error) {
    if (error instanceof UsageError) return [messageOf(error)];
    throw error;
  }
}
