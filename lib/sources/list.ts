import { events } from "./events/source.ts";
import { freshdesk } from "./freshdesk/source.ts";
import { invoices } from "./invoices/source.ts";
import { magento } from "./magento/source.ts";
import { marketplace } from "./marketplace/source.ts";
import { odoo } from "./odoo/source.ts";
import { orders } from "./orders/source.ts";
import { reference } from "./reference/source.ts";
import { retail } from "./retail/source.ts";
import type { Source } from "./source.ts";

/** Every source. A new one is a folder beside this file and a line here. Its SQL files are found by themselves. */
export const SOURCES: readonly Source[] = [
  retail,
  orders,
  invoices,
  marketplace,
  magento,
  odoo,
  freshdesk,
  events,
  reference,
];
