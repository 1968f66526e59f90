/** The comment at the top of a SQL file, which declares in YAML what the file is. */
import { basename } from "node:path";
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { suggest } from "../../workspace/suggest.ts";
import { countLineBreaks, errorAt, type Place, type SqlFile, type Token, tokenize } from "./sql_file.ts";
import { isCode } from "./syntax.ts";

const names = z.array(z.string(), "expected a list, such as [a, b]").min(1);

const warn = z.boolean().optional();

const check = z.union([
  z.strictObject({ every_row: z.string(), claim: z.string().optional(), warn }),
  z.strictObject({ no_rows: z.string(), claim: z.string(), warn }),
  z.strictObject({ same_totals: names, as: z.string(), per: names.optional(), warn }),
], "expected every_row, or no_rows with a claim, or same_totals with as");

const expressions = z.record(z.string(), z.string());
const lookup = z.strictObject({ equal: expressions, at_most: expressions.default({}) });
const lookups = z.record(z.string(), lookup).default({});

const update = z.discriminatedUnion("method", [
  z.strictObject({ method: z.literal("by_row"), follows: names, looks_up: lookups }),
  z.strictObject({ method: z.literal("by_key"), follows: names, key: z.string(), looks_up: lookups }),
  z.strictObject({
    method: z.literal("running_totals"),
    follows: names,
    step: z.string().optional(),
    groups: z.union([
      z.string(),
      z.strictObject({ table: z.string(), member: z.string(), group: z.string() }),
    ], "expected a column, or a table with its member and group").optional(),
  }),
  z.strictObject({ method: z.literal("if_different"), follows: names.optional() }),
], "expected the method by_row, by_key, running_totals or if_different");

const fields = z.strictObject({
  name: z.string().regex(/^(gold|silver|audit|staging)\.[a-z]\w*$/, "expected a name such as gold.my_table")
    .optional(),
  macro: z.string().regex(/^[a-z]\w*\(.*\)$/, "expected a call such as my_macro(first, second)").optional(),
  about: z.string().optional(),
  grain: z.string().optional(),
  key: names.optional(),
  view: z.boolean().optional(),
  into: z.string().optional(),
  partition: z.strictObject({ column: z.string(), by: z.enum(["month", "day"]) }).optional(),
  columns: z.record(z.string(), z.union([z.string(), names], "expected a description")).default({}),
  checks: z.array(check).default([]),
  update: update.optional(),
}, "expected lines such as `grain: One row per day.`");

export type Header = z.infer<typeof fields>;

/** A table or a view in the lake; a query that is written into those that read it; or a piece of SQL. */
export type Kind = "table" | "staging" | "macro";

/** A SQL file, read but not yet linked with the others. */
export interface Definition {
  file: SqlFile;
  name: string;
  kind: Kind;
  header: Header;
  query: Token[];
  /** Where a field of the header stands. */
  placeOf(...path: PropertyKey[]): Place;
}

const REQUIRED: Record<Kind, (keyof Header)[]> = {
  table: ["grain", "key"],
  staging: ["grain"],
  macro: ["about"],
};

export function parseDefinition(file: SqlFile): Definition {
  const { path, text } = file;
  const [comment, yaml] = text.match(/^\s*\/\*([^]*?)\*\/\s*/) ?? [];
  if (comment === undefined) {
    throw errorAt({ path, line: 1 }, "Expected a header between /* and */, with a grain, a key and columns.");
  }
  const lines = new LineCounter();
  const blankLines = countLineBreaks(comment.slice(0, comment.indexOf("/*")));
  const placeAt = (offset: number): Place => ({ path, line: blankLines + lines.linePos(offset).line });
  const document = parseDocument(yaml, { lineCounter: lines, prettyErrors: false });
  const placeOf = (...keys: PropertyKey[]): Place => placeAt(offsetOf(document, keys));
  for (const { message, pos } of document.errors) {
    const advice = 'Put a text that holds ": " in quotes.';
    throw errorAt(placeAt(pos[0]), `The header is not valid YAML. ${message}. ${advice}`);
  }

  const header = validate(document.toJS(), placeOf);
  const name = header.macro?.split("(")[0] ?? header.name ?? `gold.${basename(path, ".sql")}`;
  const kind = header.macro ? "macro" : name.startsWith("staging.") ? "staging" : "table";
  if (!/^[a-z][a-z0-9_]*(\.[a-z][a-z0-9_]*)?$/.test(name)) {
    throw errorAt(placeOf("name"), `${name} cannot be a name. Use lower-case letters, digits and _.`);
  }
  const missing = REQUIRED[kind].find((field) => header[field] === undefined);
  if (missing) throw errorAt(placeOf(), `The header needs a line that starts with "${missing}:".`);

  const body = text.slice(comment.length).replace(/[\s;]+$/, "");
  const query = tokenize(body, { path, line: 1 + countLineBreaks(comment) });
  const semicolon = query.find((token) => token.text === ";");
  if (semicolon) throw errorAt(semicolon, "Expected one query, found a semicolon.");
  if (kind !== "staging" && !query.some(isCode)) throw errorAt(placeOf(), "No query follows the header.");
  return { file, name, kind, header, query, placeOf };
}

function validate(given: unknown, placeOf: Definition["placeOf"]): Header {
  const result = fields.safeParse(given);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code !== "unrecognized_keys") {
    throw errorAt(placeOf(...issue.path), `${issue.path.join(".") || "The header"}: ${issue.message}.`);
  }
  const [key] = issue.keys;
  const advice = issue.path.length === 0 ? suggest(key, Object.keys(fields.shape)) : "";
  throw errorAt(placeOf(...issue.path, key), `${key} has no meaning here. ${advice}`.trim());
}

/** Where the field at `path` begins, or else the nearest field that holds it. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) ? node.range![0] : offsetOf(document, path.slice(0, -1));
}
