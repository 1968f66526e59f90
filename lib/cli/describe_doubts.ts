/** The doubts, as the run, `inspect` and `status` print them. */
import { count, counted, fixed } from "../present/format.ts";
import type { Agreement, Doubts, Question, Warning } from "./doubts.ts";
import { indented, labelled } from "./labelled_text.ts";

const MOST_QUESTIONS = 5;
const MOST_WARNINGS = 5;

/** `restIsIn` says where to find what a long list leaves out. Without it no list is cut. */
export function describeDoubts({ agreement, warnings, questions }: Doubts, restIsIn?: string): string[] {
  const list = <T>(items: T[], most: number, thing: string, describe: (item: T) => string[]): string[] => {
    if (restIsIn === undefined || items.length <= most) return items.flatMap(describe);
    const rest = counted(items.length - most, `more ${thing}`);
    return [...items.slice(0, most).flatMap(describe), labelled("", `… and ${rest}: see ${restIsIn}.`)];
  };
  return [
    ...describeAgreement(agreement),
    ...list(warnings, MOST_WARNINGS, "warning", describeWarning),
    ...list(questions, MOST_QUESTIONS, "question", describeQuestion),
  ];
}

function describeAgreement({ orders_compared: compared, orders_agreeing: agreeing }: Agreement): string[] {
  if (compared === 0) return [];
  const share = `${count(agreeing)} of ${counted(compared, "order")}`;
  const verb = agreeing === 1 ? "agrees" : "agree";
  return [labelled("Totals", `${share} ${verb} with the total that the file states`)];
}

function describeWarning({ source, dataset, warning, rows }: Warning): string[] {
  const where = source === dataset ? source : `${source} ${dataset}`;
  return [labelled("Warning", `${warning}, on ${counted(rows, "row")} of ${where}`)];
}

function describeQuestion(asked: Question): string[] {
  const { source, file, files, question, amount_at_stake: amount, currency, setting } = asked;
  const stake = amount === null ? "An unknown amount" : `${fixed(amount, 2)} ${currency ?? ""}`.trim();
  const others = files > 1 ? ` and ${counted(files - 1, "more file")}` : "";
  const heading = `${stake} at stake in ${file ?? source}${others} (setting: ${setting})`;
  return [labelled("Question", heading), ...indented(question)];
}
