import { UsageError } from "./errors.ts";

/** Reads an ISO time. Without an offset it is in `timezone`; a bare date means the end of that day. */
export function parseTime(text: string, timezone: string, flag: string): Date {
  try {
    if (/\d:\d\d.*(z|[+-]\d\d(:?\d\d)?)$/i.test(text)) {
      return new Date(Temporal.Instant.from(text).epochMilliseconds);
    }
    const local = text.includes(":") ? text : `${text}T23:59:59.999`;
    return new Date(Temporal.PlainDateTime.from(local).toZonedDateTime(timezone).epochMilliseconds);
  } catch {
    throw new UsageError(`${flag} expects a time such as 2026-06-01 or 2026-06-01T08:00:00Z, not "${text}".`);
  }
}

/** The calendar date, as `yyyy-mm-dd`, that `time` falls on in `timezone`. */
export function localDate(time: Date, timezone: string): string {
  return Temporal.Instant.fromEpochMilliseconds(time.getTime()).toZonedDateTimeISO(timezone).toPlainDate()
    .toString();
}

/** A time as the lake stores it: UTC, without a zone. */
export function timestampText(time: Date): string {
  return time.toISOString().replace("T", " ").replace("Z", "");
}

/** A run id that sorts by its start, such as `20260601-080000-3fa9`. */
export function newRunId(now: Date = new Date()): string {
  const stamp = now.toISOString().slice(0, 19).replaceAll(/[-:]/g, "").replace("T", "-");
  return `${stamp}-${crypto.randomUUID().slice(0, 4)}`;
}
