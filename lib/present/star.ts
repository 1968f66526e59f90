import { chart, heading } from "./chart.ts";
import { columnNamed, columnsOf, type Data, heightOf } from "./columns.ts";
import { type Display, NOTHING } from "./display.ts";
import { count } from "./format.ts";

/** Places run from -1 to 1, with the fact at 0. The dimensions stand on an ellipse with these radii. */
const RADIUS = { x: 0.72, y: 0.84 };

/** How far a box reaches from its centre. */
const BOX = { x: 0.24, y: 0.125 };

/**
 * A star schema: a fact table in the middle, and around it the dimensions that its keys point to.
 *
 * ```ts
 * import { open, star } from "tillhouse";
 *
 * const shop = await open();
 * await star(await shop.dimensions("gold.fact_sales"));
 * ```
 */
export function star(dimensions: Data): Promise<Display> {
  if (heightOf(dimensions) === 0) return Promise.resolve(NOTHING);
  const columns = columnsOf(dimensions);
  const valuesOf = (column: string): unknown[] => columnNamed(columns, column).values;
  const names = valuesOf("dimension");
  const rays = names.map((name, at) => {
    const angle = 2 * Math.PI * at / names.length;
    return {
      ...box(RADIUS.x * Math.sin(angle), RADIUS.y * Math.cos(angle)),
      role: "dimension",
      name,
      key: valuesOf("column")[at],
      size: rowsText(valuesOf("dimension_rows")[at]),
    };
  });
  const [fact] = valuesOf("fact");
  const [factRows] = valuesOf("fact_rows");
  const centre = { ...box(0, 0), role: "fact", name: fact, key: "", size: rowsText(factRows) };
  return chart([...rays, centre], {
    title: heading(`The star of ${fact}`, "Each dimension shows the fact's column that holds its key."),
    width: 720,
    height: 480,
    layer: [
      {
        mark: { type: "rule", color: "#b8c2cc", strokeWidth: 1.5 },
        encoding: { x: place("x"), y: place("y"), x2: { datum: 0 }, y2: { datum: 0 } },
      },
      {
        mark: { type: "rect", cornerRadius: 6, stroke: "#9aa5b1" },
        encoding: {
          x: place("left"),
          x2: { field: "right" },
          y: place("bottom"),
          y2: { field: "top" },
          fill: {
            field: "role",
            legend: null,
            scale: { domain: ["fact", "dimension"], range: ["#fbe3ae", "#e3f0f8"] },
          },
        },
      },
      label("name", { dy: -15, fontWeight: "bold" }),
      label("size", { dy: 1 }),
      label("key", { dy: 16, color: "#52606d" }),
    ],
  });
}

function box(x: number, y: number): Record<string, number> {
  return { x, y, left: x - BOX.x, right: x + BOX.x, bottom: y - BOX.y, top: y + BOX.y };
}

function place(field: string): object {
  return { field, type: "quantitative", axis: null, scale: { domain: [-1, 1], nice: false } };
}

function label(field: string, style: object): object {
  return { mark: { type: "text", ...style }, encoding: { x: place("x"), y: place("y"), text: { field } } };
}

const rowsText = (rows: unknown): string => rows === 1 ? "1 row" : `${count(rows as number)} rows`;
