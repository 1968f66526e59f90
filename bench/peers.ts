/** The yardsticks: a bare copy of the files, and the same work in bare SQL, PySpark and dbt-duckdb. */
import { dirname, join } from "node:path";
import { quoteText } from "../lib/engine/sql.ts";
import { pythonWith } from "../lib/services/python.ts";
import { PYSPARK } from "../lib/services/spark.ts";

const PROJECT = join(import.meta.dirname!, "peers");

/** Some generated rows have one field more than the header. */
const MOST_FIELDS = 22;

export interface Peer {
  name: string;
  command: string[];
  env?: Record<string, string>;
  /** A DuckDB script whose last query gives the lines, units and net amount of its gold. */
  totals?: string;
}

/** Each is given the retail landing folder, and an empty folder to work in. */
export type PeerFor = (landing: string, out: string) => Promise<Peer>;

export const bareCopy: PeerFor = (landing, out) => {
  const files = quoteText(join(landing, "*", "sales_transactions.csv"));
  const columns = Array.from({ length: MOST_FIELDS }, (_, at) => `c${at}: 'varchar'`);
  const target = quoteText(join(out, "all.parquet"));
  const copy = `
    set preserve_insertion_order = false;
    copy (
      from read_csv(${files}, auto_detect = false, skip = 1, null_padding = true, columns = {${columns}})
    ) to ${target}`;
  const script = `import { DuckDBConnection } from "@duckdb/node-api";
    await (await DuckDBConnection.create()).run(${JSON.stringify(copy)});`;
  return Promise.resolve({ name: "the floor", command: [Deno.execPath(), "eval", script] });
};

export const bareSql: PeerFor = (landing, out) => {
  const totalsFile = quoteText(join(out, "totals.parquet"));
  return Promise.resolve({
    name: "bare SQL",
    command: [Deno.execPath(), "run", "-A", join(PROJECT, "bare_sql.ts"), landing, out],
    totals: `from ${totalsFile}`,
  });
};

export const pyspark: PeerFor = async (landing, out) => {
  const python = await pythonWith("spark-peer", [PYSPARK, "pyyaml==6.0.3"]);
  const totalsFiles = quoteText(join(out, "totals", "*.parquet"));
  return {
    name: "PySpark",
    command: [python, join(PROJECT, "spark_peer.py")],
    env: { PEER_LANDING: landing, PEER_OUT: out, PYSPARK_PYTHON: python, SPARK_LOCAL_IP: "127.0.0.1" },
    totals: `from ${totalsFiles}`,
  };
};

export const dbt: PeerFor = async (landing, out) => {
  // From 1.12 on, dbt-core fetches a binary from outside PyPI while it installs.
  const python = await pythonWith("dbt-peer", ["dbt-duckdb==1.11.1", "dbt-core==1.11.16", "duckdb==1.5.5"]);
  const program = join(dirname(python), "dbt");
  const database = quoteText(join(out, "peer.duckdb"));
  const env = {
    PEER_LANDING: landing,
    PEER_OUT: out,
    DBT_TARGET_PATH: join(out, "target"),
    DBT_LOG_PATH: out,
  };
  return {
    name: "dbt-duckdb",
    command: [program, "build", "--no-version-check", "--project-dir", PROJECT, "--profiles-dir", PROJECT],
    env,
    totals: `attach ${database} as peer (read_only); from peer.totals`,
  };
};
