import { chart, heading } from "./chart.ts";
import { columnNamed, columnsOf, type Data } from "./columns.ts";
import type { Display } from "./display.ts";

/** In pixels: where the table's dot stands, how far its inputs and readers stand aside, and where names start. */
const CENTRE = 62;
const INDENT = 56;
const NAMES = 132;

/**
 * For each `table`, what it `reads` (names separated by commas) and what reads it. It shows one at a time, first `shown`.
 *
 * ```ts
 * import { lineage, open } from "tillhouse";
 *
 * const shop = await open();
 * await lineage(await shop.tables(), "gold.fact_sales");
 * ```
 */
export function lineage(tables: Data, shown: string): Promise<Display> {
  const dotX = { field: "x", type: "quantitative", scale: null };
  return chart(neighbours(tables), {
    title: heading("Lineage", "What the table reads stands above it, and what reads it below."),
    width: 520,
    height: { step: 19 },
    encoding: {
      y: { field: "place", type: "ordinal", axis: null },
      tooltip: [{ field: "name", title: "Table" }, { field: "role", title: "Role" }],
    },
    layer: [
      {
        mark: { type: "rule", color: "#b8c2cc" },
        encoding: { x: dotX, x2: { value: CENTRE }, y2: { field: "centre" } },
      },
      {
        mark: { type: "circle", size: 70, opacity: 1 },
        encoding: {
          x: dotX,
          color: {
            field: "role",
            legend: null,
            scale: { domain: ["the table", "is read by it", "reads it"] },
          },
        },
      },
      nameLabels("datum.place != datum.centre", "normal"),
      nameLabels("datum.place == datum.centre", "bold"),
    ],
  }, { table: shown });
}

/** For each table, one row for each of its inputs, one for itself, and one for each of its readers. */
function neighbours(tables: Data): object[] {
  const columns = columnsOf(tables);
  const names = columnNamed(columns, "table").values as string[];
  const reads = columnNamed(columns, "reads").values as (string | null)[];
  const inputsOf = new Map(names.map((name, at) => [name, reads[at]?.split(", ").filter(Boolean) ?? []]));
  return [...inputsOf].flatMap(([table, inputs]) => {
    const readers = names.filter((name) => inputsOf.get(name)!.includes(table));
    const listed = [
      ...inputs.map((name) => ({ name, role: "is read by it" })),
      { name: table, role: "the table" },
      ...readers.map((name) => ({ name, role: "reads it" })),
    ];
    return listed.map(({ name, role }, place) => ({
      table,
      name,
      role,
      place,
      centre: inputs.length,
      x: CENTRE + INDENT * Math.sign(place - inputs.length),
    }));
  });
}

function nameLabels(filter: string, fontWeight: string): object {
  return {
    transform: [{ filter }],
    mark: { type: "text", align: "left", fontWeight },
    encoding: { x: { value: NAMES }, text: { field: "name" } },
  };
}
