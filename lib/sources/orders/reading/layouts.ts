/** The known order exports, and which of them a file has. */
import { layoutsMarkedBy } from "../../layouts/choose.ts";
import { type LayoutTexts, layoutTexts, parseTexts } from "../../layouts/layout_files.ts";
import { LayoutHeaders } from "../../layouts/layout_headers.ts";
import { ORDER_COLUMNS, READING_FACTS } from "../inputs.ts";
import { RECORD_COLUMNS } from "../records.ts";
import { type OrderLayout, orderLayoutSchema } from "./layout.ts";

/** Throws the first mistake in any of the texts. */
export function parseLayouts(texts: LayoutTexts): OrderLayout[] {
  const parsed = parseTexts(texts, orderLayoutSchema);
  for (const { name, dataset, columns, codes, values, line_parts } of parsed) {
    const read = [...Object.keys({ ...columns, ...codes }), ...line_parts?.sums ?? []];
    const unknown = [
      ...read.filter((one) => !(one in ORDER_COLUMNS || one in RECORD_COLUMNS)),
      ...Object.keys(values).filter((one) => !(one in ORDER_COLUMNS || one in READING_FACTS)),
    ];
    if (dataset === "orders" && unknown.length > 0) {
      throw new TypeError(`layouts/${name}.yml: orders have no column ${unknown[0]}.`);
    }
  }
  return parsed;
}

let known: OrderLayout[] | undefined;

export const layouts = (): readonly OrderLayout[] => known ??= parseLayouts(layoutTexts("orders"));

/**
 * The layout that the setting names, or else the one that reads most of the headers, among those whose marks the
 * file has. A feed may hold files of several kinds, so the setting passes over a file that is plainly another.
 */
export function layoutOf(
  headers: readonly string[],
  rows: readonly (string | null)[][],
  setting: string | undefined,
): OrderLayout | undefined {
  if (setting === "none") return undefined;
  const recognised = layoutsMarkedBy(layouts(), headers).filter((layout) => {
    const found = new LayoutHeaders(layout, headers);
    return rows.every((row) => found.isMetBy(layout.every_row, row));
  });
  const named = layouts().find(({ name }) => name === setting);
  if (!named) return recognised.at(0);
  if (recognised.includes(named)) return named;
  const other = recognised.find((layout) => !layout.infers_columns);
  if (other) return other;
  const marks = new LayoutHeaders(named, headers).positions(named.marks);
  return marks.length >= named.marks.length / 2 ? named : recognised.at(0);
}
