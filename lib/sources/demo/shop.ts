import { join } from "node:path";
import type { DuckDb } from "../../engine/duckdb/duckdb.ts";
import { quoteName, quoteText } from "../../engine/sql.ts";
import { UsageError } from "../../workspace/errors.ts";
import { writeAtomically } from "../../workspace/files.ts";
import { timestampText } from "../../workspace/time.ts";

export interface DemoOptions {
  /** The `data/landing` folder. */
  landing: string;
  seed: number;
  /** The size of the shop: 1 is about 10,000 retail lines. */
  scale: number;
  /** 0 is the history; n is the nth hour after it, which wants the history's seed, scale and end. */
  hour: number;
  /** Where the history ends. */
  end: Date;
}

const MAX_SCALE = 100_000;

/** The hours of the day at which people shop. One that is listed twice is twice as busy. */
const BUSY_HOURS = "[7, 9, 10, 12, 12, 13, 15, 17, 18, 19, 19, 20, 20, 21, 22]";

export function checkOptions({ seed, scale, hour, end }: DemoOptions): void {
  const expect = (isRight: boolean, name: string, wanted: string, found: unknown): void => {
    if (!isRight) throw new UsageError(`The demo's ${name} must be ${wanted}, not ${found}.`);
  };
  expect(Number.isSafeInteger(seed), "seed", "a whole number", seed);
  expect(scale > 0 && scale <= MAX_SCALE, "scale", `above 0 and at most ${MAX_SCALE}`, scale);
  expect(Number.isSafeInteger(hour) && hour >= 0, "hour", "a whole number from 0", hour);
  expect(!Number.isNaN(end.getTime()), "end", "a time", end);
}

/**
 * The shop, as a private DuckDB database: the tables `calendar`, `cities`, `people`, `products`, `branches`
 * and `agents`, their draws and the random macros. The files beside this one describe each.
 */
export class DemoShop {
  constructor(readonly options: DemoOptions, private readonly database: DuckDb) {}

  /** Gives SQL the options, as `demo_seed()`, `demo_scale()`, `demo_hour()` and `demo_end()`. */
  open(): Promise<void> {
    const { seed, scale, hour, end } = this.options;
    const endText = quoteText(timestampText(end));
    return this.run(`
      create macro demo_seed() as ${seed};
      create macro demo_scale() as ${scale}::double;
      create macro demo_hour() as ${hour};
      create macro demo_end() as timestamp ${endText}`);
  }

  /** A name for this delivery's file or folder. Names sort in order of arrival. */
  get delivery(): string {
    return this.options.hour === 0 ? "history" : `hour-${String(this.options.hour).padStart(4, "0")}`;
  }

  /**
   * A query for the things of one `topic` that happen in this delivery: a number `n`, `happened_at`, and the
   * columns of their `people` row. The history has `usual` of them at scale 1, and an appended hour `hourly`.
   * Scale counts retail lines, so the other sources grow only with its square root.
   */
  occurrences(topic: string, usual: number, hourly: number): string {
    const { scale, hour } = this.options;
    const history = Math.max(5, Math.round(usual * Math.sqrt(scale)));
    const first = hour === 0 ? 0 : history + (hour - 1) * hourly;
    const end = hour === 0 ? history : first + hourly;
    const hourStart = hour === 0
      ? `day + to_seconds(3600 * pick('${topic} hour', n, ${BUSY_HOURS}))`
      : `hour_start(${hour})`;
    return `
      with numbered as (
        select n, least(1, (n + 0.5) / ${history}) as progress
        from range(${first}, ${end}) as numbers(n)
      )
      select
        n,
        ${hourStart} + to_seconds(roll('${topic} second', n, 3600)) as happened_at,
        people.*
      from numbered
      asof join calendar on progress >= share_before
      join people on person = shopper('${topic}', n, progress)`;
  }

  /** The same as orders of one to three lines, each with a number `line` and the columns of its `products` row. */
  orderLines(topic: string, usual: number, hourly: number): string {
    const orders = this.occurrences(topic, usual, hourly);
    return `
      with lines as (
        select *, unnest(range(3 * n, 3 * n + pick('${topic} lines', n, [1, 1, 2, 2, 3]))) as line
        from (${orders})
      )
      select lines.*, products.*
      from lines
      join product_draws on pool = month(happened_at) and slot = draw('${topic} product', line)
      join products on product_id = id`;
  }

  /** Runs statements in DuckDB's dialect. All parts share the database, so each prefixes what it creates. */
  async run(statements: string): Promise<void> {
    await this.database.run(statements);
  }

  /** Writes a query as CSV to `path` in the landing folder. It needs a total order to be repeatable. */
  writeCsv(path: string, query: string): Promise<void> {
    return this.#copy(path, query, "header true");
  }

  /** Writes a query as this delivery's file of one of a system's tables. */
  writeTable(system: string, table: string, query: string): Promise<void> {
    return this.writeCsv(`${system}/${table}/${this.delivery}.csv`, query);
  }

  /** Writes a query's one text column as it is, for files with faults that a CSV writer would not make. */
  writeLines(path: string, query: string, header?: string): Promise<void> {
    const format = "quote '', escape ''";
    if (!header) return this.#copy(path, query, `header false, ${format}`);
    const column = quoteName(header);
    return this.#copy(path, `select * from (${query}) as lines(${column})`, `header true, ${format}`);
  }

  #copy(path: string, query: string, format: string): Promise<void> {
    return writeAtomically(join(this.options.landing, path), (draft) => {
      const target = quoteText(draft);
      return this.run(`copy (${query}) to ${target} (format csv, new_line '\\n', ${format})`);
    });
  }
}
