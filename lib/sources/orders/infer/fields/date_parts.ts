/** Reads a date that stands in three columns, for its year, its month and its day. */
import { type Column, NEARLY_ALL, quoted, shareOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";

const named = (words: string): RegExp =>
  new RegExp(`^((order|sales?|purchase|invoice|transaction) )?(date )?(${words})( number| no| num| id)?$`);

const YEAR = named("year|yr|jahr|annee|ano|anno|jaar");
const MONTH = named("month|month name|monat|mois|mes|mese|maand");
const DAY = named("day|day month|date|tag|jour|dia|giorno|dag");

const YEARS = /^(19|20)\d\d$/;
const MONTHS = /^(0?[1-9]|1[0-2]|\p{L}{3,}\.?)$/u;
const DAYS = /^(0?[1-9]|[12]\d|3[01])$/;

/** Days that stay below 8 from one month to the next may be those of the week. */
function askIfWeekdays(draft: Draft, month: Column, day: Column): void {
  if (draft.isSettled("sold_at") || new Set(month.values).size < 2) return;
  if (day.values.length < 10 || day.numbers.some((number) => number! > 7)) return;
  draft.ask("columns.sold_at", "sales", [
    `${quoted(day)} was read as the day of the month, but it may be the day of the week.`,
    `If it was read rightly, ${draft.advice("sold_at", day)}. If not, export the whole date.`,
  ]);
}

/** Gives the column that now stands for such a date, if there is one. A setting may name any of the three. */
export function readDateParts(draft: Draft): Column | undefined {
  const find = (header: RegExp, values: RegExp): Column | undefined =>
    draft.columns.find((column) =>
      header.test(column.phrase) &&
      shareOf(column.values, (value) => values.test(value.replace(/\.0$/, ""))) >= NEARLY_ALL
    );
  const year = find(YEAR, YEARS);
  const month = find(MONTH, MONTHS);
  const day = find(DAY, DAYS);
  if (!year || !month || !day) return undefined;
  const isChosen = [year, month, day].some((part) => part === draft.column("sold_at"));
  if (draft.isSettled("sold_at") && !isChosen) return undefined;

  draft.reading.columns.sold_at = { header: year.at, followedBy: [month.at, day.at] };
  draft.note(`${quoted(year)}, ${quoted(month)} and ${quoted(day)} are read as the date of the sale`);
  askIfWeekdays(draft, month, day);
  // Rows are sorted into orders by their whole dates.
  year.texts = year.texts.map((text, row) => text && [text, month.texts[row], day.texts[row]].join("-"));
  year.values = year.texts.filter((text) => text !== null);
  return year;
}
