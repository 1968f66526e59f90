/** For tests: what every engine must make of the helper functions. */
import assert from "node:assert/strict";
import type { Engine, Value } from "../lib/engine/engine.ts";

const money = (amount: string): string => `cast('${amount}' as decimal(18,4))`;
const time = (text: string): string => `cast('${text}' as timestamp)`;

const PAIRS =
  `'[{"key": "a", "value": ""}, {"key": "b", "value": 58.90}, {"key": "c"}, {"key": "b", "value": true}]'`;

const EXPECTED: [string, Value][] = [
  [
    String.raw`'it''s \n, not (a break) -- nor a comment'`,
    String.raw`it's \n, not (a break) -- nor a comment`,
  ],
  [String.raw`regex_replace('a1b22', '([a-z])(\d+)', '\2$\1')`, "1$a22$b"],
  [String.raw`matches('x 12', '\d\d$')`, true],
  ["clean_text(' \t a b\u00a0\r\n')", "a b"],
  ["clean_text('  ')", null],
  ["key_of('shop', 'a:b', '5%')", "shop:a%3Ab:5%25"],
  ["key_of('shop', cast(null as string))", null],
  ["personal_key_of('shop', 'a:100000123')", "shop:a%3A100000123"],
  ["personal_key_of('shop', 'jo@example.com')", "shop:hash:eb9e0867a6ecd7e9c79c332596e631bc"],
  ["personal_key_of('shop', '+44 20 7946 0958')", "shop:hash:ade4e211b99a3080dbe29cefc0dcbb6a"],
  ["personal_key_of('shop', cast(null as string))", null],
  ["is_user_name('jane.doe1984') and is_user_name('JDoe84') and is_user_name('j_doe')", true],
  [
    "is_user_name('C12345') or is_user_name('CUST001') or is_user_name('CG-12520') or is_user_name('17')",
    false,
  ],
  ["is_serial_id('17850') and is_serial_id('C0000017') and is_serial_id('CG-12520')", true],
  ["is_serial_id('jane') or is_serial_id('jd84') or is_serial_id('5550142')", false],
  ["is_like_phone('2125550123') and is_like_phone('07700900123')", true],
  ["is_like_phone('1000000123') or is_like_phone('6543210987654') or is_like_phone('17850')", false],
  ["is_same_phone('07700900123', '+44 7700 900123') and is_same_phone('15550142', '555-0142')", true],
  ["is_same_phone('123', '+44 7700 900123') or is_same_phone('2125550123', '2125550124')", false],
  ["is_contact_detail('12 Elm Street, Reno') and is_contact_detail('Mühlenstraße 5')", true],
  ["is_contact_detail('Della Street') or is_contact_detail('112-1234567-1234567')", false],
  [`to_utc(${time("2025-10-26 02:30:00")}, 'Europe/Berlin')`, "2025-10-26 00:30:00"],
  [`to_utc(${time("2025-03-30 02:30:00")}, 'Europe/Berlin')`, "2025-03-30 01:30:00"],
  [`to_utc(${time("2025-03-30 12:00:00")}, 'Europe/Berlin')`, "2025-03-30 10:00:00"],
  [`from_utc(${time("2025-01-01 02:00:00.25")}, 'America/New_York')`, "2024-12-31 21:00:00.25"],
  [
    `plus_seconds(${time("1970-01-01 00:00:00")}, cast('1769940000.5' as decimal(18,6)))`,
    "2026-02-01 10:00:00.5",
  ],
  [`plus_minutes(${time("2026-01-01 02:00:00.5")}, -330)`, "2025-12-31 20:30:00.5"],
  [`seconds_between(${time("2026-01-01 00:00:00.9")}, ${time("2026-01-01 00:01:00")})`, 59],
  ["plus_days(cast('2024-02-28' as date), 2)", "2024-03-01"],
  ["iso_weekday(cast('2026-12-20' as date))", 7],
  ["position_of(3, 25)", 30_000_000_025],
  ["date_key_of(cast('2026-02-03' as date))", 20260203],
  [
    `cast(round(times(${money("99999999999.9999")}, cast('0.95' as decimal(7,6))), 4) as decimal(18,4))`,
    "94999999999.9999",
  ],
  [`divide(${money("1")}, 8, 2)`, "0.13"],
  [`divide(${money("-1")}, 8, 2)`, "-0.13"],
  [`divide(${money("99999999999999.99")}, ${money("3")}, 4)`, "33333333333333.3300"],
  [`divide(${money("1")}, 0, 2)`, null],
  [`prorate(${money("10")}, ${money("1")}, ${money("3")}, 2)`, "3.3300"],
  [`prorate(${money("-0.05")}, ${money("7")}, ${money("14")}, 2)`, "-0.0300"],
  [`prorate(${money("99999999999.99")}, ${money("2")}, ${money("3")}, 4)`, "66666666666.6600"],
  [`prorate(${money("1")}, ${money("1")}, 0, 2)`, null],
  [
    `(select max_by(label, recency_of(cast(moment as timestamp), place))
      from (values ('a', '1969-01-01 00:00:00.5', 1), ('b', '1969-01-01 00:00:00.5', 2),
        ('c', '1969-01-01 00:00:00.4', 9000000000000), ('d', null, 5)) as given (label, moment, place))`,
    "b",
  ],
  [`json_of('a "b"', 'é\\', 'c', cast(null as string))`, '{"a \\"b\\"":"é\\\\","c":null}'],
  ["cast(base64_integer('B0o=') as string)", "1866"],
  ["cast(base64_integer('/w==') as string)", "-1"],
  ["cast(base64_integer('AIA=') as string)", "128"],
  ["cast(base64_integer('/wAAAAAAAAAA') as string)", "-18446744073709551616"],
  ["base64_integer('AQAAAAAAAAAAAAAAAAAAAA==')", null],
  ["without_exponent('-1.5e-3')", "-0.0015"],
  ["without_exponent('1.07999E+3')", "1079.99"],
  ["without_exponent('1e+21')", "1000000000000000000000"],
  ["(select sorted_list(word, ', ') from (values ('b'), ('a'), (null)) as words (word))", "a, b"],
  ["map_parts('a.b..c', '.', part, upper(part))", "A.B..C"],
  [
    "(select sum(n) from (select each_number(2, upto) as n from (values (5), (2)) as ends (upto)) as each)",
    9,
  ],
  [`count_pairs(${PAIRS})`, 4],
  [`count_pairs('[]')`, 0],
  ...['{"key": "a"}', '[{"value": 1}]', "[1]", "[oops"].map((
    json,
  ): [string, Value] => [`count_pairs('${json}')`, null]),
  [`pair_part(${PAIRS}, 1, 'value')`, "58.90"],
  [`pair_part(${PAIRS}, 9, 'key')`, null],
  [`pair_parts(${PAIRS}, 'value')`, '["","58.90",null,"true"]'],
  [`pair_value(${PAIRS}, 'b')`, "58.90"],
  [`pair_value(${PAIRS}, 'z')`, null],
  [
    "(select sum(key_hash) from repeated_hashes((select * from (values (1), (20), (1), (300), (20), (1)) as h (key_hash))) as twice)",
    21,
  ],
  ["(select sum(n) from numbers(5) as five)", 10],
  ["(select sum(n) from gathered((select 1 as n union all select 20)) as both_rows)", 21],
];

export async function assertHelpers(engine: Engine): Promise<void> {
  const columns = EXPECTED.map(([expression], at) => `${expression} as "v ${at}"`).join(", ");
  const [row] = await engine.rows(`select ${columns}`);
  assert.deepEqual(EXPECTED.map(([expression], at) => [expression, row[`v ${at}`]]), EXPECTED);
}
