/** How each order file was read, as tables that SQL can join. They follow from bronze and the settings. */
import { deliveries } from "../../../ingest/deliveries.ts";
import { flag, integer, text } from "../../../lake/columns.ts";
import { inputOf } from "../../../model/contract/input.ts";
import type { Batch } from "../../../model/contract/typed_rows.ts";
import { loadState, saveState } from "../../../model/fingerprint.ts";
import { checksOf, type ModelHead } from "../../../model/model.ts";
import type { Node } from "../../../model/node.ts";
import { digest } from "../../../workspace/digest.ts";
import { orderLines } from "../lines.ts";
import type { OrderOptions } from "../settings.ts";

function tableOfFiles(head: ModelHead, rowsOf: (batch: Batch, options: OrderOptions) => object[]): Node {
  return {
    ...head,
    kind: "model",
    checks: checksOf(head),
    reads: () => [deliveries],
    async build(build) {
      const { store, fullRefresh } = build;
      const { batches } = await inputOf({ ...orderLines, checks: [] }, build);
      const source = build.sources.find(({ name }) => name === orderLines.source)!;
      const rows = batches.flatMap((batch) =>
        rowsOf(batch, source.options(store.context.settings, orderLines.dataset, batch.feed!))
      );
      const state = digest(Object.keys(head.columns), rows);
      if (!fullRefresh && await loadState<string>(store, head, "built") === state) return "unchanged";
      await store.replaceRows(head, rows);
      await saveState(store, head, "built", state);
      return "built";
    },
  };
}

const FILE_COLUMNS = {
  delivery: text("The delivery, as in bronze.deliveries."),
  file: text("Its path below the landing folder."),
  feed: text("Its feed."),
};

export const orderFiles: Node = tableOfFiles({
  name: "silver.order_files",
  grain: "One row per delivered file of orders.",
  key: ["delivery"],
  columns: {
    ...FILE_COLUMNS,
    layout: text("The layout that it was recognised as; null for none."),
    repeated_orders: text("That setting of its feed; null if it is not set."),
    rows_setting: text("Its feed's setting rows; null if it is not set."),
    has_phone_ids: flag("Whether it knows its buyers by their phone numbers."),
  },
}, ({ delivery, file, feed, reading }, { repeated_orders, rows }) => [
  {
    delivery,
    file,
    feed,
    layout: reading.layout,
    repeated_orders,
    rows_setting: rows,
    has_phone_ids: "has_phone_ids" in reading.values,
  },
]);

export const orderFileQuestions: Node = tableOfFiles(
  {
    name: "silver.order_file_questions",
    grain: "One row per doubt about what the columns of an order file mean.",
    key: ["delivery", "question_number"],
    columns: {
      ...FILE_COLUMNS,
      question_number: integer("Its place among the file's questions."),
      question: text("What is in doubt, how it was read, and how to answer either way."),
      setting: text("The setting that ends the doubt."),
      stake: text(
        "Which of the file's amounts depend on the answer: sales, discounts, returns or differences.",
      ),
    },
  },
  ({ delivery, file, feed, questions = [] }) =>
    questions.map((question, at) => ({ delivery, file, feed, question_number: at + 1, ...question })),
);
