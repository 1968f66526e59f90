/** Decides which bronze rows belong to a marked person. */
import { join, name, names, type Part, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { isPhoneHeader } from "../../workspace/contact_details.ts";
import type { Dataset } from "../dataset.ts";
import type { Reading } from "../reading.ts";
import { columnText } from "../stored_cells.ts";
import { mentions, plainAddress } from "./addresses.ts";
import { type Marks, STAND_IN } from "./marks.ts";
import type { PersonalData } from "./personal_data.ts";

/** How some deliveries of one dataset are read, and what in them is personal. */
export interface PersonalReading {
  dataset: Dataset;
  reading: Reading;
  /** The bronze columns of their headers. */
  columns: readonly string[];
  personal: PersonalData | undefined;
  /** Where their ids hold, such as `retail` or `orders:uk`. */
  scope: string;
}

/** What shops write in place of the id or the name of a buyer who has no account. */
export const NOBODY: string =
  String.raw`^(0+|-1|-+|\?+|n/?a|nan|null|none|unknown|anonym\w*|guest( \w+)?|gast|invit[ée]|invitado|` +
  String
    .raw`convidado|ospite|walk.?in( customer)?|cash( customer| sale)?|laufkunde|barverkauf|consumidor final)$`;

const NO_ID = `${NOBODY}|^(false|undefined|\\(not set\\))$`;

const OWN_EMAIL_HEADER =
  /^(?!.*(recipient|gift|friend|refer|invit|agent|(^|_)(to|b?cc)_)).*e_?mail(_address)?$/;
const EMAIL_IN_JSON = String
  .raw`(?i)"(?:user_?)?e-?mail"\s*(?:,\s*"value"\s*)?:\s*(?:\{\s*"string_value"\s*:\s*)?"([^"]+)"`;

const NO_TEXT = sql`cast(null as string)`;

/** The text of an input in the bronze row `stored`, or the id in a column of that name that no input reads. */
function inputText({ dataset, reading, columns }: PersonalReading, input: string | undefined): Sql {
  const column = input === undefined ? undefined : reading.columns[input];
  if (!column) {
    if (input === undefined || input in dataset.inputs || !columns.includes(input)) return NO_TEXT;
    const cell = name(input, "stored");
    return sql`nullif(regexp_extract(${cell}, '^\[?\s*(\d+)', 1), '')`;
  }
  const text = columnText(column, reading);
  return dataset.inputs[input!]?.unwrap?.(text) ?? text;
}

/** An id as silver has it, where `17850.0` is `17850`; null for a guest's. */
function idText(file: PersonalReading, input: string | undefined): Sql {
  const text = inputText(file, input);
  return sql`case when not matches(lower(${text}), ${NO_ID}) then regex_replace(${text}, '^(\d+)\.0+$', '\1') end`;
}

/** Where no input gives the address, a column or a JSON key may still be named for it. */
function addressText(file: PersonalReading, rowText: Sql): Sql {
  const { personal, reading, columns } = file;
  if (!personal) return NO_TEXT;
  if (personal.email && reading.columns[personal.email]) return inputText(file, personal.email);
  const cells = names(columns.filter((column) => OWN_EMAIL_HEADER.test(column)), "stored")
    .map((cell) => sql`case when contains(${cell}, '@') then clean_text(${cell}) end`);
  const inJson = personal.followsMentions
    ? sql`nullif(regexp_extract(${rowText}, ${EMAIL_IN_JSON}, 1), '')`
    : NO_TEXT;
  const texts = [...cells, inJson];
  return sql`coalesce(${texts})`;
}

/** What the marks of the things that a row refers to are made from. */
function linksOf(file: PersonalReading, inputs: Record<string, string> = {}): Sql[] {
  return Object.entries(inputs).map(([input, thing]) => {
    const prefix = `${thing} of ${file.scope}:`;
    const id = idText(file, input);
    return sql`(${prefix} || ${id})`;
  });
}

const personLinks = (file: PersonalReading): Sql[] =>
  file.personal?.person ? linksOf(file, { [file.personal.person]: "person" }) : [];

const anyMarked = (values: readonly Sql[], marks: Marks): Sql =>
  join([false, ...values.map((value) => marks.holds("id", value))], " or ");

/**
 * The rows, with whom each names (`_address`, `_name` and `_customer`, which starts with the scope), whether it
 * `_mentions` a marked address anywhere, and whether it `_is_theirs`.
 */
export function withOwners(file: PersonalReading, rows: Part, marks: Marks): Sql {
  const { personal, columns, scope } = file;
  const cells = names([...columns, "_extra"], "stored");
  const rowText = sql`concat_ws(' ', ${cells})`;
  const address = addressText(file, rowText);
  const id = idText(file, personal?.customer);
  const wholeName = idText(file, personal?.name?.whole);
  const nameParts = [NO_TEXT, ...personal?.name?.parts?.map((part) => inputText(file, part)) ?? []];
  const given = sql`
    select
      *,
      ${address} as _given_address,
      ${id} as _id,
      coalesce(${wholeName}, nullif(concat_ws(' ', ${nameParts}), '')) as _name,
      ${rowText} as _row_text
    from ${rows} as stored`;

  const plain = plainAddress(name("_given_address"));
  const isShared = marks.holds("shared", plain);
  const isMentioned = mentions(name("_row_text"), marks);
  const addressed = sql`
    select
      *,
      case when not is_placeholder_email(_given_address) and not ${isShared} then ${plain} end as _address,
      ${isMentioned} as _mentions
    from (${given}) as given`;

  const isKnownByName = personal?.isKnownByName ?? false;
  const identified = sql`
    select
      *,
      ${isKnownByName} and _id is null and _address is null and _name is not null as _is_known_by_name,
      ${scope} || ':' || case when _is_known_by_name then _name else _id end as _customer
    from (${addressed}) as addressed`;

  const hasAddress = marks.holds("address", name("_address"));
  const hasId = anyMarked([name("_customer"), ...personLinks(file)], marks);
  const isIdAnAddress = marks.holds("address", plainAddress(name("_id")));
  const isLinked = anyMarked(linksOf(file, personal?.belongsTo), marks);
  const followsMentions = personal?.followsMentions ?? false;
  return sql`(
    select
      *,
      ${hasAddress} or ${hasId} or (_mentions and (_problem is not null or ${isIdAnAddress}))
        or (_customer is null and _address is null and (${isLinked} or (${followsMentions} and _mentions)))
        as _is_theirs
    from (${identified}) as stored)`;
}

/** What marks the things of a person's. `theirs` are their rows. A malformed row's fields may have shifted. */
export async function ownedThings(store: Store, file: PersonalReading, theirs: Sql): Promise<string[]> {
  const links = [...linksOf(file, file.personal?.owns), ...personLinks(file)];
  if (links.length === 0) return [];
  const all = unionAll(
    links.map((link) => sql`select ${link} as thing from ${theirs} as stored where _problem is null`),
  );
  const found = await store.rows<{ thing: string }>(
    sql`select distinct thing from (${all}) as things where not matches(thing, ${STAND_IN})`,
  );
  return found.map(({ thing }) => thing);
}

/** What marks an id as a detail in itself. Its other mark only says whose it is. */
export const asDetail = (customer: Part): Sql => sql`('detail ' || ${customer})`;

/** What marks those of a person's ids that one of their rows shows to be their mailbox or their phone number. */
export async function revealingIds(store: Store, file: PersonalReading, theirs: Sql): Promise<string[]> {
  const { dataset, personal, columns } = file;
  // A stand-in is text, which a column of numbers would hold back.
  if (!personal?.customer || dataset.inputs[personal.customer]?.type !== "string") return [];
  const phoneTests = names(columns.filter(isPhoneHeader), "stored")
    .map((phone) => sql`is_same_phone(_id, ${phone})`);
  if (personal.mayBeKnownByPhone) phoneTests.push(sql`is_like_phone(_id)`);
  const isPhone = join([false, ...phoneTests], " or ");
  const detail = asDetail(name("_customer"));
  const found = await store.rows<{ detail: string }>(sql`
    select distinct ${detail} as detail
    from ${theirs} as stored
    where _problem is null
      and not matches(_id, ${STAND_IN})
      and (lower(_id) = split_part(_address, '@', 1) or ${isPhone})`);
  return found.map(({ detail }) => detail);
}
