/** Says why a file cannot be read, and every way to mend that. */
import { Refusal } from "../../../ingest/refusal.ts";
import { isDateNumber } from "./columns/cells.ts";
import { type Column, hasCents, quoted, says, shareOf, sizesOf } from "./columns/column.ts";
import type { Draft, Problem } from "./draft.ts";
import { holdsDates } from "./fields/dates.ts";
import { NOT_A_PRODUCT } from "./fields/fields.ts";
import { anyWord } from "./headers/phrases.ts";

const PERSONAL = anyWord(
  `*mail*, phone, tel, telefo*, telephone, mobile, handy, celular, fax, address*, addr*, street,
  *adres*, strasse, rue, calle, direccion, rua, endereco, indirizzo, via, straat, birth*, dob, iban, card`,
);

/** An e-mail address, a phone number or a street, whatever its header. */
const looksPersonal = (value: string): boolean =>
  /@|^\+?\(?\d[\d ()/-]{7,}\d$|^\d+\w?,? \p{L}+.* \p{L}+\.?$|\p{L}{3}\.?,? \d+\w?$/u.test(value);

const isPersonal = (column: Column): boolean =>
  says(column, PERSONAL) || (!holdsDates(column) && shareOf(column.values, looksPersonal) > 0.2);

function withSamples(column: Column): string {
  const values = [...new Set(column.values)].filter((value) => holdsDates(column) || !looksPersonal(value));
  const samples = values.slice(0, 3).map((value) => JSON.stringify(value.slice(0, 30)));
  return samples.length === 0 || isPersonal(column)
    ? quoted(column)
    : `${quoted(column)} (${samples.join(", ")})`;
}

/** The unused columns that could be a price or a total, the likeliest first. */
export function possibleAmounts(draft: Draft): Column[] {
  const kinds = ["price", "total", "list_price", undefined, "cost"];
  const order = (column: Column): number =>
    kinds.indexOf(column.kind) + (hasCents(column) ? 0 : kinds.length);
  return draft.free.filter((column) =>
    kinds.includes(column.kind) && column.isNumeric && sizesOf(column).length > 0 && !isPersonal(column) &&
    (column.kind || hasCents(column) || shareOf(sizesOf(column), (size) => size > 20) > 0.5)
  ).sort((left, right) => order(left) - order(right));
}

export const possibleProducts = (draft: Draft): Column[] =>
  draft.free.filter((column) =>
    column.values.length > 0 && !column.isNumeric && !holdsDates(column) && !says(column, NOT_A_PRODUCT) &&
    !isPersonal(column) && shareOf(column.values, (value) => /\p{L}{2}/u.test(value)) > 0.5
  ).sort((left, right) => new Set(right.values).size - new Set(left.values).size);

const possibleDates = (draft: Draft): Column[] =>
  draft.free.filter((column) =>
    holdsDates(column) || (!column.kind && shareOf(column.values, isDateNumber) > 0.9)
  );

const possibleKeys = (draft: Draft): Column[] =>
  draft.free.filter(({ values }) => values.length > 0 && new Set(values).size === draft.rows.length);

const WANTED: Record<string, { lack: string; candidates: (draft: Draft) => Column[] }> = {
  sold_at: { lack: "dates", candidates: possibleDates },
  unit_price: { lack: "prices or totals", candidates: possibleAmounts },
  product_name: { lack: "products", candidates: possibleProducts },
  sku: { lack: "product codes", candidates: possibleKeys },
  customer_id: { lack: "customer ids", candidates: possibleKeys },
};

const HINTS: Record<string, string> = {
  unit_price: "the price of one unit",
  line_total: "the whole line's amount",
  product_name: "the product's name",
  sku: "its stock code",
};

interface Explanation {
  problem: string;
  /** None if the file has no column that could mend it. */
  lines: string[];
}

function explain(draft: Draft, { names, rivals }: Problem): Explanation {
  const [likeliest] = rivals ?? WANTED[names[0]].candidates(draft);
  if (!likeliest) return { problem: `it has no column of ${WANTED[names[0]].lack}`, lines: [] };
  const header = JSON.stringify(likeliest.header);
  const lines = names.map((name, at) => {
    if (names.length === 1) return `${name}: ${header}`;
    return at === 0
      ? `${name}: ${header} # if it is ${HINTS[name]}`
      : `# ${name}: ${header} # instead, if it is ${HINTS[name]}`;
  });
  const problem = rivals
    ? `${names[0]} could be ${rivals.map(withSamples).join(" or ")}`
    : `no header gives ${names.join(" or ")}, and the likeliest is ${withSamples(likeliest)}`;
  return { problem, lines };
}

export function refusalOf(draft: Draft): Refusal {
  const explanations = draft.problems.map((problem) => explain(draft, problem));
  const path = [...settingsKeys(draft.sample.settingsPath), "columns"];
  const advice = [
    "Add these lines to tillhouse.yml, each with the right header:",
    ...path.map((key, depth) => `${"  ".repeat(depth + 1)}${key}:`),
    ...explanations.flatMap(({ lines }) => lines).map((line) => "  ".repeat(path.length + 1) + line),
  ];
  const isMendable = explanations.every(({ lines }) => lines.length > 0);
  return new Refusal([
    `${explanations.map(({ problem }) => problem).join("; ")}.`,
    `Its headers are: ${draft.columns.map(quoted).join(", ")}.`,
    ...isMendable
      ? advice
      : ["Export it again with what it lacks. If it is no order export, move it out of this folder."],
  ].join("\n"));
}

/** A feed's name may hold dots, and anything else that a folder's may. */
function settingsKeys(path: string): string[] {
  const [source, group, ...rest] = path.split(".");
  const feed = rest.join(".");
  return group ? [source, group, /^\p{L}[\p{L}\d _-]*$/u.test(feed) ? feed : JSON.stringify(feed)] : [source];
}
