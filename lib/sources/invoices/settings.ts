import type { Context } from "../../engine/sql.ts";
import { currencyCode, section } from "../../workspace/settings.ts";

const USUAL_CURRENCY = "GBP";

export const invoicesSettings = section("invoices", { currency: currencyCode.optional() });

export const invoicesCurrency = ({ settings }: Context): string =>
  invoicesSettings.of(settings).currency ?? USUAL_CURRENCY;

/** Whether no setting bears out the currency of a line that names none. */
export const isInvoicesCurrencyAssumed = ({ settings }: Context): boolean =>
  !invoicesSettings.of(settings).currency && settings.currency !== USUAL_CURRENCY;
