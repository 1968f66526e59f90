/** Brings the many ways to write a date and a time into one: year, month, day, and then the time. */
import { type Sql, sql } from "../engine/sql.ts";
import type { DateOrder } from "./options.ts";

const WEEKDAY = String.raw`^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +`;
/** In another language, a weekday is passed over only before a day and a month's name, as `mar` is also March. */
const OTHER_WEEKDAY = String
  .raw`(?:(?:d[io]|fr|gi|j[eu]|lu|m[aeio]|qu|s[aáeo]|te|v[eir]|wo|z[ao])[a-zà-ü-]*\.?,? )?`;
export const THREE_NUMBERS = String.raw`^(\d\d?)(?:[/-]|\. ?)(\d\d?)(?:[/-]|\. ?)(\d{4}|\d\d)($|[t ,].*)`;
/** A word that may be a month. */
export const MONTH = "[a-zà-ü]{3,10}";
const DAY = String.raw`(\d\d?)(?:st|nd|rd|th|er|º|°)?`;

export const SPREADSHEET_EPOCH = sql`cast('1899-12-30' as timestamp)`;

export const tidy = (value: Sql): Sql =>
  sql`regex_replace(regex_replace(lower(${value}), '[\s\x{A0}\x{202F}]+', ' '), ${WEEKDAY}, '')`;

/** Steps from text to its ordinary form, in lower case. */
export const ordinaryFormSteps = (order: DateOrder): ((value: Sql) => Sql)[] => [
  tidy,
  withoutFiller,
  withoutSpreadsheetNumbers,
  (value) => yearFirst(value, order),
];

const DAY_ZERO = String.raw`1899-12-3[01]|190[04]-01-0[01]|1970-01-01|` +
  String.raw`(?:3[01][/.-]12|12[/.-]3[01])[/.-]1899|0?[01][/.-]0?[01][/.-]1900`;

const FILLERS = [
  // A spreadsheet gives a day to a column of times, and midnight to a column of dates.
  { pattern: ` (?:${DAY_ZERO})[t ]`, replacement: " " },
  {
    pattern: String.raw`[t ](?:0?0:00(?::00(?:\.0+)?)?z?|12:00(?::00)? am) (\d)`,
    replacement: String.raw` \1`,
  },
  {
    pattern: String.raw` (?:at|um|à|às|a las?|alle(?: ore)?|ore|om|-) (\d\d?[:h])`,
    replacement: String.raw` \1`,
  },
  { pattern: String.raw` (\d\d?) ?h ?(\d\d)($| )`, replacement: String.raw` \1:\2\3` },
  { pattern: String.raw`(:\d\d) ?(?:uhr|uur|hrs|hs?)\.?($| )`, replacement: String.raw`\1\2` },
  // An offset says all, whatever name follows it.
  { pattern: String.raw`([+-]\d\d:?\d\d) (?:[a-z]{3,5}|\([a-z ]+\))$`, replacement: String.raw`\1` },
];

/** One search spares nearly every value all the replacements. */
function withoutFiller(value: Sql): Sql {
  const anyFiller = FILLERS.map(({ pattern }) => pattern).join("|");
  const bare = FILLERS.reduce(
    (text, { pattern, replacement }) => sql`regex_replace(${text}, ${pattern}, ${replacement})`,
    value,
  );
  return sql`case when matches(${value}, ${anyFiller}) then ${bare} else ${value} end`;
}

const DAY_NUMBER = String.raw`^([2-7]\d{4})(?:[.,]0+)? `;
const DAY_FRACTION = String.raw`^(.*\d) (0(?:[.,]\d+)?)((?: [a-z(+-].*)?)$`;

/** Spells out a day number that a time follows, and a time that is a fraction of the day. */
function withoutSpreadsheetNumbers(value: Sql): Sql {
  const fraction =
    sql`try_cast(replace(regexp_extract(${value}, ${DAY_FRACTION}, 2), ',', '.') as decimal(18,10))`;
  const clock = sql`plus_seconds(${SPREADSHEET_EPOCH}, least(round(times(86400, ${fraction}), 0), 86399))`;
  const withClock = sql`case
    when matches(${value}, ${DAY_FRACTION}) then regexp_extract(${value}, ${DAY_FRACTION}, 1)
      || substr(cast(${clock} as string), 11, 9) || regexp_extract(${value}, ${DAY_FRACTION}, 3)
    else ${value}
  end`;
  const day = sql`plus_days(cast(${SPREADSHEET_EPOCH} as date), try_cast(substr(${value}, 1, 5) as int))`;
  return sql`case
    when matches(${value}, ${DAY_NUMBER})
      then cast(${day} as string) || regex_replace(${withClock}, ${DAY_NUMBER}, ' ')
    else ${withClock}
  end`;
}

function yearFirst(value: Sql, order: DateOrder): Sql {
  const year = String.raw`(\d{4}|\d\d)($|[t ,])`;
  const rewrites = [
    [
      THREE_NUMBERS,
      { dmy: String.raw`\3-\2-\1\4`, mdy: String.raw`\3-\1-\2\4`, ymd: String.raw`\1-\2-\3\4` }[order],
    ],
    [String.raw`^(\d{4})[/.](\d\d?)[/.](\d\d?)`, String.raw`\1-\2-\3`],
    [String.raw`^(\d{4})(?:\.0)? (\d\d?|${MONTH})(?:\.0?)? (\d\d?)(?:\.0)?($| )`, String.raw`\1-\2-\3\4`],
    [String.raw`^(\d{4})(\d\d)(\d\d)t?(\d\d)(\d\d)(\d\d)(z?)$`, String.raw`\1-\2-\3 \4:\5:\6\7`],
    [String.raw`^(\d{4})(\d\d)(\d\d)($|[t ])`, String.raw`\1-\2-\3\4`],
    [
      String.raw`^${OTHER_WEEKDAY}${DAY}\.?(?: de |[ /-])?(${MONTH})\.?,?(?: del? |[ /-])?${year}`,
      String.raw`\3-\2-\1\4`,
    ],
    [String.raw`^(${MONTH})\.?[ /-]${DAY},?[ /-]${year}`, String.raw`\3-\1-\2\4`],
  ];
  // Only the first rewrite that fits applies: its result may look like another form.
  return rewrites.reduceRight(
    (otherwise, [pattern, replacement]) =>
      sql`case when matches(${value}, ${pattern}) then regex_replace(${value}, ${pattern}, ${replacement})
        else ${otherwise} end`,
    value,
  );
}
