import type { SalesRule } from "../rule.ts";
import { invoices } from "./invoices.ts";
import { magento } from "./magento.ts";
import { odoo } from "./odoo.ts";
import { orders } from "./orders.ts";
import { retail } from "./retail.ts";

/** A source that is not listed here is reported as not checked. */
export const RULES: readonly SalesRule[] = [invoices, magento, odoo, orders, retail];
