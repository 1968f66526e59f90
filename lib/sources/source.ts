import { z } from "zod";
import type { Part } from "../engine/sql.ts";
import type { FileSource } from "../ingest/dataset.ts";
import { resolveOptions, type SourceOptions, sourceOptionsShape } from "../ingest/options.ts";
import type { Contract } from "../model/contract/contract.ts";
import type { Node } from "../model/node.ts";
import { type Section, section } from "../workspace/settings.ts";
import type { DemoPart } from "./demo/mod.ts";
import type { CustomerFeed, SalesFeed } from "./shapes.ts";

export interface SourceSpec {
  /** Its landing folder, and its block in the settings. */
  name: string;
  contracts: readonly Contract[];
  hasFeeds?: boolean;
  /** Its own settings; those for reading files are added. */
  settings?: Section;
  /** Silver models that nothing else reads, and so would not be found. */
  models?: readonly Node[];
  /** What it adds to the star schema, each in the shape that `shapes.ts` gives it. */
  sales?: readonly SalesFeed[];
  customers?: readonly CustomerFeed[];
  products?: readonly Part[];
  productVersions?: readonly Part[];
  countries?: readonly Part[];
  /** Queries of one column: local days, besides those of sales, that `dim_date` must cover. */
  days?: readonly Part[];
  /** Queries whose column `note` tells the user something at the end of a run. */
  notes?: readonly Part[];
  /** Loads its part of the demo shop. */
  demo?(): Promise<DemoPart>;
}

export type Source = SourceSpec & Omit<FileSource, "contracts"> & { settings: Section };

/** Declares a source: one landing folder, its contracts, and what it adds to the star schema. */
export function source(spec: SourceSpec): Source {
  const settings = section(spec.name, {
    ...sourceOptionsShape(spec.contracts),
    stale_after_hours: z.number().positive().optional(),
    ...spec.settings?.schema.shape,
  });
  return {
    ...spec,
    settings,
    options: (all, dataset, feed) => resolveOptions(settings.of(all) as SourceOptions, dataset, feed),
  };
}
