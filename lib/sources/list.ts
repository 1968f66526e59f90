import type { Part } from "../engine/sql.ts";
import { events } from "./events/source.ts";
import { freshdesk } from "./freshdesk/source.ts";
import { invoices } from "./invoices/source.ts";
import { magento } from "./magento/source.ts";
import { marketplace } from "./marketplace/source.ts";
import { odoo } from "./odoo/source.ts";
import { orders } from "./orders/source.ts";
import { reference } from "./reference/source.ts";
import { retail } from "./retail/source.ts";
import type { CustomerFeed, SalesFeed } from "./shapes.ts";
import type { Source } from "./source.ts";

/** Every source. A new one is a folder beside this file and a line here. */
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

export const salesFeeds: readonly SalesFeed[] = SOURCES.flatMap(({ sales }) => sales ?? []);

export const customerFeeds: readonly CustomerFeed[] = SOURCES.flatMap(({ customers }) => customers ?? []);

/** What all the sources give of one kind. */
export const fromAllSources = (
  kind: "products" | "productVersions" | "countries" | "days" | "notes",
): Part[] => SOURCES.flatMap((source) => source[kind] ?? []);
