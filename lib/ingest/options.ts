/** The settings, common to all sources, that say how files are read. */
import { z } from "zod";
import type { Column } from "../lake/table.ts";

const dateOrder = z.enum(["dmy", "mdy", "ymd"]);
const decimalMark = z.enum([".", ","]);
export type DateOrder = z.infer<typeof dateOrder>;
export type DecimalMark = z.infer<typeof decimalMark>;

/** All that the settings' schema needs to know of a dataset. */
interface DatasetColumns {
  dataset: string;
  inputs: Record<string, Column>;
}

const header = z.union([z.string(), z.number().transform(String)]);

const encoding = z.string().refine((label) => {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}, "expected an encoding such as windows-1251 or shift_jis");

export interface ReadingOptions {
  /** A header, or several of which a file has one; null leaves the column empty. */
  columns?: Record<string, string | string[] | null | undefined>;
  date_order?: DateOrder;
  decimal_mark?: DecimalMark;
  encoding?: string;
  /** The worksheet to read. */
  sheet?: string;
  /** For a dataset: a file or folder to read it from, besides its landing folder. */
  path?: string;
}

/** A source's options, which one of its datasets or feeds can override. */
export interface SourceOptions extends ReadingOptions {
  datasets?: Record<string, ReadingOptions | undefined>;
  feeds?: Record<string, ReadingOptions | undefined>;
}

function optionsShape(datasets: readonly DatasetColumns[]): z.ZodRawShape {
  const mapping = z.union(
    [header, z.array(header), z.null()],
    "expected a header, a list of headers, or null",
  );
  const columnNames = datasets.flatMap(({ inputs }) => Object.keys(inputs));
  const columns = columnNames.map((name) => [name, mapping.optional()]);
  return {
    columns: z.strictObject(Object.fromEntries(columns)).optional(),
    date_order: dateOrder.optional(),
    decimal_mark: decimalMark.optional(),
    encoding: encoding.optional(),
    sheet: header.optional(),
  };
}

/** The schema of `SourceOptions`, which knows the datasets and their columns by name. */
export function sourceOptionsShape(datasets: readonly DatasetColumns[]): z.ZodRawShape {
  const path = z.string().min(1).optional();
  const byDataset = datasets.map((one) => {
    const options = z.strictObject({ ...optionsShape([one]), path });
    return [one.dataset, options.optional()];
  });
  return {
    ...optionsShape(datasets),
    datasets: z.strictObject(Object.fromEntries(byDataset)).optional(),
    feeds: z.record(z.string(), z.strictObject(optionsShape(datasets))).optional(),
  };
}

/** The options for one file: its feed's over its dataset's over its source's. */
export function resolveOptions(
  source: SourceOptions,
  dataset: string,
  feed: string | undefined,
): ReadingOptions {
  const layers = [source, source.datasets?.[dataset], feed === undefined ? undefined : source.feeds?.[feed]];
  return Object.assign({}, ...layers, {
    columns: Object.assign({}, ...layers.map((layer) => layer?.columns)),
  });
}
