/** Derived rows, and the rules that each breaks. */
import { join, name, names, type Part, type Sql, sql } from "../../engine/sql.ts";
import { unreadableOf } from "./batch.ts";
import { exemptDeletes } from "./changes.ts";
import type { Constants } from "./constants.ts";
import { columnsAfter, derive } from "./derived_rows.ts";
import { type ContractColumn, type ContractSpec, quarantine, type Rule, warn } from "./spec.ts";
import { type Batch, gives, type Input, textOf } from "./typed_rows.ts";

/** The rules that a column implies: a required value must be there, and any value must be readable. */
function impliedRules(input: string, column: ContractColumn): [string, Rule][] {
  const value = name(input);
  const isUnreadable = name(unreadableOf(input));
  const rules: [string, Rule][] = [];
  if (column.required === true) {
    rules.push([`missing_${input}`, quarantine(sql`${value} is null and not ${isUnreadable}`)]);
  }
  if (column.type !== "string" || column.isId) {
    rules.push([`${input}_unreadable`, column.lenient ? warn(isUnreadable) : quarantine(isUnreadable)]);
  }
  return rules;
}

/** Every rule of a contract: those that its columns imply, then its own. */
export function rulesOf(spec: ContractSpec): [string, Rule][] {
  const implied = Object.entries(spec.inputs).flatMap(([input, column]) => impliedRules(input, column));
  const rules = [...implied, ...Object.entries(spec.rules ?? {})];
  return rules.map(([title, rule]) => [title, exemptDeletes(spec, title, rule)]);
}

/** The names of the broken rules of one kind, separated by commas; empty for none. */
export const brokenRules = (spec: ContractSpec, action: Rule["action"]): Sql =>
  brokenAmong(rulesOf(spec), action);

/** The same for any rules, by name. */
export function brokenAmong(all: readonly [string, Rule][], action: Rule["action"]): Sql {
  const rules = all.filter(([, rule]) => rule.action === action);
  if (rules.length === 0) return sql`''`;
  const titlesIfBroken = rules.map(([title, { broken }]) => sql`case when ${broken} then ${title} end`);
  const titles = sql`concat_ws(', ', ${titlesIfBroken})`;
  // A wait rule would read its table twice if it were also part of the test below.
  if (action === "wait") return titles;
  // Most rows break nothing, and seeing that is cheaper than joining no names.
  const isAnyBroken = join(rules.map(([, { broken }]) => sql`(${broken})`), " or ");
  return sql`case when ${isAnyBroken} then ${titles} else '' end`;
}

/** The rows of `rowsWithRules`, with `_content`, which is equal for rows that say the same. */
export function judgedRows(
  spec: ContractSpec,
  input: Input,
  batches: readonly Batch[],
  only: Part = true,
): Sql {
  const rows = rowsWithRules(spec, input, batches, only);
  const content = contentHash(spec, batches);
  return sql`(select *, ${content} as _content from ${rows} as judged)`;
}

/** The rows of `batches` with `_faults` (quarantine rules), `_waits` and `_warnings`. */
export function rowsWithRules(spec: ContractSpec, input: Input, batches: readonly Batch[], only: Part): Sql {
  const { rows, constants } = derive(spec, input, batches, only);
  const columns = constants.select(columnsAfter(spec));
  const rules = rulesOver(spec, constants);
  const faults = brokenAmong(rules, "quarantine");
  const waits = brokenAmong(rules, "wait");
  const warnings = brokenAmong(rules, "warn");
  const unparsed = unparsedText(spec, batches);
  // The fields of a malformed row may have shifted, so what else it seems to break would mislead.
  return sql`(
    select
      _delivery,
      _batch,
      _line,
      _repeat,
      _replaced,
      _origin,
      _origin_line,
      ${columns},
      coalesce(_problem, ${faults}) as _faults,
      case when _problem is null then ${waits} else '' end as _waits,
      nullif(${warnings}, '') as _warnings,
      ${unparsed} as _unparsed
    from (${rows}) as delivered
  )`;
}

/** The rules for rows with these constants. An input that no row has is never unreadable. */
function rulesOver(spec: ContractSpec, constants: Constants): [string, Rule][] {
  const absent = Object.keys(spec.inputs).filter((input) => constants.has(unreadableOf(input)));
  const implied = absent.map((input) => `${input}_unreadable`).filter((title) => !spec.rules?.[title]);
  return rulesOf(spec)
    .filter(([title]) => !implied.includes(title))
    .map(([title, rule]) => [title, { ...rule, broken: constants.inline(rule.broken) }]);
}

const givenInputs = ({ inputs }: ContractSpec, batches: readonly Batch[]): string[] =>
  Object.keys(inputs).filter((input) => batches.some(({ reading }) => gives(reading, input)));

/** Joins texts so that different lists give different results. */
function listed(texts: readonly Sql[]): Sql {
  const parts = texts.map((text) => sql`coalesce(${text}, chr(30))`);
  return sql`concat_ws(chr(31), ${parts})`;
}

/** What a row says beyond its values: the text of those that are unreadable, and what is wrong with its line. */
function unparsedText(spec: ContractSpec, batches: readonly Batch[]): Sql {
  const given = givenInputs(spec, batches);
  const isAnyUnparsed = join([...names(given.map(unreadableOf)), sql`_problem is not null`], " or ");
  const unreadableTexts = given.map((column) => {
    const isUnreadable = name(unreadableOf(column));
    const text = name(textOf(column));
    return sql`case when ${isUnreadable} then ${text} end`;
  });
  const texts = listed([...unreadableTexts, sql`_problem`]);
  return sql`case when ${isAnyUnparsed} then ${texts} end`;
}

/** A hash of all that a row of `rowsWithRules` says. */
export function contentHash(spec: ContractSpec, batches: readonly Batch[]): Sql {
  const given = givenInputs(spec, batches);
  // An input that no batch has, and a working column, which follows from the others, tell no rows apart.
  const shown = (spec.derived ?? []).flatMap((step) =>
    Object.keys(step).filter((column) => !step[column].hidden)
  );
  const telling = columnsAfter(spec).filter((column) => given.includes(column) || shown.includes(column));
  const values = names(telling).map((column) => sql`cast(${column} as string)`);
  const content = listed([...values, sql`_unparsed`]);
  return sql`md5(${content})`;
}
