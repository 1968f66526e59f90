import type { Dialect } from "../dialect.ts";
import { exactJson, listWithoutMarks, withoutMarks } from "../json_numbers.ts";

/** An exact value with up to eight decimals, as a whole number. */
const scaled = (value: string): string =>
  `cast(cast(${value} as decimal(29,8)) * 100000000BD as decimal(38,0))`;

/** A wider amount would make Spark give up decimals of the product. */
const times = (amount: string, factor: string): string => `(cast(${amount} as decimal(18,4)) * (${factor}))`;

/** Spark's own quotient is rounded already, and rounding that again can be a cent off. */
function divide(dividend: string, divisor: string, places: string): string {
  const top = scaled(dividend);
  const scaledDivisor = scaled(divisor);
  const bottom = `nullif(${scaledDivisor}, 0)`;
  const digits = Number(places);
  const unitsInOne = 10 ** digits;
  const unit = (10 ** -digits).toFixed(digits);
  const units = `(2 * abs(${top}) * ${unitsInOne} + abs(${bottom})) div (2 * abs(${bottom}))`;
  const sign = `case when (${top} < 0) = (${bottom} < 0) then 1 else -1 end`;
  return `(cast(${sign} * (${units}) as decimal(19,0)) * ${unit})`;
}

/** The keys, or the values, of a JSON list of pairs. */
function parts(json: string, part: string): string {
  const text = part === "'key'" ? json : exactJson(json, "+");
  const field = part.replaceAll("'", "");
  return `from_json(${text}, 'array<struct<key:string,value:string>>').${field}`;
}

export const sparkDialect: Dialect = {
  // Spark reads backslashes in literals as escapes, and quotes names with backticks.
  quoted: (token) =>
    token.startsWith("'")
      ? `'${token.slice(1, -1).replaceAll("\\", "\\\\").replaceAll("''", "\\'")}'`
      : `\`${token.slice(1, -1).replaceAll('""', '"').replaceAll("`", "``")}\``,
  helpers: {
    matches: (text, pattern) => `regexp_like(${text}, ${pattern})`,
    regex_replace: (text, pattern, replacement) => {
      const javaReplacement = replacement.replaceAll("$", "\\$").replaceAll(/\\(\d)/g, "$$$1");
      return `regexp_replace(${text}, ${pattern}, ${javaReplacement})`;
    },
    clean_text: (text) => `nullif(btrim(${text}, ' \t\r\n\u00a0'), '')`,
    to_utc: (time, zone) => zone === "'UTC'" ? `(${time})` : `convert_timezone(${zone}, 'UTC', ${time})`,
    from_utc: (time, zone) => zone === "'UTC'" ? `(${time})` : `convert_timezone('UTC', ${zone}, ${time})`,
    plus_seconds: (time, seconds) =>
      `(${time} + make_dt_interval(0, 0, 0, cast(${seconds} as decimal(18,6))))`,
    plus_minutes: (time, minutes) => `(${time} + make_dt_interval(0, 0, cast(${minutes} as int), 0))`,
    seconds_between: (from, to) => `timestampdiff(second, ${from}, ${to})`,
    recency_of: (time, position) => `struct(${time}, ${position})`,
    plus_days: (date, days) => `date_add(${date}, cast(${days} as int))`,
    iso_weekday: (date) => `(weekday(${date}) + 1)`,
    numbers: (count) => `(select id as n from range(${count}))`,
    times,
    divide,
    prorate: (amount, part, whole, places) => {
      const share = divide(times(amount, part), whole, places);
      return `cast(${share} as decimal(18,4))`;
    },
    // conv stops at 64 bits, so the 120 bits are read in two halves.
    base64_integer: (text) => {
      const isPositive = `matches(${text}, '^[A-Za-f]')`;
      const digits = `lpad(hex(unbase64(${text})), 30, case when ${isPositive} then '0' else 'F' end)`;
      const half = (start: number): string => `cast(conv(substr(${digits}, ${start}, 15), 16, 10) as long)`;
      const halfRange = 2n ** 60n;
      const high = `${half(1)} - case when ${isPositive} then 0 else ${halfRange}L end`;
      const low = half(16);
      return `case when length(${text}) <= 20 then cast(${high} as decimal(19,0)) * ${halfRange}BD + ${low} end`;
    },
    json_of: (...keysAndValues) => {
      const entries = keysAndValues.join(", ");
      return `to_json(map(${entries}))`;
    },
    count_pairs: (json) => {
      const keys = parts(json, "'key'");
      const length = `json_array_length(${json})`;
      return `case when ${json} like '[%' and size(array_compact(${keys})) = ${length} or ${length} = 0
        then ${length} end`;
    },
    pair_part: (json, index, part) => {
      const list = parts(json, part);
      return withoutMarks(`get(${list}, cast(${index} as int))`);
    },
    pair_parts: (json, part) => {
      const list = parts(json, part);
      return listWithoutMarks(`to_json(${list})`);
    },
    pair_value: (json, key) => {
      const keys = parts(json, "'key'");
      const values = parts(json, "'value'");
      return withoutMarks(`get(${values}, cast(array_position(${keys}, ${key}) as int) - 1)`);
    },
    map_parts: (text, separator, part, change) =>
      `array_join(transform(split(${text}, '\\Q' || ${separator}), ${part} -> ${change}), ${separator})`,
    each_number: (from, to) => `explode(case when ${from} < ${to} then sequence(${from}, ${to} - 1) end)`,
    sorted_list: (text, separator) => `array_join(array_sort(collect_list(${text})), ${separator})`,
    repeated_hashes: (query) =>
      `(select key_hash from ${query} as hashed group by key_hash having count(*) > 1)`,
    gathered: (query) => query,
    quick_hash: (...values) => {
      const list = values.join(", ");
      return `xxhash64(${list})`;
    },
  },
};
