/** Reads dates and times as people write them. An engine's own cast takes `27/10/25` for the year 27. */
import { type Context, raw, type Sql, sql } from "../engine/sql.ts";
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
  const [first, second] = [1, 2].map((group) =>
    sql`try_cast(regexp_extract(${tidy(value)}, ${THREE_NUMBERS}, ${group}) as int)`
  );
  return sql`case
    ${whenPlainTime(value)}
    when not matches(${tidy(value)}, ${THREE_NUMBERS}) then 'other'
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
    const believable = sql`case when year(${time}) between 1900 and 2199 then ${time} end`;
    return type === "date" ? sql`cast(from_utc(${believable}, ${zone}) as date)` : believable;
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
const COUNTED = String.raw`^([2-7]\d{4}([.,]\d+)?|[1-3]\d{9}(\d{3}|\d{6})?)$`;

const splitParts = (value: Sql): Sql =>
  sql`case when matches(${value}, ${COUNTED}) then ${value}
    when matches(${value}, ${PARTS}) then regex_replace(${value}, ${PARTS}, '\1|\2|\3|\4|\5|\6|\7|\8|\9') end`;

/** `yyyy-mm-dd hh:mm:ss.ffffff|minutes ahead of UTC`; the minutes are blank for a local time. */
function isoAndOffset(parts: Sql): Sql {
  const [year, month, day, hour, minute, second, fraction, half, offset] = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((
    at,
  ) => sql`split_part(${parts}, '|', ${at})`);
  const number = (text: Sql): Sql => sql`try_cast('0' || ${text} as int)`;
  const two = (value: Sql): Sql => sql`lpad(cast(${value} as string), 2, '0')`;
  const offsetPart = (group: number): Sql =>
    number(sql`regexp_extract(${offset}, '[+-](\d\d??):?(\d\d)?$', ${group})`);
  return sql`case when not contains(${parts}, '|') then ${parts} else
    case when length(${year}) = 4 then '' when ${year} < '70' then '20' else '19' end || ${year} || '-' ||
    ${
    two(sql`coalesce(${number(month)},
      cast((instr('janfebmaraprmayjunjulaugsepoctnovdec', substr(${month}, 1, 3)) + 2) / 3 as int))`)
  } || '-' ||
    ${two(day)} || ' ' ||
    ${
    two(sql`case when ${half} = '' and ${number(hour)} < 24 then ${number(hour)}
      when ${number(hour)} between 1 and 12 then ${
      number(hour)
    } % 12 + case when ${half} = 'p' then 12 else 0 end end`)
  }
    || ':' || ${two(minute)} || ':' || ${two(second)} || '.' || rpad(${fraction}, 6, '0') || '|' ||
    case when ${offset} = '' then '' else cast(
      case when contains(${offset}, '-') then -1 else 1 end * (${offsetPart(1)} * 60 + ${
    offsetPart(2)
  }) as string) end
  end`;
}

function toUtc(value: Sql): Sql {
  const since = (day: string): Sql => raw(`cast('${day}' as timestamp)`);
  const written = sql`try_cast(split_part(${value}, '|', 1) as timestamp)`;
  const days = sql`try_cast(replace(${value}, ',', '.') as decimal(18,10))`;
  return sql`case
    when matches(${value}, '\|$') then to_utc(${written}, ${zone})
    when contains(${value}, '|') then plus_seconds(${written}, -60 * try_cast(split_part(${value}, '|', 2) as int))
    when matches(${value}, '^\d{10}') then plus_seconds(${since("1970-01-01")},
      try_cast(substr(${value}, 1, 10) || '.' || rpad(substr(${value}, 11), 6, '0') as decimal(18,6)))
    else to_utc(plus_seconds(${since("1899-12-30")}, round(times(86400, ${days}), 0)), ${zone}) end`;
}
