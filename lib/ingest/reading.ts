/** How a delivered file's text becomes a dataset's columns. It follows from bronze and the settings alone. */
import type { Part } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import type { Dataset } from "./dataset.ts";
import type { FileProfile } from "./deliveries.ts";
import {
  decideSpelling,
  evidenceKey,
  explainAmbiguity,
  gatherEvidence,
  kindOf,
  provenSpellings,
} from "./evidence.ts";
import { bronzeNames, CORRECTS_HEADER, mapHeaders } from "./headers.ts";
import type { ReadingOptions } from "./options.ts";
import { Refusal } from "./refusal.ts";
import type { Spelling } from "./values.ts";

export interface Reading {
  variant?: string;
  /** For each column that the file has: where it is in bronze, and how it is spelled. */
  columns: Record<string, { from: string; spelling?: Spelling }>;
  /** Whether its rows stand in for quarantined ones. */
  isCorrection: boolean;
  isTrimmed: boolean;
}

/**
 * Decides how to read a file whose bronze rows are `rows`, or refuses it. Evidence that `layout` lacks is
 * gathered from the rows, and the layout is given back with it.
 */
export async function decideReading(
  store: Store,
  dataset: Dataset,
  options: ReadingOptions,
  layout: FileProfile,
  rows: Part,
): Promise<{ reading: Reading; layout: FileProfile; notes: string[] }> {
  const { variant, positions, notes } = mapHeaders(dataset, layout.headers, options);
  const stored = bronzeNames(layout.headers);
  const typed = Object.entries(positions).flatMap(([name, at]) => {
    const kind = kindOf(dataset.inputs[name]);
    return kind ? [{ name, at, kind, column: stored[at], key: evidenceKey(kind, stored[at]) }] : [];
  });
  const unseen = new Map(typed.filter(({ key }) => !layout.evidence[key]).map((one) => [one.key, one]));
  const evidence = { ...layout.evidence, ...await gatherEvidence(store, rows, [...unseen.values()]) };

  const columns: Reading["columns"] = Object.fromEntries(
    Object.entries(positions).map(([name, at]) => [name, { from: stored[at] }]),
  );
  // No value can show that a two-digit year comes first, so that setting always holds.
  const fixedOrder = dataset.dateOrder || options.date_order === "ymd"
    ? options.date_order ?? dataset.dateOrder
    : undefined;
  for (const { name, at, kind, key } of typed) {
    const spelling = decideSpelling(dataset.inputs[name], evidence[key], {
      fixed: kind === "time" ? fixedOrder : layout.nativeNumbers.includes(at) ? "." : undefined,
      setting: kind === "time" ? options.date_order : options.decimal_mark,
      siblings: typed.filter((other) => other.kind === kind && !layout.nativeNumbers.includes(other.at))
        .flatMap((other) => provenSpellings(kind, evidence[other.key])),
    });
    if (!spelling) {
      throw new Refusal(explainAmbiguity(kind, layout.headers[at], evidence[key], dataset.source));
    }
    const ambiguous = spelling === "," && layout.partlyNative?.includes(at) && evidence[key].either;
    if (ambiguous) {
      throw new Refusal(
        `${JSON.stringify(layout.headers[at])} mixes bare numbers with text that has a decimal comma, so ` +
          `line ${ambiguous.line}'s ${ambiguous.value} reads two ways. Export all its values as numbers, or all as text.`,
      );
    }
    columns[name].spelling = spelling;
  }
  return {
    reading: {
      variant,
      columns,
      isCorrection: stored.includes(CORRECTS_HEADER),
      isTrimmed: layout.isTrimmed ?? false,
    },
    layout: { ...layout, evidence },
    notes,
  };
}
