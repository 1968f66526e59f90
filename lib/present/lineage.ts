import { chart, heading } from "./chart.ts";
import { columnNamed, columnsOf, type Data } from "./columns.ts";
import type { Display } from "./display.ts";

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
  const [names, reads] = ["table", "reads"].map((column) =>
    columnNamed(columnsOf(tables), column).values as (string | null)[]
  );
  const inputsOf = new Map(names.map((name, at) => [name!, reads[at]?.split(", ").filter(Boolean) ?? []]));
  const rows = [...inputsOf].flatMap(([table, inputs]) => {
    const readers = [...inputsOf].filter(([, theirs]) => theirs.includes(table)).map(([name]) => name);
    const others = [...inputs.map((name) => ({ name, role: "is read by it" })), {
      name: table,
      role: "the table",
    }, ...readers.map((name) => ({ name, role: "reads it" }))];
    return others.map(({ name, role }, place) => ({
      table,
      name,
      role,
      place,
      centre: inputs.length,
      x: Math.sign(place - inputs.length) * 56 + 62,
    }));
  });
  const y = { field: "place", type: "ordinal", axis: null };
  const at = (x: string | number): object =>
    typeof x === "number" ? { value: x } : { field: x, type: "quantitative", scale: null };
  return chart(rows, {
    title: heading("Lineage", "What the table reads stands above it, and what reads it below."),
    width: 520,
    height: { step: 19 },
    encoding: { y, tooltip: [{ field: "name", title: "Table" }, { field: "role", title: "Role" }] },
    layer: [
      {
        mark: { type: "rule", color: "#b8c2cc" },
        encoding: { x: at("x"), x2: { value: 62 }, y2: { field: "centre" } },
      },
      {
        mark: { type: "circle", size: 70, opacity: 1 },
        encoding: {
          x: at("x"),
          color: {
            field: "role",
            legend: null,
            scale: { domain: ["the table", "is read by it", "reads it"] },
          },
        },
      },
      ...[["!=", "normal"], ["==", "bold"]].map(([test, fontWeight]) => ({
        transform: [{ filter: `datum.place ${test} datum.centre` }],
        mark: { type: "text", align: "left", fontWeight },
        encoding: { x: at(132), text: { field: "name" } },
      })),
    ],
  }, { table: shown });
}
