/**
 * The front page's count of customers is the reports' one pass over all the sales, while the other pages leave most
 * cores idle. In a large shop it therefore starts first, and the front page runs last.
 */
import { countRows } from "../lake/table.ts";
import { readNotebook } from "../notebook/mod.ts";
import { openLake, type Session } from "../pipeline/session.ts";
import { notebookPath } from "./notebook_files.ts";

const FRONT_PAGE = "reports/index";

/** With fewer order lines than this, the count takes no longer than most cells do. */
const MANY_LINES = 500_000;

const COUNTER = JSON.stringify(import.meta.resolve("../api/count_customers.ts"));

/** The code that starts the count in a kernel, and does not wait for it. The front page reports any failure. */
const START_COUNTING =
  `void import(${COUNTER}).then(({ countCustomers }) => countCustomers()).catch(() => {})`;

export interface ReportOrder {
  /** Code for the kernel to run before the reports. */
  headStart?: string;
  names: readonly string[];
}

/** How to run the reports that have these names, which are in the order of their pages. */
export async function reportOrder(
  session: Session,
  names: readonly string[],
  manyLines: number = MANY_LINES,
): Promise<ReportOrder> {
  const { workspace } = session;
  // Under a limit on memory, queries run one at a time.
  if (workspace.settings.memory || !names.includes(FRONT_PAGE)) return { names };
  const sales = await (await openLake(session)).table("gold.fact_sales");
  if (countRows(sales?.files ?? []) < manyLines) return { names };
  const { cells } = await readNotebook(await notebookPath(workspace, FRONT_PAGE));
  const calls = (method: string): boolean => cells.some(({ source }) => source.includes(`.${method}(`));
  // The other pages may read a model that the front page declares.
  if (!calls("customers") || calls("model")) return { names };
  return { headStart: START_COUNTING, names: [...names.filter((name) => name !== FRONT_PAGE), FRONT_PAGE] };
}
