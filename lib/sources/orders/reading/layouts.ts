/** The known layouts, and which of them a file has. */
import { parse } from "yaml";
import { z } from "zod";
import { ORDER_COLUMNS, READING_FACTS } from "../inputs.ts";
import { type Layout, layoutSchema } from "./layout.ts";
import { layoutTexts } from "./layout_files.ts";
import { LayoutHeaders } from "./layout_headers.ts";

type Fields = Record<string, unknown>;

const isMapping = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A file's fields over those of the layout that it `extends`. Mappings are merged, and null removes an entry. */
function fieldsOf(name: string, texts: ReadonlyMap<string, string>): Fields {
  const text = texts.get(name);
  if (text === undefined) throw new TypeError(`Expected a layout named ${name}.`);
  const { extends: parent, ...own } = parse(text);
  const fields = parent ? fieldsOf(parent, texts) : {};
  for (const [field, value] of Object.entries(own)) {
    const inherited = fields[field];
    fields[field] = isMapping(inherited) && isMapping(value)
      ? Object.fromEntries(Object.entries({ ...inherited, ...value }).filter(([, entry]) => entry !== null))
      : value;
  }
  return fields;
}

/** Throws the first mistake in any of the texts. */
export function parseLayouts(texts: ReadonlyMap<string, string>): Layout[] {
  return [...texts.keys()].map((name) => {
    const { data: layout, error } = layoutSchema.safeParse(fieldsOf(name, texts));
    if (!layout) throw new TypeError(`layouts/${name}.yml: ${z.prettifyError(error)}`);
    const unknown = [
      ...[...Object.keys(layout.columns), ...layout.line_parts?.sums ?? []].filter((one) =>
        !(one in ORDER_COLUMNS)
      ),
      ...Object.keys(layout.values).filter((one) => !(one in ORDER_COLUMNS || one in READING_FACTS)),
    ];
    if (layout.dataset === "orders" && unknown.length > 0) {
      throw new TypeError(`layouts/${name}.yml: orders have no column ${unknown[0]}.`);
    }
    return { ...layout, name };
  });
}

let parsed: Layout[] | undefined;

export const layouts = (): readonly Layout[] => parsed ??= parseLayouts(layoutTexts());

/** The headers by which a layout is known or read, under the first of their names. */
function headersOf({ marks, columns }: Layout): string[] {
  return [...new Set([...marks, ...Object.values(columns).flat().map(({ header }) => header)])];
}

export const layoutHeaders = (): string[] =>
  layouts().flatMap((layout) => [...headersOf(layout), ...Object.values(layout.also_called).flat()]);

/**
 * The layout that the setting names, or else the one that reads most of the headers, among those whose marks the
 * file has. A feed may hold files of several kinds, so the setting passes over a file that is plainly another.
 */
export function layoutOf(
  headers: readonly string[],
  rows: readonly (string | null)[][],
  setting: string | undefined,
): Layout | undefined {
  if (setting === "none") return undefined;
  const candidates = layouts().map((layout) => {
    const found = new LayoutHeaders(layout, headers);
    const marks = layout.marks.filter((mark) => found.has(mark)).length;
    return {
      layout,
      isRecognised: marks === layout.marks.length && !layout.unless.some((header) => found.has(header)) &&
        rows.every((row) => found.isMetBy(layout.every_row, row)),
      isPossible: marks >= layout.marks.length / 2,
      read: headersOf(layout).filter((header) => found.has(header)).length,
    };
  });
  const [best] = candidates.filter(({ isRecognised }) => isRecognised)
    .sort((left, right) => right.read - left.read || right.layout.marks.length - left.layout.marks.length);
  const named = candidates.find(({ layout }) => layout.name === setting);
  return (named?.isRecognised || (named?.isPossible && !best) ? named : best)?.layout;
}
