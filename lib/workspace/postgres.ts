import type { Client } from "pg";
import { messageOf, TillhouseError, UsageError } from "./errors.ts";
import { patience } from "./patience.ts";

/** Where a Postgres URL points, without its user or password. `variable` is where the URL came from. */
export function postgresLabel(url: string, variable: string): string {
  const parsed = URL.parse(url);
  if (!parsed || !/^postgres(ql)?:$/.test(parsed.protocol)) {
    throw new UsageError(`${variable} must look like postgres://USER:PASSWORD@HOST:5432/DATABASE.`);
  }
  return `Postgres at ${parsed.host}${parsed.pathname}`;
}

/** Gives `work` a connection of its own. A failure names the server, and never the password. */
export async function withPostgres<T>(
  url: string,
  variable: string,
  work: (client: Client) => Promise<T>,
  { isBulk = false }: { isBulk?: boolean } = {},
): Promise<T> {
  const label = postgresLabel(url, variable);
  const { default: pg } = await import("pg");
  const wait = patience.seconds * 1000;
  let client: Client | undefined;
  try {
    client = new pg.Client({
      connectionString: url,
      application_name: "tillhouse",
      connectionTimeoutMillis: wait,
      query_timeout: isBulk ? undefined : wait,
      keepAlive: true,
      keepAliveInitialDelayMillis: wait,
    });
    client.on("error", () => {}); // the query under way fails with it too
    await client.connect();
    return await work(client);
  } catch (error) {
    if (error instanceof TillhouseError) throw error;
    const cause = messageOf(error) || (error as { code?: string }).code;
    throw new TillhouseError(`${label} (${variable}) failed: ${cause}`, { cause: error });
  } finally {
    await client?.end().catch(() => {}); // rolls back what was not committed
  }
}
