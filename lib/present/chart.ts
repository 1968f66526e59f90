import type { TopLevelSpec } from "vega-lite";
import { isQuantity } from "./cells.ts";
import { type Column, columnsOf, type Data, heightOf } from "./columns.ts";
import { type Display, display, NOTHING } from "./display.ts";
import { THEME } from "./theme.ts";

/** A Vega-Lite specification without its `data`. */
export type ChartSpec = Record<string, unknown>;

/** Version 5 is the one that both JupyterLab and VS Code render. */
export const VEGA_LITE_MIME = "application/vnd.vegalite.v5+json";

/** The compiled chart with all its rows, which a report page draws afresh for its width and its filters. */
export const LIVE_MIME = "application/vnd.tillhouse.vega+json";
const ROWS = "rows";

const SCHEMA = "https://vega.github.io/schema/vega-lite/v5.json";

/**
 * Any Vega-Lite chart in the house theme, with times in UTC. It is live in Jupyter, and carries an SVG
 * for everywhere else. Without data it shows nothing. Where a page's filters cannot run, it shows the rows that
 * have the values of `shown`.
 *
 * ```ts
 * import { chart } from "tillhouse";
 *
 * const sold = [{ price: 20, units: 12 }, { price: 35, units: 7 }];
 * const x = { field: "price", type: "quantitative" };
 * const y = { field: "units", type: "quantitative" };
 * await chart(sold, { mark: "point", encoding: { x, y } });
 * ```
 */
export function chart(data: Data, spec: ChartSpec, shown?: Record<string, unknown>): Promise<Display> {
  const columns = columnsOf(data).map((column) => [column.name, drawable(column)] as const);
  const values = Array.from(
    { length: heightOf(data) },
    (_, at) => Object.fromEntries(columns.map(([name, cells]) => [name, cells[at]])),
  );
  return draw(values, spec, shown);
}

/** Draws records that are already plain JSON, exactly as they are. */
export async function draw(
  values: readonly object[],
  spec: ChartSpec,
  shown: Record<string, unknown> = {},
): Promise<Display> {
  if (values.length === 0) return NOTHING;
  const [{ renderSvg, toVega }, { mergeConfig }] = await Promise.all([import("./svg.ts"), import("vega")]);
  const config = mergeConfig(structuredClone(THEME) as object, spec.config ?? {});
  const first = values.filter((row) =>
    Object.entries(shown).every(([column, value]) => (row as ChartSpec)[column] === value)
  );
  const whole = { $schema: SCHEMA, ...inUtc(spec) as ChartSpec, config, data: { name: ROWS, values: first } };
  const compiled = toVega(whole as TopLevelSpec);
  const live = {
    ...compiled,
    data: compiled.data?.map((set) => set.name === ROWS ? { ...set, values } : set),
  };
  return display({
    [VEGA_LITE_MIME]: whole,
    [LIVE_MIME]: live,
    "image/svg+xml": await renderSvg(structuredClone(compiled)),
    "text/plain": `Chart: ${titleText(spec.title) || "untitled"}`,
  });
}

/** A title and subtitle, broken into lines that fit above a chart. */
export function heading(title: string, subtitle?: string): ChartSpec {
  const wrap = (text: string, width: number): string[] =>
    text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return { text: wrap(title, 70), ...subtitle && { subtitle: wrap(subtitle, 105) } };
}

function titleText(title: unknown): string {
  return [(title as { text?: unknown } | undefined)?.text ?? title ?? ""].flat().join(" ");
}

/** Values as JSON holds them. Exactness ends here, as a pixel does not need it. */
function drawable(column: Column): unknown[] {
  return column.values.map((value) => {
    if (value === null) return null;
    if (value instanceof Date) return value.toISOString().slice(0, column.kind === "date" ? 10 : undefined);
    if (isQuantity(column)) return Number.isFinite(Number(value)) ? Number(value) : null;
    if (typeof value !== "bigint") return value;
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  });
}

/** Vega-Lite shows times in the viewer's zone unless each scale and time unit says otherwise. */
function inUtc(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(inUtc);
  if (typeof node !== "object" || node === null || node instanceof Date) return node;
  const defined = Object.entries(node).filter(([, value]) => value !== undefined);
  const part: ChartSpec = Object.fromEntries(defined.map(([key, value]) => [key, inUtc(value)]));
  const { timeUnit, type, scale } = part;
  if (typeof timeUnit === "string") {
    return { ...part, timeUnit: timeUnit.replace(/^(binned)?(utc)?/, "$1utc") };
  }
  if (timeUnit) return { ...part, timeUnit: { ...timeUnit, utc: true } };
  return type === "temporal" && scale !== null
    ? { ...part, scale: { type: "utc", ...scale as object } }
    : part;
}
