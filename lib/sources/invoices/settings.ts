import type { Context } from "../../engine/sql.ts";
import { currencyCode, section } from "../../workspace/settings.ts";

export const invoicesSettings = section("invoices", { currency: currencyCode.default("GBP") });

export const invoicesCurrency = ({ settings }: Context): string => invoicesSettings.of(settings).currency;
