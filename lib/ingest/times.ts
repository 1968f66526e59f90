/** Reads dates and times as people write them. An engine's own cast takes `27/10/25` for the year 27. */
import { type Context, type Part, Scoped, type Sql, sql } from "../engine/sql.ts";
import { MONTH_NUMBERS } from "./months.ts";
import type { DateOrder } from "./options.ts";
import { MONTH, ordinaryFormSteps, SPREADSHEET_EPOCH, THREE_NUMBERS, tidy } from "./time_text.ts";
import { withShortcut } from "./time_shortcut.ts";
import { abbreviationsIn, ZONE_KEY_REWRITES, zonesByKey } from "./zones.ts";

const PLAIN = String.raw`^(19|20|21)\d\d-\d\d?-\d\d?([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?)?$`;
const ISO_OFFSET = String.raw`(Z|[+-](0\d|1[0-4]):[0-5]\d)$`;
/** What APIs write. */
const WITH_OFFSET = String
  .raw`^(19|20|21)\d\d-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?${ISO_OFFSET}`;
const UTC_OR_OFFSET = String.raw`z|utc|gmt|(?:utc|gmt)? ?[+-](?:0?\d|1[0-4])(?::?[0-5]\d)?`;
/** Year, month, day, hour, minute, second, fraction, a or p, zone. */
const PARTS = String.raw`^(\d{4}|\d\d)-(\d\d?|${MONTH})-(\d\d?)` +
  String.raw`(?:(?:t|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?` +
  String.raw`(?: ?([ap])\.? ?m\.?)?( ?(?:${UTC_OR_OFFSET})|[a-z]{3,4}| [a-z(][^|=]*)?)?$`;

const zone = ({ settings }: Context): string => settings.timezone;
const dayZone = ({ settings }: Context): string => `${settings.day_timezone ?? settings.timezone}`;

/** Rows whose times are read in a file's own zone. A date without a time is still that day in the workspace. */
export function readInZone(timezone: string, rows: Part): Part {
  return ({ settings }) => new Scoped({ timezone, day_timezone: settings.timezone }, rows);
}

/** A wall-clock time as UTC. */
function localToUtc(time: Sql, isOnlyDate: Sql): Part {
  return (context) =>
    dayZone(context) === zone(context)
      ? sql`to_utc(${time}, ${zone})`
      : sql`case when ${isOnlyDate} then to_utc(${time}, ${dayZone}) else to_utc(${time}, ${zone}) end`;
}

/** The branches of a `case` for a time that needs only a cast, or that and its offset. */
export const whenPlainTime = (value: Sql): Sql =>
  sql`when matches(${value}, ${PLAIN}) then 'plain' when matches(${value}, ${WITH_OFFSET}) then 'offset'`;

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
  if (type === "date") return sql`cast(${time} as date)`;
  const utc = localToUtc(time, sql`length(${value}) <= 10`);
  return sql`${utc}`;
}

/** An `offset` value as a date, or as a UTC time. This is far quicker to plan than the general steps. */
export function offsetTime(type: "date" | "timestamp", value: Sql): Sql {
  const written = sql`try_cast(regex_replace(${value}, ${ISO_OFFSET}, '') as timestamp)`;
  const hours = sql`try_cast(regexp_extract(${value}, '[+-](\d\d):\d\d$', 1) as int)`;
  const minutes = sql`try_cast(regexp_extract(${value}, '[+-]\d\d:(\d\d)$', 1) as int)`;
  const sign = sql`case when contains(${value}, '+') then -1 else 1 end`;
  const time = sql`plus_minutes(${written}, ${sign} * coalesce(${hours} * 60 + ${minutes}, 0))`;
  return type === "date" ? sql`cast(from_utc(${time}, ${dayZone}) as date)` : time;
}

/** Steps from text to a date or a UTC time; null for what is not one. Without an offset, a time is local. */
export function timeSteps(type: "date" | "timestamp", order: DateOrder): ((value: Sql) => Sql)[] {
  const steps = [...withShortcut(order, [...ordinaryFormSteps(order), splitParts, isoAndOffset]), toUtc];
  return [...steps, (time) => {
    const plausible = sql`case when year(${time}) between 1900 and 2199 then ${time} end`;
    return type === "date" ? sql`cast(from_utc(${plausible}, ${dayZone}) as date)` : plausible;
  }];
}

/** Spreadsheet day numbers (1954 to 2118), and seconds, or their thousandths down to nanoseconds, since 1970. */
const SERIAL_TIME = String.raw`^([2-7]\d{4}([.,]\d+)?|[1-3]\d{9}(\d{3}){0,3}(\.\d+)?)$`;

const splitParts = (value: Sql): Sql =>
  sql`case when matches(${value}, ${SERIAL_TIME}) then ${value}
    when matches(${value}, ${PARTS}) then regex_replace(${value}, ${PARTS}, '\1|\2|\3|\4|\5|\6|\7|\8|\9') end`;

/** `yyyy-mm-dd hh:mm:ss.ffffff|`, and then the minutes ahead of UTC, a zone, `day`, or nothing for a local time. */
function isoAndOffset(parts: Sql): Sql {
  const part = (position: number): Sql => sql`split_part(${parts}, '|', ${position})`;
  const year = fourDigitYear(part(1));
  const month = twoDigits(monthNumber(part(2)));
  const day = twoDigits(part(3));
  const hour = twoDigits(hourOfDay(part(4), part(8)));
  const minute = twoDigits(part(5));
  const second = twoDigits(part(6));
  const fraction = part(7);
  const writtenHour = part(4);
  const offset = offsetOrZone(part(9));
  return sql`case
    when not contains(${parts}, '|') then ${parts}
    else ${year} || '-' || ${month} || '-' || ${day}
      || ' ' || ${hour} || ':' || ${minute} || ':' || ${second} || '.' || rpad(${fraction}, 6, '0')
      || '|' || case when ${writtenHour} = '' then 'day' else ${offset} end
  end`;
}

const numberOrZero = (text: Sql): Sql => sql`try_cast('0' || ${text} as int)`;
const twoDigits = (value: Sql): Sql => sql`lpad(cast(${value} as string), 2, '0')`;

const fourDigitYear = (year: Sql): Sql =>
  sql`case when length(${year}) = 4 then '' when ${year} < '70' then '20' else '19' end || ${year}`;

/** What the table has under the key, as text, or null. One literal is far quicker to plan than a long `case`. */
function lookUp(table: ReadonlyMap<string, string | number>, key: Sql): Sql {
  const entries = [...table].map(([name, value]) => `|${name}=${value}`).join("");
  return sql`nullif(split_part(split_part(${entries}, '|' || ${key} || '=', 2), '|', 1), '')`;
}

function monthNumber(month: Sql): Sql {
  const named = lookUp(MONTH_NUMBERS, month);
  return sql`case when length(${month}) <= 2 then ${month} else ${named} end`;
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

function offsetOrZone(text: Sql): Sql {
  const sign = sql`case when contains(${text}, '-') then -1 else 1 end`;
  const hours = numberOrZero(sql`regexp_extract(${text}, ${OFFSET}, 1)`);
  const minutes = numberOrZero(sql`regexp_extract(${text}, ${OFFSET}, 2)`);
  const isOffset = `^ ?(?:${UTC_OR_OFFSET})$`;
  const name = sql`trim(${text})`;
  const abbreviated = (context: Context): Sql => lookUp(abbreviationsIn(zone(context)), name);
  const key = ZONE_KEY_REWRITES.reduce(
    (earlier, { pattern, replacement }) => sql`regex_replace(${earlier}, ${pattern}, ${replacement})`,
    name,
  );
  const named = lookUp(zonesByKey(), key);
  return sql`case
    when ${text} = '' then ''
    when matches(${text}, ${isOffset}) then cast(${sign} * (${hours} * 60 + ${minutes}) as string)
    else coalesce(${abbreviated}, ${named})
  end`;
}

const UNIX_EPOCH = sql`cast('1970-01-01' as timestamp)`;

function toUtc(value: Sql): Sql {
  const written = sql`try_cast(split_part(${value}, '|', 1) as timestamp)`;
  const offset = sql`try_cast(split_part(${value}, '|', 2) as int)`;
  const micros = sql`rpad(replace(substr(${value}, 11), '.', ''), 6, '0')`;
  const seconds = sql`try_cast(substr(${value}, 1, 10) || '.' || ${micros} as decimal(18,6))`;
  const days = sql`try_cast(replace(${value}, ',', '.') as decimal(18,10))`;
  const namedZone = sql`split_part(${value}, '|', 2)`;
  const local = localToUtc(written, sql`${value} like '%|day'`);
  const serial = localToUtc(
    sql`plus_seconds(${SPREADSHEET_EPOCH}, round(times(86400, ${days}), 0))`,
    sql`${days} = floor(${days})`,
  );
  return sql`case
    when ${value} like '%|' or ${value} like '%|day' then ${local}
    when matches(${value}, '\|[A-Z]') then to_utc(${written}, ${namedZone})
    when contains(${value}, '|') then plus_minutes(${written}, -${offset})
    when matches(${value}, '^\d{10}') then plus_seconds(${UNIX_EPOCH}, ${seconds})
    else ${serial}
  end`;
}
