import { type Sql, sql } from "../../engine/sql.ts";

/** Spellings that hold however a word was typed, each between spaces. */
const SPELLINGS =
  " USB HDMI LED OLED LCD SSD HDD DVD TV PC GPS RGB UHD HD DSLR VGA RAM CPU GPU BBQ DIY UV AA AAA XL XXL " +
  "iPhone iPad iPod iMac MacBook AirPods PlayStation WiFi ";

const LOWER_SPELLINGS = SPELLINGS.toLowerCase();

/** One part of a word, as between hyphens. `isAllCapitals` says that the whole text has no small letter. */
function casedPart(isAllCapitals: Sql): Sql {
  const spellingAt = sql`instr(${LOWER_SPELLINGS}, ' ' || lower(part) || ' ')`;
  return sql`case
    when ${spellingAt} > 0 then substr(${SPELLINGS}, ${spellingAt} + 1, length(part))
    when matches(part, '^[A-Za-z][a-z]*$') then upper(substr(part, 1, 1)) || substr(part, 2)
    when matches(part, '\d|\p{Ll}.*\p{Lu}|^[B-DF-HJ-NP-TV-XZ]+$')
      or (not ${isAllCapitals} and matches(part, '^\p{Lu}{2,3}$')) then part
    else regexp_extract(part, '^\PL*', 0)
      || upper(regexp_extract(part, '\pL', 0))
      || lower(regex_replace(part, '^\PL*\pL?', ''))
  end`;
}

/**
 * Text in title case, with single spaces. A part stays as typed if it has a digit or an inner capital (`4K`, `iPhone`),
 * is all capital consonants, or is two or three capitals among small letters.
 */
export function titleCase(text: Sql): Sql {
  const cased = casedPart(sql`(upper(${text}) = ${text})`);
  return sql`map_parts(regex_replace(${text}, '[\s\x{A0}]+', ' '), ' ', word,
    map_parts(word, '-', piece, map_parts(piece, '/', part, ${cased})))`;
}
