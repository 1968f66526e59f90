/** The setting `in_cents` says that all of a file's money is in hundredths of its currency. */
import { headersIn } from "../../../../ingest/calculation.ts";
import type { ColumnSource } from "../../../../ingest/interpretation.ts";
import { isMoney } from "../../inputs.ts";
import type { OrderOptions } from "../../settings.ts";
import type { Draft } from "../draft.ts";
import { isNamedCents, WITHOUT_CENTS } from "./cents.ts";

function inWholeUnits(draft: Draft, source: ColumnSource): ColumnSource {
  const { header, calculation, when = [] } = source;
  const cents = calculation ?? { header, mark: draft.columns[header].mark };
  if (calculation && headersIn(calculation).some((at) => isNamedCents(draft.columns[at]))) return source;
  const otherwise = source.otherwise && inWholeUnits(draft, source.otherwise);
  const converted: ColumnSource = {
    ...source,
    calculation: { operation: "product", of: [cents, { constant: "0.01" }] },
    when: calculation ? when : [...when, { header, matches: "[0-9]" }],
    otherwise,
  };
  const currency = draft.column("currency");
  if (!currency) return converted;
  return { ...source, when: [...when, { header: currency.at, oneOf: WITHOUT_CENTS }], otherwise: converted };
}

/** The arithmetic is the same in any unit, so the setting is applied last, once it is known what is money. */
export function applyCentsSetting(draft: Draft): void {
  const { in_cents: isInCents }: OrderOptions = draft.sample.options;
  const { columns } = draft.reading;
  const names = Object.keys(columns).filter(isMoney);
  if (!isInCents || names.length === 0) return;
  for (const name of names) columns[name] = inWholeUnits(draft, columns[name]);
  draft.note("its amounts are read as hundredths of the currency, as the settings say");
}
