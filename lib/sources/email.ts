import { type Sql, sql } from "../engine/sql.ts";

const LETTER = String.raw`a-zA-Z\x{C0}-\x{1FFF}\x{3040}-\x{D7AF}`;
const DOMAIN = String.raw`(?:[${LETTER}0-9-]+\.)+(?:xn--[a-z0-9]+|[${LETTER}]{2,})`;
/** The real top-level domains that start with "com". Any other such ending is ".com" with junk. */
const REAL_COM = String.raw`(?i)\.(com|comcast|commbank|community|company|compare|computer|comsec)$`;

/** An address without the junk after its ending, such as `.com;` or `.comm`. Other text stays as it is. */
export function cleanEmail(address: Sql): Sql {
  const cut = sql`regex_replace(${address}, ${String.raw`(?s)^([^@]+@${DOMAIN}).*`}, '\1')`;
  return sql`case when ${address} like '%.com' or ${address} like '%.net' or ${address} like '%.org' then ${address}
    when matches(${cut}, ${REAL_COM}) then ${cut}
    else regex_replace(${cut}, '(?i)(@.*\.com)[a-z]+$', '\1') end`;
}

/** Whether the text is one well-formed address; null for no text. */
export function isEmail(address: Sql): Sql {
  const word = String.raw`[${LETTER}0-9!#$%&'*+/=?^_{|}~-]+`;
  return sql`matches(${address}, ${String.raw`^${word}(?:\.${word})*@${DOMAIN}$`})`;
}
