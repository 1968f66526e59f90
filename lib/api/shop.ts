import { relative } from "node:path";
import { namedQuery, type QueryParameters } from "../analysis/named_query.ts";
import { type SecondOpinion, secondOpinion } from "../analysis/second_opinion/second_opinion.ts";
import { referencesOf } from "../analysis/star_schema.ts";
import { withDisplay } from "../analysis/trace/show_trace.ts";
import { type SaleTrace, type TraceOptions, traceSale } from "../analysis/trace/trace_sale.ts";
import { DuckDb } from "../engine/duckdb/duckdb.ts";
import type { Context } from "../engine/sql.ts";
import { Store } from "../engine/store.ts";
import type { Lake } from "../lake/lake.ts";
import { countRows } from "../lake/table.ts";
import { type Described, describeLake } from "../model/documentation.ts";
import { pl } from "../present/mod.ts";
import type { Status } from "../warehouse/anomalies/reviews.ts";
import { graph } from "../warehouse/graph.ts";
import { UsageError } from "../workspace/errors.ts";
import { localDate } from "../workspace/time.ts";
import { lakeAt } from "../pipeline/history.ts";
import { mailStage } from "../pipeline/mail_stage.ts";
import { dropModelStage, modelsStage } from "../pipeline/own_models/stages.ts";
import { publishIfWanted } from "../pipeline/publish_stage.ts";
import { throwWithOwnFrames } from "./own_code/stack.ts";
import { buildOwnModel, type OwnModel } from "./own_model.ts";
import { Control } from "./control/control.ts";
import type { Reader } from "./control/sales_query.ts";
import { reportMasks } from "./privacy/report_masks.ts";
import { type FrameOptions, keepQuery, saveQuery } from "./query_files.ts";
import { contextOf, type Session } from "../pipeline/session.ts";
import { buildStage, deliverStage, ingestStage, reviewStage } from "../pipeline/stages.ts";

/**
 * A workspace, for a notebook. It keeps no lake file open, so it never blocks a run; each read sees the latest.
 *
 * ```ts
 * import { open, type Shop } from "tillhouse";
 *
 * const shop: Shop = await open();
 * await shop.ingest();
 * await shop.build("silver");
 * await shop.build("gold");
 * (await shop.lazy("gold.daily_sales")).sort("revenue", true).head(3).collectSync();
 * ```
 */
export class Shop {
  readonly #session: Session;
  readonly #at?: string;

  constructor(session: Session, at?: string) {
    this.#session = session;
    this.#at = at;
  }

  /** The currency that reports are in. */
  get currency(): string {
    return this.#session.workspace.settings.currency;
  }

  /** The as-of day, as `yyyy-mm-dd` in the workspace's time zone. */
  get today(): string {
    return localDate(this.#session.asOf, this.#session.workspace.settings.timezone);
  }

  /** The folder in which files are delivered. */
  get landing(): string {
    return this.#session.workspace.landing;
  }

  /** What runs the stages' SQL. A notebook's own queries always run in DuckDB, on this machine. */
  get engine(): string {
    return this.#session.engine;
  }

  /** The shop as it was after an earlier run, or at an earlier time. */
  at(runOrTime: string): Shop {
    return new Shop(this.#session, runOrTime);
  }

  /** A table such as `gold.fact_sales`, or the result of a query, as a polars frame. Money is exact by default. */
  async frame(tableOrQuery: string, options: FrameOptions = {}): Promise<pl.DataFrame> {
    const { path, frame } = await this.#save(tableOrQuery, options);
    try {
      return frame.collectSync();
    } finally {
      await Deno.remove(path);
    }
  }

  /** The same as a lazy frame, over a copy on disk, so it need not fit in memory. */
  async lazy(tableOrQuery: string, options: FrameOptions = {}): Promise<pl.LazyDataFrame> {
    return (await this.#save(tableOrQuery, options)).frame;
  }

  /**
   * The result of one of the reports' queries, each a plain file in `lib/analysis/queries/` whose first comment says
   * what a row is. `parameters` fill its `$names`, and `$currency` is the shop's unless given.
   *
   * ```ts
   * import { open } from "tillhouse";
   *
   * const shop = await open();
   * await shop.query("marketplace/recommendations", { sellers: 10 });
   * ```
   */
  async query(
    name: string,
    parameters: QueryParameters = {},
    options: FrameOptions = {},
  ): Promise<pl.DataFrame> {
    return await this.frame(await namedQuery(name, { currency: this.currency, ...parameters }), options);
  }

  /** The control of a report page: the period, the comparison, the channel and the source. */
  control(): Promise<Control> {
    const reader: Reader = {
      read: (query) => this.frame(query),
      keep: async (query) => await keepQuery(await this.#lake(), this.#context, query, this.#at),
    };
    return Control.open(reader, this.currency, this.today);
  }

  /** Every table and view: its rows, what one row is, its key, its checks, its inputs and its query. */
  async tables(): Promise<pl.DataFrame> {
    return toFrame(await this.#describe(), {
      table: pl.Utf8,
      rows: pl.Int64,
      grain: pl.Utf8,
      key: pl.Utf8,
      checks: pl.Utf8,
      reads: pl.Utf8,
      query: pl.Utf8,
    });
  }

  /** Every column of every table, with its type and its description. */
  async columns(): Promise<pl.DataFrame> {
    const rows = (await this.#describe()).flatMap(({ table, columns }) =>
      columns.map((one) => ({ ...one, table, column: one.name }))
    );
    return toFrame(rows, { table: pl.Utf8, column: pl.Utf8, type: pl.Utf8, description: pl.Utf8 });
  }

  /** One row for each dimension that a fact table refers to: the column that holds its key, and both tables' rows. */
  async dimensions(fact: string): Promise<pl.DataFrame> {
    const lake = await this.#lake();
    const rowsIn = async (name: string): Promise<number> => countRows((await lake.table(name))?.files ?? []);
    const rows = referencesOf(fact, this.#context).map(async (reference) => ({
      ...reference,
      fact_rows: await rowsIn(fact),
      dimension_rows: await rowsIn(reference.dimension),
    }));
    return toFrame(await Promise.all(rows), {
      fact: pl.Utf8,
      fact_rows: pl.Int64,
      column: pl.Utf8,
      description: pl.Utf8,
      dimension: pl.Utf8,
      dimension_rows: pl.Int64,
    });
  }

  /** Follows a sale, by default the latest, from its file to its dimensions. It shows no address unless asked. */
  async trace(saleKey?: string, options: TraceOptions = {}): Promise<SaleTrace> {
    const lake = await this.#lake();
    await using duckdb = await DuckDb.open(this.#context.settings);
    return withDisplay(await traceSale(new Store(lake, duckdb, this.#context, duckdb), saleKey, options));
  }

  /** The sales as polars adds them up from silver, beside those in gold, per source and currency. */
  async secondOpinion(): Promise<SecondOpinion> {
    return await secondOpinion(await this.#lake(), this.#context, this.engine);
  }

  /**
   * Builds and checks a model of your own, from a query or from a polars transform, and gives its table.
   *
   * ```ts
   * import { open, pl } from "tillhouse";
   *
   * const shop = await open();
   * await shop.model({
   *   name: "gold.units_by_source",
   *   grain: "One row per source.",
   *   key: ["source_system"],
   *   from: { sales: "gold.fact_sales" },
   *   transform: ({ sales }) => sales.groupBy("source_system").agg(pl.col("quantity").sum()),
   * });
   * ```
   */
  async model<Input extends string>(model: OwnModel<Input>): Promise<pl.DataFrame> {
    const { table } = await buildOwnModel(this.#writable(), model).catch(throwWithOwnFrames);
    return await this.frame(table);
  }

  /** Drops a model that was kept from a notebook that the pipeline does not run. */
  dropModel(name: string): Promise<void> {
    return dropModelStage(this.#writable(), name).catch(throwWithOwnFrames);
  }

  /** The bronze stage: loads every landing file not yet seen, and gives what became of each. */
  async ingest(): Promise<pl.DataFrame> {
    const { arrived, growing } = await ingestStage(this.#writable());
    const waiting = growing.map((file) => ({
      file,
      status: "growing",
      message: "still being written; left for a later run",
    }));
    const files = [...arrived.map((one) => ({ ...one, rows: one.rows_read })), ...waiting];
    return toFrame(files, {
      file: pl.Utf8,
      dataset: pl.Utf8,
      status: pl.Utf8,
      rows: pl.Int64,
      message: pl.Utf8,
    });
  }

  /** Builds and checks silver, gold or the workspace's SQL files in `models/`, and gives what became of each table. */
  async build(layer: "silver" | "gold" | "models"): Promise<pl.DataFrame> {
    if (!["silver", "gold", "models"].includes(layer)) {
      throw new UsageError(`Expected the layer silver or gold, or else models, found ${layer}.`);
    }
    const session = this.#writable();
    const stage = layer === "models"
      ? modelsStage(session).then(({ built }) => built)
      : buildStage(session, layer);
    const built = await stage.catch(throwWithOwnFrames);
    const rounded = built.map((one) => ({ ...one, seconds: Math.round(one.seconds * 100) / 100 }));
    return toFrame(rounded, {
      table: pl.Utf8,
      outcome: pl.Utf8,
      rows: pl.Int64,
      checks: pl.Int64,
      seconds: pl.Float64,
    });
  }

  /** The deliver stage: writes the dumps, and gives their files. */
  async deliver(): Promise<pl.DataFrame> {
    const dumps = await deliverStage(this.#writable());
    const files = dumps.map(({ path, rows }) => ({
      file: relative(this.#session.workspace.root, path),
      rows,
    }));
    return toFrame(files, { file: pl.Utf8, rows: pl.Int64 });
  }

  /** Mails the anomalies that no mail has covered yet, and says how that went. */
  alert(): Promise<string> {
    return mailStage(this.#writable());
  }

  /** Publishes gold to Postgres, if `TILLHOUSE_POSTGRES_URL` is set, and says how that went. */
  publish(): Promise<string> {
    return publishIfWanted(this.#writable());
  }

  /** Sets the status of anomalies. `RESOLVED` keeps orders of that product, up to that size, from being flagged again. */
  review(saleKeys: string | readonly string[], status: Status, note?: string): Promise<void> {
    return reviewStage(this.#writable(), { saleKeys: [saleKeys].flat(), status, note });
  }

  async #save(tableOrQuery: string, options: FrameOptions): ReturnType<typeof saveQuery> {
    return await saveQuery(
      await this.#lake(),
      this.#context,
      tableOrQuery,
      options,
      reportMasks(this.#session),
    );
  }

  async #describe(): Promise<Described[]> {
    return await describeLake(await this.#lake(), graph(this.#context), this.#context);
  }

  get #context(): Context {
    return contextOf(this.#session);
  }

  #lake(): Promise<Lake> {
    return lakeAt(this.#session, this.#at);
  }

  #writable(): Session {
    if (this.#at !== undefined) {
      throw new UsageError(`The shop at ${this.#at} is history, and can only be read.`);
    }
    return this.#session;
  }
}

function toFrame(rows: readonly object[], types: Record<string, pl.DataType>): pl.DataFrame {
  const columns = Object.entries(types).map(([name, type]) => {
    const values = rows.map((row) => (row as Record<string, unknown>)[name] ?? null);
    return pl.Series(name, values, type.equals(pl.Utf8) ? type : pl.Float64).cast(type);
  });
  return pl.DataFrame(columns);
}
