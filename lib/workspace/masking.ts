/** Puts marks in place of customers' details, in text that is passed around: pages, run copies, mail and logs. */
import { PHONE, STREET, STREET_WORD } from "./contact_details.ts";
import { digest } from "./digest.ts";
import type { Settings } from "./settings.ts";

export type PrivacySettings = Pick<Settings, "show_emails" | "show_names">;

export const NOT_SHOWN = "(not shown)";

/** It lasts as long as the process, so that nobody can test a guess against a mark. */
export const MARK_SALT: string = crypto.randomUUID();

/** Different values keep different marks, so rows and bars stay apart. */
export const markOf = (kind: string, value: string): string =>
  `(${kind} ${digest(MARK_SALT, value).slice(0, 8)})`;

export const hidesAnything = ({ show_emails, show_names }: PrivacySettings): boolean =>
  !show_emails || !show_names;

/** A page holds JSON, in which the letters of an escape belong to no word. */
const startAfter = (characters: string): string =>
  String.raw`(?:(?<=\\u[0-9a-f]{4}|\\[nrt\\])|(?<![\\${characters}]))`;

const IN_MAILBOX = String.raw`\p{L}\p{N}._%+\-`;
const MAILBOX = `(?:[${IN_MAILBOX}]+(?:'|&#39;))?[${IN_MAILBOX}]+`;
const LABEL = String.raw`[\p{L}\p{N}-]+`;

/** An address may be mistyped or cut short. The version in `polars@0.25.2` is no domain. */
const DOMAIN = String.raw`(?:[\p{L}\p{N}.-]*…|(?:${LABEL}\.+)+\p{L}[\p{L}\p{N}-]*|\p{Ll}${LABEL})`;

/** The user in a server's URL is no address. */
const OUTSIDE_URL = String.raw`(?<!://[^\s/?]{0,80})`;

const ADDRESS_START = startAfter(IN_MAILBOX);
const WORD_START = startAfter(String.raw`\p{L}\p{N}_`);
const NUMBER_START = startAfter(String.raw`\p{L}\p{N}_+\-`);

/** A "700c Carbon Road Bike" is no street. */
const STREET_END = String.raw`(?![\p{L}\p{N}]|(?<=Road|road|ROAD) \p{L})`;

const ADDRESSES = new RegExp(`${ADDRESS_START}${MAILBOX}${OUTSIDE_URL}(?:@+|%40)${DOMAIN}`, "gu");
const PHONES = new RegExp(String.raw`${NUMBER_START}(?<!\d[.,])${PHONE}(?![.,-]?\d)`, "gu");
/** Bare digits count after a word that announces a phone number. A "Phone" alone may be a product. */
const PHONE_CUE = String.raw`\b(?:(?:tel|fax|whatsapp|call|(?:call|ring|text) me)(?: (?:on|at))?[.:]{0,2}|` +
  String.raw`(?:(?:tele)?phone|telefon|mobile|cell)(?::| (?:no\.?|number(?: is)?):?)) ?`;
const ANNOUNCED_PHONES = new RegExp(String.raw`(${PHONE_CUE})(\d{7,15})(?![\w-]|[.,]\d)`, "gi");
const STREETS = new RegExp(`${WORD_START}${STREET}${STREET_END}`, "gu");
const HAS_STREET_WORD = new RegExp(STREET_WORD);

/** The text with a mark in place of each e-mail address, phone number and street, unless the settings show them. */
export function maskText(text: string, { show_emails }: Pick<Settings, "show_emails">): string {
  if (show_emails) return text;
  const withoutAddresses = /@|%40/.test(text)
    ? text.replaceAll(ADDRESSES, (address) => markOf("e-mail", address))
    : text;
  // The searches are slow, and most of a page's texts lack what any phone number or street has.
  if (!/\d/.test(withoutAddresses)) return withoutAddresses;
  const withoutPhones = withoutAddresses
    .replaceAll(PHONES, (phone) => markOf("phone", phone))
    .replaceAll(ANNOUNCED_PHONES, (_, cue, phone) => cue + markOf("phone", phone));
  if (!HAS_STREET_WORD.test(withoutPhones)) return withoutPhones;
  return withoutPhones.replaceAll(STREETS, (street) => markOf("street", street));
}

const PICTURE = /^image\/(png|jpeg|gif)$/;

/** The same for every text inside a value that JSON can hold. Pictures are left alone. */
export function maskTexts<T>(value: T, settings: PrivacySettings): T {
  if (settings.show_emails) return value;
  const mask = (inner: unknown): unknown => {
    if (typeof inner === "string") return maskText(inner, settings);
    if (typeof inner !== "object" || inner === null) return inner;
    if (Array.isArray(inner)) return inner.map(mask);
    const entries = Object.entries(inner).filter(([, part]) => part !== undefined);
    return Object.fromEntries(entries.map(([key, part]) => [key, PICTURE.test(key) ? part : mask(part)]));
  };
  return mask(value) as T;
}

/** Masks an error's message in place. Its cause goes if anything was masked, since that would repeat it. */
export function maskError(error: unknown, settings: PrivacySettings): unknown {
  if (!(error instanceof Error)) return error;
  const message = maskText(error.message, settings);
  if (message === error.message) return error;
  return Object.assign(error, { message, stack: maskText(error.stack ?? "", settings), cause: undefined });
}
