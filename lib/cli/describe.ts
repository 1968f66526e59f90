/** The data dictionary, for a terminal. */
import { type Described, describeLake, describeNode } from "../model/documentation.ts";
import { typeName } from "../model/sql/header_columns.ts";
import { lakeAt } from "../pipeline/history.ts";
import { contextOf, openLake, type Session } from "../pipeline/session.ts";
import { count } from "../present/format.ts";
import { graph, project } from "../warehouse/graph.ts";
import { taskCall, UsageError } from "../workspace/errors.ts";
import { suggest } from "../workspace/suggest.ts";
import { textTable } from "./print_rows.ts";

export async function listTables(session: Session): Promise<string> {
  const context = contextOf(session);
  const tables = await describeLake(await lakeAt(session), graph(context), context);
  const filled = new Set(tables.filter(({ rows }) => rows).map(({ table }) => table));
  const isViewOfRows = ({ rows, reads }: Described): boolean =>
    rows === null && reads!.split(", ").some((input) => filled.has(input));
  const listed = tables.filter((one) => filled.has(one.table) || isViewOfRows(one));
  const rows = listed.map(({ table, rows, grain }) => [table, rows === null ? "view" : count(rows), grain!]);
  const list = textTable(["table", "rows", "grain"], rows, [false, true, false]);
  return `${list}\n\nTo see one: ${taskCall("describe")} TABLE`;
}

export async function describeOne(session: Session, name: string): Promise<string> {
  const { table, rows, grain, key, columns, checks, reads, query, file } = await find(session, name);
  const definition = project().definitions.files.get(table);
  const update = definition?.header.update;
  const following = update?.follows ? `, following ${update.follows.join(", ")}` : "";
  const facts = [
    [definition?.kind === "macro" ? "About" : "Grain", grain],
    ["Key", key],
    ["Rows", rows === null ? undefined : count(rows)],
    ["Inputs", reads],
    ["Update", update && update.method + following],
    ["File", definition?.file.path ?? file],
  ].flatMap(([label, value]) => value ? `${label!.padEnd(7)} ${value}` : []);
  const columnRows = columns.map(({ name, type, description }) => [name, typeName(type), description]);
  const sections = [
    [definition?.header.macro ?? table, ...facts].join("\n"),
    columns.length > 0 && textTable(["column", "type", "description"], columnRows),
    checks && ["Checks", ...checks.split("; ")].join("\n  "),
    query && `Query\n${query.replaceAll(/^(?=.)/gm, "  ")}`,
  ];
  return sections.filter(Boolean).join("\n\n");
}

export async function queryOf(session: Session, name: string): Promise<string> {
  const { table, query } = await find(session, name);
  if (query) return query;
  throw new UsageError(
    `${table} is not built by a query. To see what it is: ${taskCall("describe")} ${table}`,
  );
}

/** A table of the lake; or else a model not yet built, a staging query or a macro. `gold.` may be left out. */
async function find(session: Session, name: string): Promise<Described> {
  const context = contextOf(session);
  const nodes = graph(context);
  const known = [
    ...await describeLake(await openLake(session), nodes, context),
    ...nodes.map((node) => describeNode(node, context)),
    ...project().describePieces(context),
  ];
  const wanted = [name.toLowerCase(), `gold.${name.toLowerCase()}`];
  const found = known.find(({ table }) => wanted.includes(table));
  if (found) return found;
  const advice = suggest(name, [...new Set(known.map(({ table }) => table))]);
  const hint = advice.startsWith("Did you mean") ? advice : `${taskCall("describe")} lists the tables.`;
  throw new UsageError(`There is no table ${name}. ${hint}`);
}
