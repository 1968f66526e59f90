/** Reads dates and times as people write them. An engine's own cast takes `27/10/25` for the year 27. */
import { type Context, type Sql, sql } from "../engine/sql.ts";
import type { DateOrder } from "./options.ts";

const PLAIN = String.raw`^(19|20|21)\d\d-\d\d?-\d\d?([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?)?$`;
const WEEKDAY = String.raw`^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +`;
const THREE_NUMBERS = String.raw`^(\d\d?)(?:[/-]|\. ?)(\d\d?)(?:[/-]|\. ?)(\d{4}|\d\d)($|[t ,].*)`;
const MONTH = "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|" +
  "sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
const DAY = String.raw`(\d\d?)(?:st|nd|rd|th)?`;
/** Year, month, day, hour, minute, second, fraction, a or p, zone. */
const PARTS = String.raw`^(\d{4}|\d\d)-(\d\d?|${MONTH})-(\d\d?)` +
  String.raw`(?:(?:t|,? +(?:at )?)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?` +
  String.raw` ?(?:([ap])\.?m\.?)? ?(z|utc|gmt|(?:utc|gmt)?[+-](?:0?\d|1[0-4])(?::?[0-5]\d)?)?)?$`;

const zone = ({ settings }: Context): string => settings.timezone;
const tidy = (value: Sql): Sql =>
  sql`regex_replace(regex_replace(lower(${value}), '[\s\x{A0}\x{202F}]+', ' '), ${WEEKDAY}, '')`;

/** The branch of a `case` for a time that needs only a cast. */
export const whenPlainTime = (value: Sql): Sql => sql`when matches(${value}, ${PLAIN}) then 'plain'`;

/** What a value shows about its column: `plain` needs only a cast; `either` reads two ways, like 03/04/2026. */
export function timeEvidence(value: Sql): Sql {
  const text = tidy(value);
  const first = sql`try_cast(regexp_extract(${text}, ${THREE_NUMBERS}, 1) as int)`;
  const second = sql`try_cast(regexp_extract(${text}, ${THREE_NUMBERS}, 2) as int)`;
  const whenPlain = whenPlainTime(value);
  return sql`case
    ${whenPlain}
    when not matches(${text}, ${THREE_NUMBERS}) then 'other'
    when ${first} between 13 and 31 and ${second} between 1 and 12 then 'dmy'
    when ${second} between 13 and 31 and ${first} between 1 and 12 then 'mdy'
    when ${first} between 1 and 12 and ${second} between 1 and 12 and ${first} <> ${second} then 'either'
    else 'other' end`;
}

/** A `plain` value as a date, or as a UTC time. */
export function plainTime(type: "date" | "timestamp", value: Sql): Sql {
  const time = sql`try_cast(${value} as timestamp)`;
  return type === "date" ? sql`cast(${time} as date)` : sql`to_utc(${time}, ${zone})`;
}

/** Steps from text to a date or a UTC time; null for what is not one. Without an offset, a time is local. */
export function timeSteps(type: "date" | "timestamp", order: DateOrder): ((value: Sql) => Sql)[] {
  const steps = [tidy, (value: Sql) => yearFirst(value, order), splitParts, isoAndOffset, toUtc];
  return [...steps, (time) => {
    const plausible = sql`case when year(${time}) between 1900 and 2199 then ${time} end`;
    return type === "date" ? sql`cast(from_utc(${plausible}, ${zone}) as date)` : plausible;
  }];
}

function yearFirst(value: Sql, order: DateOrder): Sql {
  const rewrites = [
    [
      THREE_NUMBERS,
      { dmy: String.raw`\3-\2-\1\4`, mdy: String.raw`\3-\1-\2\4`, ymd: String.raw`\1-\2-\3\4` }[order],
    ],
    [String.raw`^(\d{4})[/.](\d\d?)[/.](\d\d?)`, String.raw`\1-\2-\3`],
    [String.raw`^(\d{4})(\d\d)(\d\d)t?(\d\d)(\d\d)(\d\d)(z?)$`, String.raw`\1-\2-\3 \4:\5:\6\7`],
    [String.raw`^(\d{4})(\d\d)(\d\d)($|[t ])`, String.raw`\1-\2-\3\4`],
    [String.raw`^${DAY}\.?[ /-]?(${MONTH})\.?,?[ /-]?(\d{4}|\d\d)($|[t ,])`, String.raw`\3-\2-\1\4`],
    [String.raw`^(${MONTH})\.?[ /-]${DAY},?[ /-](\d{4}|\d\d)($|[t ,])`, String.raw`\3-\1-\2\4`],
  ];
  // Only the first rewrite that fits applies: its result may look like another form.
  return rewrites.reduceRight(
    (otherwise, [pattern, replacement]) =>
      sql`case when matches(${value}, ${pattern}) then regex_replace(${value}, ${pattern}, ${replacement})
        else ${otherwise} end`,
    value,
  );
}

/** Spreadsheet day numbers (1954 to 2118), and seconds, milliseconds or microseconds since 1970. */
const SERIAL_TIME = String.raw`^([2-7]\d{4}([.,]\d+)?|[1-3]\d{9}(\d{3}|\d{6})?)$`;

const splitParts = (value: Sql): Sql =>
  sql`case when matches(${value}, ${SERIAL_TIME}) then ${value}
    when matches(${value}, ${PARTS}) then regex_replace(${value}, ${PARTS}, '\1|\2|\3|\4|\5|\6|\7|\8|\9') end`;

/** `yyyy-mm-dd hh:mm:ss.ffffff|minutes ahead of UTC`; the minutes are blank for a local time. */
function isoAndOffset(parts: Sql): Sql {
  const part = (position: number): Sql => sql`split_part(${parts}, '|', ${position})`;
  const year = fourDigitYear(part(1));
  const month = twoDigits(monthNumber(part(2)));
  const day = twoDigits(part(3));
  const hour = twoDigits(hourOfDay(part(4), part(8)));
  const minute = twoDigits(part(5));
  const second = twoDigits(part(6));
  const fraction = part(7);
  const offset = offsetMinutes(part(9));
  return sql`case
    when not contains(${parts}, '|') then ${parts}
    else ${year} || '-' || ${month} || '-' || ${day}
      || ' ' || ${hour} || ':' || ${minute} || ':' || ${second} || '.' || rpad(${fraction}, 6, '0')
      || '|' || ${offset}
  end`;
}

const numberOrZero = (text: Sql): Sql => sql`try_cast('0' || ${text} as int)`;
const twoDigits = (value: Sql): Sql => sql`lpad(cast(${value} as string), 2, '0')`;

const fourDigitYear = (year: Sql): Sql =>
  sql`case when length(${year}) = 4 then '' when ${year} < '70' then '20' else '19' end || ${year}`;

function monthNumber(month: Sql): Sql {
  const number = numberOrZero(month);
  const position = sql`instr('janfebmaraprmayjunjulaugsepoctnovdec', substr(${month}, 1, 3))`;
  return sql`coalesce(${number}, cast((${position} + 2) / 3 as int))`;
}

/** `half` is `a`, `p`, or blank on a 24-hour clock. */
function hourOfDay(text: Sql, half: Sql): Sql {
  const hour = numberOrZero(text);
  return sql`case
    when ${half} = '' and ${hour} < 24 then ${hour}
    when ${hour} between 1 and 12 then ${hour} % 12 + case when ${half} = 'p' then 12 else 0 end
  end`;
}

const OFFSET = String.raw`[+-](\d\d??):?(\d\d)?$`;

function offsetMinutes(offset: Sql): Sql {
  const sign = sql`case when contains(${offset}, '-') then -1 else 1 end`;
  const hours = numberOrZero(sql`regexp_extract(${offset}, ${OFFSET}, 1)`);
  const minutes = numberOrZero(sql`regexp_extract(${offset}, ${OFFSET}, 2)`);
  return sql`case
    when ${offset} = '' then ''
    else cast(
      ${sign} * (${hours} * 60 + ${minutes}) as string)
  end`;
}

const UNIX_EPOCH = sql`cast('1970-01-01' as timestamp)`;
const SPREADSHEET_EPOCH = sql`cast('1899-12-30' as timestamp)`;

function toUtc(value: Sql): Sql {
  const written = sql`try_cast(split_part(${value}, '|', 1) as timestamp)`;
  const offset = sql`try_cast(split_part(${value}, '|', 2) as int)`;
  const seconds =
    sql`try_cast(substr(${value}, 1, 10) || '.' || rpad(substr(${value}, 11), 6, '0') as decimal(18,6))`;
  const days = sql`try_cast(replace(${value}, ',', '.') as decimal(18,10))`;
  return sql`case
    when matches(${value}, '\|$') then to_utc(${written}, ${zone})
    when contains(${value}, '|') then plus_seconds(${written}, -60 * ${offset})
    when matches(${value}, '^\d{10}') then plus_seconds(${UNIX_EPOCH}, ${seconds})
    else to_utc(plus_seconds(${SPREADSHEET_EPOCH}, round(times(86400, ${days}), 0)), ${zone})
  end`;
}
