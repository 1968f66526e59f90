/** Databases and spreadsheets write "NULL" or a dash where there is no discount, charge or cancellation. */
import type { Draft } from "../draft.ts";
import { isPlaceholder, PLACEHOLDER } from "./cells.ts";

const MAY_BE_ABSENT = /discount|refund|shipping|tax$|fee$|tip$|^cancelled_at$/;

export function blankPlaceholders({ reading, sample }: Draft): void {
  for (const [name, source] of Object.entries(reading.columns)) {
    if (source.calculation || !MAY_BE_ABSENT.test(name)) continue;
    if (!sample.rows.some((row) => isPlaceholder(row[source.header]))) continue;
    source.when = [...source.when ?? [], { header: source.header, matches: PLACEHOLDER, not: true }];
  }
}
