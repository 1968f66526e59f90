import type { Dialect } from "../dialect.ts";
import { exactJson, listWithoutMarks, withoutMarks } from "../json_numbers.ts";

/** An exact value with up to eight decimals, as a whole number. */
const scaled = (value: string): string => `cast(cast(${value} as decimal(38,8)) * 100000000 as hugeint)`;

const times = (amount: string, factor: string): string => `(cast(${amount} as decimal(38,4)) * (${factor}))`;

/**
 * Dividing decimals gives a double, so this divides whole numbers. That takes many times as long, so the double serves
 * wherever its error, which is below 0.0001 of a unit up to 1e11 units, cannot change how it rounds.
 */
function quotient(
  dividend: { exact: string; rough: string },
  divisor: string,
  digits: number,
  type?: string,
): string {
  const top = scaled(dividend.exact);
  const scaledDivisor = scaled(divisor);
  const bottom = `nullif(${scaledDivisor}, 0)`;
  const unitsInOne = 10 ** digits;
  const unit = (10 ** -digits).toFixed(digits);
  const units = `(2 * abs(${top}) * ${unitsInOne} + abs(${bottom})) // (2 * abs(${bottom}))`;
  const roughly = `(${dividend.rough} / nullif(cast(${divisor} as double), 0) * ${unitsInOne})`;
  const typed = (value: string): string => type ? `cast(${value} as ${type})` : value;
  const quickly = typed(`cast(cast(round(${roughly}) as bigint) as decimal(12,0)) * ${unit}`);
  const slowly = typed(`cast(sign(${top}) * sign(${bottom}) * (${units}) as decimal(28,0)) * ${unit}`);
  return `case when abs(${roughly}) < 1e11 and abs(abs(${roughly}) % 1 - 0.5) > 0.001
    then ${quickly} else ${slowly} end`;
}

const inZone = (time: string, zone: string): string => `timezone(${zone}, timezone('UTC', ${time}))`;
const fromZone = (time: string, zone: string): string => `timezone('UTC', timezone(${zone}, ${time}))`;

/** The keys, or the values, of a JSON list of pairs. */
function parts(json: string, part: string): string {
  const text = part === "'key'" ? json : exactJson(json, "");
  const pairs = `from_json(${text}, '[{"key": "varchar", "value": "varchar"}]')`;
  return `list_transform(${pairs}, lambda pair: pair[${part}])`;
}

export const duckdbDialect: Dialect = {
  helpers: {
    matches: (text, pattern) => `regexp_matches(${text}, ${pattern})`,
    regex_replace: (text, pattern, replacement) => `regexp_replace(${text}, ${pattern}, ${replacement}, 'g')`,
    // Trimming costs eight times as much as seeing that there is nothing to trim.
    clean_text: (text) =>
      `case when ${text} < '!' or prefix(${text}, chr(160)) or suffix(${text}, ' ') or suffix(${text}, chr(160))
        or suffix(${text}, chr(9)) or suffix(${text}, chr(10)) or suffix(${text}, chr(13))
      then nullif(trim(${text}, ' \t\r\n\u00a0'), '') else ${text} end`,
    // ICU takes the later of a repeated time. Going by the offset of the day before gives the earlier one.
    to_utc: (time, zone) => {
      if (zone === "'UTC'") return `(${time})`;
      const dayBefore = fromZone(`${time} - interval 1 day`, zone);
      const earlier = `(${dayBefore} + interval 1 day)`;
      const roundTrip = inZone(earlier, zone);
      const later = fromZone(time, zone);
      return `case when ${roundTrip} = ${time} then ${earlier} else ${later} end`;
    },
    from_utc: (time, zone) => zone === "'UTC'" ? `(${time})` : inZone(time, zone),
    plus_seconds: (time, seconds) =>
      `(${time} + to_microseconds(cast(cast(${seconds} as decimal(38,6)) * 1000000 as bigint)))`,
    plus_minutes: (time, minutes) => `(${time} + to_minutes(${minutes}))`,
    seconds_between: (from, to) => `date_sub('second', ${from}, ${to})`,
    // Comparing one wide number is three times as fast as comparing a pair.
    recency_of: (time, position) =>
      `(coalesce(epoch_us(${time}), -1000000000000000000) * 10000000000000000000 + ${position})`,
    plus_days: (date, days) => `(${date} + cast(${days} as int))`,
    iso_weekday: (date) => `isodow(${date})`,
    numbers: (count) => `(select range as n from range(${count}))`,
    times,
    divide: (dividend, divisor, places) =>
      quotient({ exact: dividend, rough: `cast(${dividend} as double)` }, divisor, Number(places)),
    // A product is a wide decimal, which is slow to turn into a double or into money.
    prorate: (amount, part, whole, places) => {
      const rough = `cast(${amount} as double) * cast(${part} as double)`;
      return quotient({ exact: times(amount, part), rough }, whole, Number(places), "decimal(18,4)");
    },
    base64_integer: (text) => {
      const signBits = `case when matches(${text}, '^[A-Za-f]') then '0' else 'F' end`;
      const bytes = `unhex(lpad(hex(from_base64(${text})), 32, ${signBits}))`;
      return `case when length(${text}) <= 20 then try(cast(cast(${bytes} as bit) as hugeint)) end`;
    },
    json_of: (...keysAndValues) => {
      const entries = keysAndValues.join(", ");
      return `cast(json_object(${entries}) as string)`;
    },
    count_pairs: (json) => {
      const keys = parts(json, "'key'");
      const length = `json_array_length(${json})`;
      return `case when not json_valid(${json}) then null
        when json_type(${json}) = 'ARRAY' and list_count(${keys}) = ${length} then ${length} end`;
    },
    pair_part: (json, index, part) => {
      const list = parts(json, part);
      return withoutMarks(`${list}[${index} + 1]`);
    },
    pair_parts: (json, part) => {
      const list = parts(json, part);
      return listWithoutMarks(`cast(to_json(${list}) as string)`);
    },
    pair_value: (json, key) => {
      const keys = parts(json, "'key'");
      const values = parts(json, "'value'");
      return withoutMarks(`${values}[list_position(${keys}, ${key})]`);
    },
    map_parts: (text, separator, part, change) =>
      `list_aggregate(list_transform(string_split(${text}, ${separator}), lambda ${part}: ${change}), 'string_agg', ${separator})`,
    each_number: (from, to) => `unnest(range(${from}, ${to}))`,
    sorted_list: (text, separator) => `string_agg(${text}, ${separator} order by ${text})`,
    // Sorting is half again as fast as grouping, where nearly every value is unique.
    repeated_hashes: (query) =>
      `(select distinct key_hash from (select key_hash from ${query} qualify key_hash = lag(key_hash) over (order by key_hash)))`,
    gathered: (query) => `(with all_rows as materialized ${query} select * from all_rows)`,
    quick_hash: (...values) => {
      const list = values.join(", ");
      return `hash(${list})`;
    },
  },
};
