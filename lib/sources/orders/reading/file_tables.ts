/** How each order file was read, as tables that SQL can join. They follow from bronze and the settings. */
import { deliveries } from "../../../ingest/deliveries.ts";
import type { FileQuestion } from "../../../ingest/interpretation.ts";
import { flag, integer, text } from "../../../lake/columns.ts";
import { inputOf } from "../../../model/contract/input.ts";
import type { Batch } from "../../../model/contract/typed_rows.ts";
import { loadState, saveState } from "../../../model/fingerprint.ts";
import { checksOf, type ModelHead } from "../../../model/model.ts";
import type { Build, Node } from "../../../model/node.ts";
import { digest } from "../../../workspace/digest.ts";
import { orderLines } from "../lines.ts";
import { orderProducts } from "../master_data.ts";
import type { OrderOptions } from "../settings.ts";

async function orderBatches(build: Build): Promise<readonly Batch[]> {
  const { batches } = await inputOf({ ...orderLines, checks: [] }, build);
  return batches;
}

function tableOfFiles(head: ModelHead, rowsOf: (build: Build) => Promise<object[]>): Node {
  return {
    ...head,
    kind: "model",
    checks: checksOf(head),
    reads: () => [deliveries],
    async build(build) {
      const { store, fullRefresh } = build;
      const rows = await rowsOf(build);
      const state = digest(Object.keys(head.columns), rows);
      if (!fullRefresh && await loadState<string>(store, head, "built") === state) return "unchanged";
      await store.replaceRows(head, rows);
      await saveState(store, head, "built", state);
      return "built";
    },
  };
}

async function fileRows(build: Build): Promise<object[]> {
  const { settings } = build.store.context;
  const source = build.sources.find(({ name }) => name === orderLines.source)!;
  return (await orderBatches(build)).map(({ delivery, file, feed, reading }) => {
    const { repeated_orders, rows }: OrderOptions = source.options(settings, orderLines.dataset, feed!);
    return {
      delivery,
      file,
      feed,
      layout: reading.layout,
      repeated_orders,
      rows_setting: rows,
      has_phone_ids: "has_phone_ids" in reading.values,
    };
  });
}

/** A doubt about a list's prices is asked of the files whose lines take them, since their sales are at stake. */
function priceListQuestions({ feed, reading }: Batch, lists: readonly Batch[]): FileQuestion[] {
  if (!reading.values.lacks_price || !(reading.columns.sku || reading.columns.product_name)) return [];
  const list = lists.findLast((one) => one.feed === feed && one.questions?.length);
  return (list?.questions ?? []).map((doubt) => ({
    ...doubt,
    question: `Its prices come from ${list!.file}, where ${doubt.question}`,
  }));
}

async function questionRows(build: Build): Promise<object[]> {
  const { batches: lists } = await inputOf({ ...orderProducts, checks: [] }, build);
  return (await orderBatches(build)).flatMap((batch) => {
    const { delivery, file, feed, questions = [] } = batch;
    return [...questions, ...priceListQuestions(batch, lists)]
      .map((question, at) => ({ delivery, file, feed, question_number: at + 1, ...question }));
  });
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
}, fileRows);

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
  questionRows,
);
