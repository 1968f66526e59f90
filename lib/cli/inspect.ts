/** Tries a file in a lake of its own, with the very code that would load it. */
import { basename } from "node:path";
import { names, sql, tablesOf } from "../engine/sql.ts";
import { Store } from "../engine/store.ts";
import type { Delivery, FileProfile } from "../ingest/deliveries.ts";
import { evidenceKey } from "../ingest/evidence.ts";
import { bronzeNames } from "../ingest/headers.ts";
import { loadFile } from "../ingest/load_file.ts";
import { sourceOf } from "../ingest/recognise.ts";
import { Refusal } from "../ingest/refusal.ts";
import { Lake } from "../lake/lake.ts";
import { ChangeLog } from "../model/change_log.ts";
import { quarantined, setAside } from "../model/contract/audit_tables.ts";
import type { Contract } from "../model/contract/contract.ts";
import { inputOf } from "../model/contract/input.ts";
import { brokenRules } from "../model/contract/judged_rows.ts";
import type { Batch } from "../model/contract/typed_rows.ts";
import { count } from "../present/format.ts";
import { SOURCES } from "../sources/list.ts";
import { timestampText } from "../workspace/time.ts";
import { textTable } from "./print_rows.ts";
import { describeHeld } from "./quarantine.ts";
import { counted } from "./summary.ts";

const SPELLINGS: Record<string, string> = {
  ".": "decimal point",
  ",": "decimal comma",
  dmy: "day first",
  mdy: "month first",
  ymd: "year first",
};

interface Trial {
  store: Store;
  contract: Contract;
  delivery: Delivery;
  batch: Batch;
}

/** The landing names under which to try a file from elsewhere; the general source comes first. */
export function namesToTry(path: string, source?: string): string[] {
  const sources = source ? [source] : new Set(["orders", ...SOURCES.map(({ name }) => name)]);
  return [...sources].map((name) => `${name}/${basename(path)}`);
}

/** Says how the file would be read, under that of the landing `names` which fits most of its columns. */
export async function inspect(real: Store, path: string, files: readonly string[]): Promise<string> {
  const [trials, refusals]: [Trial[], Refusal[]] = [[], []];
  for (const file of files) {
    try {
      trials.push(await load(real, path, file));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
    }
  }
  const found = ({ batch }: Trial): number => Object.keys(batch.reading.columns).length;
  const [best] = trials.sort((left, right) => found(right) - found(left));
  // A few columns in common with another source do not make the file that source's.
  if (
    !best ||
    (refusals.length > 0 && best.delivery.file !== files[0] && found(best) <= best.batch.headers.length / 2)
  ) throw refusals[0];

  const { store, contract, delivery } = best;
  for (const { name } of tablesOf(brokenRules(contract, "wait"), store.context)) {
    const master = await real.lake.table(name);
    if (master) store.lake.put(master);
  }
  await contract.build({
    changeLog: new ChangeLog(),
    store,
    fullRefresh: true,
    sources: SOURCES,
    deliveries: [delivery],
    bulkRows: 100_000,
  });
  return [describeReading(best), ...await describeRows(best)].filter(Boolean).join("\n\n");
}

async function load({ duckdb, context }: Store, path: string, file: string): Promise<Trial> {
  const store = new Store(
    await Lake.open(await Deno.makeTempDir({ dir: duckdb.scratch })),
    duckdb,
    context,
    duckdb,
  );
  const source = sourceOf(file, SOURCES);
  let contract: Contract | undefined;
  const batchIn = (dataset: unknown): number => (contract = dataset as Contract, 1);
  const outcome = await loadFile(store, {
    path,
    file,
    source,
    delivery: "trial",
    batchIn,
    checkUnchanged: async () => {},
  });
  if (!contract) throw new Refusal("it is empty.");
  const delivery = {
    ...outcome,
    delivery: "trial",
    as_of: timestampText(context.asOf),
    file,
    source: source.name,
    dataset: contract.dataset,
  } as Delivery;
  const { batches: [batch] } = await inputOf(contract, { store, deliveries: [delivery], sources: SOURCES });
  return { store, contract, delivery, batch };
}

/** Whether any value of the column depends on its spelling, as an ISO date does not. */
const matters = (column: string, { evidence }: FileProfile): boolean =>
  Object.keys({ ...evidence[evidenceKey("time", column)], ...evidence[evidenceKey("number", column)] })
    .some((shown) => shown !== "plain" && shown !== "other");

function describeReading(
  { contract, delivery: { layout, message }, batch: { headers, reading, feed } }: Trial,
): string {
  const columns = bronzeNames(headers).flatMap((stored, at) =>
    Object.entries(reading.columns).filter(([, { from }]) => from === stored).map((
      [column, { spelling }],
    ) => [
      headers[at],
      column,
      [contract.inputs[column].type, matters(stored, layout!) && SPELLINGS[spelling!]].filter(Boolean).join(
        ", ",
      ),
    ])
  );
  const unused = headers.filter((header) => !columns.some(([used]) => used === header));
  return [
    `Dataset  ${contract.dataset} of the source ${contract.source}${feed ? `, feed ${feed}` : ""}` +
    (reading.variant ? `, as exported by ${reading.variant}` : ""),
    `Format   ${Object.values(layout!.how).join(", ")}`,
    ...message ? [`Note     ${message}`] : [],
    "",
    textTable(["header", "is read as", "type"], columns),
    ...unused.length > 0
      ? ["", `Kept in bronze only: ${unused.map((header) => JSON.stringify(header)).join(", ")}`]
      : [],
  ].join("\n");
}

async function describeRows({ store, contract, batch }: Trial): Promise<string[]> {
  const shown = Object.keys(contract.columns).filter((column) => column in batch.reading.columns).slice(0, 8);
  const first = await store.rows(
    sql`select _line as line, ${names(shown)} from ${contract} as silver order by _line limit 5`,
  );
  const [{ held, repeated }] = await store.rows<{ held: number; repeated: number }>(sql`
    select count(*) filter (fate = 'quarantined') as held, count(*) filter (fate <> 'quarantined') as repeated from ${setAside} as aside`);
  const warnings = await store.rows(sql`
    select _warnings, count(*) as n from ${contract} as silver where _warnings is not null group by 1 order by n desc, 1`);
  const table = (headers: string[], rows: object[]): string =>
    rows.length > 0 ? textTable(headers, rows.map(Object.values)) : "";
  return [
    table(["line", ...shown], first),
    `Of ${counted(batch.rows, "row")}, taken by themselves, ${
      count(batch.rows - held - repeated)
    } would load, ` +
    `${count(repeated)} would give way to another of the same key, and ${
      count(held)
    } would be held back. Nothing was loaded.`,
    await describeHeld(store, quarantined),
    table(["would load with the warnings", "rows"], warnings),
  ];
}
