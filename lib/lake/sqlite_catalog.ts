import { dirname } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { exists } from "../workspace/files.ts";
import type { CatalogDatabase, Execute } from "./catalog.ts";

// SQLite waits for a lock by blocking the thread, so the transactions of one process must take turns.
let queue: Promise<unknown> = Promise.resolve();

function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.catch(() => {});
  return result;
}

/** A catalog in one SQLite file. */
export function sqliteCatalog(path: string): CatalogDatabase {
  async function transact<T>(begin: string, work: (execute: Execute) => Promise<T>): Promise<T> {
    return await inTurn(async () => {
      let database: DatabaseSync | undefined;
      try {
        database = new DatabaseSync(path);
        database.exec(`pragma busy_timeout = 30000; ${begin}`);
        const result = await work((statement, ...values) => {
          const named = Object.fromEntries(values.map((value, at) => [`$${at + 1}`, value]));
          return Promise.resolve(database!.prepare(statement).all(named));
        });
        database.exec("commit");
        return result;
      } catch (error) {
        if (error instanceof TillhouseError) throw error;
        throw new TillhouseError(`Cannot use the catalog ${path}: ${messageOf(error)}.`, { cause: error });
      } finally {
        database?.close(); // rolls back what was not committed
      }
    });
  }
  return {
    label: path,
    async read(work) {
      if (!await exists(path)) return undefined;
      return await transact("begin", async (execute) => {
        const created = await execute("select 1 from sqlite_master where name = 'iceberg_tables'");
        return created.length > 0 ? await work(execute) : undefined;
      });
    },
    async write(work) {
      await Deno.mkdir(dirname(path), { recursive: true });
      await transact("begin immediate", work);
    },
  };
}
