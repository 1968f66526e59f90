import { namedQuery } from "../../analysis/named_query.ts";
import { WATERFALL_CHART } from "../../present/control/charts.ts";
import type { Scope } from "../../present/control/choice.ts";
import { fitted } from "../../present/control/fit.ts";
import { follower } from "../../present/control/follower.ts";
import { controlForm } from "../../present/control/form.ts";
import { FollowedSums } from "../../present/control/sums.ts";
import { DISPLAY, type Display, type MimeBundle, NOTHING } from "../../present/display.ts";
import type { pl } from "../../present/mod.ts";
import { buyersOf } from "./buyers.ts";
import { changesInputs } from "./changes.ts";
import { overSpans, type Reader, salesQuery } from "./sales_query.ts";
import { scopeOf } from "./scope.ts";
import { type Columns, totalsOf } from "./totals.ts";

export interface Room {
  /** The most room that the data may take in the page. */
  bytes?: number;
}

const DEFAULT_BYTES = 450_000;

/**
 * The control of a report page, which picks the period, the comparison, the channel and the source. Show it as the
 * value of a cell. What its sums show follows it, and any other figure, chart or table below says that it does not.
 *
 * ```ts
 * import { type Control, open } from "tillhouse";
 *
 * const control: Control = await (await open()).control();
 * const sold = await control.sums("select * from gold.fact_sales", { by: ["ship_city"], values: ["quantity"] });
 * await sold.bars({ title: "Units by city", label: "ship_city", value: "quantity" });
 * ```
 */
export class Control {
  readonly #reader: Reader;

  private constructor(reader: Reader, readonly scope: Scope) {
    this.#reader = reader;
  }

  static async open(reader: Reader, currency: string, today: string): Promise<Control> {
    const slices = await reader.read(await namedQuery("control/slices", { today }));
    return new Control(reader, scopeOf(slices, currency, today));
  }

  [DISPLAY](): MimeBundle {
    return this.scope.slices.length === 0 ? {} : controlForm(this.scope)[DISPLAY]();
  }

  /**
   * Adds up a query, or one of the reports' queries by its name. Its rows need `date_key`, `channel` and
   * `source_system`, as in `gold.fact_sales`. Its money must be in the workspace's currency.
   */
  async sums(queryOrName: string, options: Columns & Room): Promise<FollowedSums> {
    const { by = [], bytes = DEFAULT_BYTES } = options;
    const query = await salesQuery(this.#reader, this.scope, queryOrName);
    const totals = await totalsOf(this.#reader.read, this.scope, query, { ...options, bytes });
    return new FollowedSums(this.scope, fitted(totals, this.scope, bytes, by[0]));
  }

  /** The customers who ordered, new and returning. A page with less room in `bytes` counts only the named periods. */
  async customers({ bytes = 900_000 }: Room = {}): Promise<Display> {
    const buyers = await buyersOf(this.#reader, this.scope, bytes);
    return buyers
      ? await follower(this.scope, { kind: "customers", inputs: { buyers }, options: null })
      : NOTHING;
  }

  /** Why net sales changed. A page with less room in `bytes` splits the change only for the named periods. */
  async whatChanged({ bytes = 1_300_000 }: Room = {}): Promise<Display> {
    if (this.scope.slices.length === 0) return NOTHING;
    const inputs = await changesInputs(this.#reader, this.scope, bytes);
    return await follower(this.scope, { kind: "changes", inputs, options: null }, WATERFALL_CHART);
  }

  /** The rows of the query `control/catalogue`: the `limit` products with the highest net sales. */
  async catalogue(limit: number): Promise<pl.DataFrame> {
    const parameters = { limit, last_sale: this.scope.lastSale };
    return await this.#reader.read(
      await overSpans(this.#reader, this.scope, "control/catalogue", parameters),
    );
  }
}
