/** Which currency an order line is in: its own column says, or the sign beside its amount, or the settings. */
import { join, type Part, type Sql, sql } from "../../engine/sql.ts";

const SIGNS: Record<string, string[]> = {
  EUR: ["€"],
  GBP: ["£"],
  INR: ["₹"],
  KRW: ["₩"],
  TRY: ["₺", "TL"],
  RUB: ["₽", "руб"],
  ILS: ["₪"],
  VND: ["₫"],
  UAH: ["₴", "грн"],
  NGN: ["₦"],
  THB: ["฿"],
  PHP: ["₱"],
  PLN: ["zł"],
  CZK: ["Kč"],
  HUF: ["Ft"],
  RON: ["lei", "Lei"],
  IDR: ["Rp"],
  MYR: ["RM"],
  BRL: ["R$"],
  USD: ["US$"],
  AUD: ["A$", "AU$"],
  CAD: ["C$", "CA$"],
  NZD: ["NZ$"],
  HKD: ["HK$"],
  SGD: ["S$", "SG$"],
  MXN: ["MX$"],
  TWD: ["NT$"],
  CNY: ["CN¥", "CN￥", "RMB"],
  JPY: ["JP¥", "JP￥", "円"],
  EGP: ["E£"],
  CHF: ["SFr"],
  PEN: ["S/"],
  BDT: ["৳", "Tk"],
  KES: ["KSh", "Ksh"],
  BGN: ["лв"],
  CRC: ["₡"],
  GHS: ["₵"],
  KZT: ["₸"],
};

/** The signs that several currencies share. The likeliest comes first. */
const SHARED_SIGNS: Record<string, string[]> = {
  "$": ["USD", "CAD", "AUD", "NZD", "MXN", "SGD", "HKD", "TWD", "ARS", "CLP", "COP", "UYU", "BRL", "JMD"],
  "kr": ["SEK", "NOK", "DKK", "ISK"],
  "Kr": ["SEK", "NOK", "DKK", "ISK"],
  "¥": ["JPY", "CNY"],
  "￥": ["JPY", "CNY"],
  "元": ["CNY", "TWD", "HKD"],
  "R": ["ZAR", "BRL"],
  "Rs": ["INR", "PKR", "LKR", "NPR", "MUR"],
  "Fr": ["CHF", "XOF", "XAF", "XPF"],
};

/** What stands beside the digits of an amount; null for a bare number, which is quickly seen. */
export const signIn = (amount: Sql): Sql =>
  sql`case when ${amount} < '0' or ${amount} > ':' or right(${amount}, 1) not between '0' and '9'
    then nullif(regex_replace(${amount}, '[-+()0-9.,''’\s\x{A0}\x{202F}\x{2009}\x{2212}]', ''), '') end`;

function bySign(sign: Sql, results: [sign: string, result: Part][], otherwise: Part = null): Sql {
  const whens = join(results.map(([one, result]) => sql`when ${one} then ${result}`), " ");
  return sql`case when ${sign} is not null then case ${sign} ${whens} else ${otherwise} end end`;
}

/** The one currency that a sign or a code names; null if it names none, or several. */
export function currencyNamedBy(sign: Sql): Sql {
  const codes = Object.entries(SIGNS).flatMap(([code, signs]) =>
    signs.map((one): [string, Part] => [one, code])
  );
  // A code may stand alone, or before a dollar sign.
  const code = sql`nullif(regexp_extract(${sign}, '^([A-Z]{3})\$?$', 1), '')`;
  return bySign(sign, codes, code);
}

/** The likeliest currency of a shared sign that cannot mean the `expected` one; else null. */
export function otherCurrencyOf(sign: Sql, expected: Part): Sql {
  const guesses = Object.entries(SHARED_SIGNS).map(([one, codes]): [string, Part] => {
    const [likeliest] = codes;
    const candidates = codes.join(" ");
    return [one, sql`case when not contains(${candidates}, ${expected}) then ${likeliest} end`];
  });
  // Any other dollar, such as AR$, is as unclear as the bare sign.
  return bySign(sql`case when ${sign} like '%$' then '$' else ${sign} end`, guesses);
}

export function isSharedSign(sign: Sql): Sql {
  const signs = Object.keys(SHARED_SIGNS).map((one) => ` ${one} `).join("");
  return sql`contains(${signs}, cast(' ' || ${sign} || ' ' as string))`;
}
