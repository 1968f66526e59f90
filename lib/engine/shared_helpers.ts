/** The helper functions that are written in shared SQL themselves. Arguments and results are SQL text. */
import { BARE_PHONE, LATIN_STREET, NUMBERED_ID, PHONE, USER_NAME } from "../workspace/contact_details.ts";
import { quoteText } from "./sql.ts";

const LETTER = String.raw`a-zA-Z\x{C0}-\x{1FFF}\x{3040}-\x{D7AF}`;
const MAILBOX_WORD = String.raw`[${LETTER}0-9!#$%&'*+/=?^_{|}~-]+`;

/** The part of an e-mail address after the `@`, as a regular expression. */
export const MAIL_DOMAIN: string = String.raw`(?:[${LETTER}0-9-]+\.)+(?:xn--[a-z0-9]+|[${LETTER}]{2,})`;

const EMAIL = quoteText(String.raw`^${MAILBOX_WORD}(?:\.${MAILBOX_WORD})*@${MAIL_DOMAIN}$`);

const PLACEHOLDER_EMAIL = quoteText(
  "(?i)^(no[._-]?(e-?mail|mail|reply|name|one|ne|body)|do[._-]?not[._-]?reply|n[._-]?a|null|unknown|anonymous|guest|" +
    "walk[._-]?in|customer|dummy|placeholder|test|x{3,}|keine?([._-]?e?-?mail)?|sin[._-]?(correo|email)|sem[._-]?email|" +
    "aucun|geen)@|^[^@]*$",
);

const PHONE_OR_STREET = quoteText(
  String.raw`^(?:${PHONE}|\+[0-9 ().-]{7,}|[0-9]{3} [0-9]{3}[ -][0-9]{4})$|^${LATIN_STREET}(?:$|[ .,/])`,
);

/** Most ids are too short to be a phone number or a street, and that is cheaper to see. */
const isContactDetail = (text: string): string =>
  `(contains(${text}, '@') or (length(${text}) > 7 and matches(${text}, ${PHONE_OR_STREET})))`;

const WHOLE_USER_NAME = quoteText(`^${USER_NAME}$`);
const NUMBERED_START = quoteText(`^${NUMBERED_ID}`);

/** Most ids are numbers, which sort before letters, and that is cheaper to see. */
const isUserName = (text: string): string =>
  `(case when ${text} < 'A' then false
    else matches(${text}, ${WHOLE_USER_NAME}) and not matches(lower(${text}), ${NUMBERED_START}) end)`;

const SERIAL_ID = quoteText(`^${NUMBERED_ID}|^(?:[a-z]{1,4}-|[a-z]_?)?0*[0-9]{1,6}$`);
const WHOLE_BARE_PHONE = quoteText(`^${BARE_PHONE}$`);

const significantDigits = (text: string): string => `regex_replace(${text}, '^[^1-9]+|[^0-9]', '')`;

/** One of two spellings of a number may have the country's code, and the other a leading 0. */
function isSamePhone(left: string, right: string): string {
  const one = significantDigits(left);
  const other = significantDigits(right);
  const shared = `least(length(${one}), length(${other}))`;
  return `(${shared} >= 7 and right(${one}, ${shared}) = right(${other}, ${shared}))`;
}

const isPlainLiteral = (part: string): boolean => /^'[^':%]*'$/.test(part);

function escapedKeyPart(part: string): string {
  if (isPlainLiteral(part)) return part;
  const text = `cast(${part} as string)`;
  return `case when contains(${text}, ':') or contains(${text}, '%')
    then replace(replace(${text}, '%', '%25'), ':', '%3A') else ${text} end`;
}

/** One call joins texts twice as fast as many operators do, but DuckDB's would skip a null. */
function keyOf(...parts: string[]): string {
  const joined = parts.map(escapedKeyPart).join(", ':', ");
  const hasEveryPart = parts.filter((part) => !isPlainLiteral(part)).map((part) => `(${part}) is not null`);
  if (hasEveryPart.length === 0) return `concat(${joined})`;
  const condition = hasEveryPart.join(" and ");
  return `(case when ${condition} then concat(${joined}) end)`;
}

export const SHARED_HELPERS: Record<string, (...args: string[]) => string> = {
  /** A readable key such as `retail:85469`, null if a part is. Escaping keeps different parts different. */
  key_of: keyOf,

  /** The key of somebody whose id is the last part. A contact detail or a user name becomes `hash:` and its MD5. */
  personal_key_of(...parts) {
    const id = parts.at(-1)!;
    const isContact = isContactDetail(id);
    const isName = isUserName(id);
    const scope = keyOf(...parts.slice(0, -1), "'hash'");
    const readable = keyOf(...parts);
    return `(case when ${isContact} or ${isName} then ${scope} || ':' || md5(${id}) else ${readable} end)`;
  },

  /** Whether a name or an id is really an e-mail address, a phone number or a street. */
  is_contact_detail: isContactDetail,

  /** Whether an id looks like one that its owner chose, such as `jane.doe1984`. */
  is_user_name: isUserName,

  /** Whether an id is plainly one that a system has counted out, such as `17850`, `C-17` or `cust_001`. */
  is_serial_id: (text) => `matches(lower(${text}), ${SERIAL_ID})`,

  /** Whether the text is bare digits that could be a whole phone number. */
  is_like_phone: (text) =>
    `(case when length(${text}) < 10 then false else matches(${text}, ${WHOLE_BARE_PHONE}) end)`,

  /** Whether two texts spell one phone number. */
  is_same_phone: isSamePhone,

  /** Text such as `-1.5e-3` as `-0.0015`. It moves the point: an engine's own cast can round wrongly. */
  without_exponent(text) {
    const part = (group: number): string =>
      String.raw`regexp_extract(${text}, '^(-?)\+?(\d+)[.,]?(\d*)[eE]\+?(-?\d{1,3})$', ${group})`;
    const sign = part(1);
    const whole = part(2);
    const fraction = part(3);
    const exponent = part(4);
    const digits = `(${whole} || ${fraction})`;
    const point = `cast(length(${whole}) + try_cast(${exponent} as int) as int)`;
    return `(${sign} || case when ${point} <= 0 then '0.' || repeat('0', -${point}) || ${digits}
      when ${point} >= length(${digits}) then rpad(${digits}, ${point}, '0')
      else substr(${digits}, 1, ${point}) || '.' || substr(${digits}, ${point} + 1) end)`;
  },

  /** A row's batch and line as one number, which grows with each row. */
  position_of: (batch, line) => `((${batch}) * 10000000000 + ${line})`,

  /** A date or time as the number yyyymmdd. */
  date_key_of: (date) => `cast(year(${date}) * 10000 + month(${date}) * 100 + day(${date}) as int)`,

  /** Whether the text is what people type where a form demands an address and they have none. */
  is_placeholder_email: (text) => `matches(${text}, ${PLACEHOLDER_EMAIL})`,

  /** Whether the text is one well-formed e-mail address; null for no text. */
  is_email: (text) => `matches(${text}, ${EMAIL})`,
};
