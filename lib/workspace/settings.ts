import { join } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import { messageOf, UsageError } from "./errors.ts";
import { unlessMissing } from "./files.ts";
import { suggest } from "./suggest.ts";

export const SETTINGS_FILE = "tillhouse.yml";

/** A three-letter currency code, in upper case. */
export const currencyCode = z.string().regex(/^[A-Za-z]{3}$/, "expected a three-letter code such as USD")
  .toUpperCase();

/** The name of a time zone, in its usual spelling. */
export const timezone = z.string().transform((name, context) => {
  try {
    if (!/^[+-]/.test(name)) {
      return new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
    }
  } catch { /* reported below */ }
  context.addIssue({ code: "custom", message: "expected a time zone name such as Europe/Berlin" });
  return z.NEVER;
});

const place = z.string().regex(/^(s3:\/\/[^/]|(?!\w+:\/\/).)/, "expected a folder, or s3://BUCKET/PREFIX");

const general = z.strictObject({
  currency: currencyCode.default("USD"),
  timezone: timezone.default("UTC"),
  holidays: z.string().regex(/^[A-Z]{2}(-\w+)?$/, "expected a country such as US, or a region such as DE-BY")
    .default("US"),
  memory: z.string().regex(/^\d+(\.\d+)? ?[MG]i?B$/i, "expected a size such as 2GB").optional(),
  engine: z.enum(["duckdb", "spark"]).default("duckdb"),
  landing: place.optional(),
  lake: place.optional(),
  show_emails: z.boolean().default(false),
  show_names: z.boolean().default(true),
  max_quarantined_percent: z.number().min(0).max(100).optional(),
  keep_history_days: z.number().min(0).default(7),
  keep_backups_days: z.number().min(0).default(7),
  timeout_seconds: z.number().min(1).max(3600).default(30),
  settle_seconds: z.number().min(0).max(600).default(2),
});

/** The contents of `tillhouse.yml`, with defaults filled in. Read a section through its `of`. */
export type Settings = z.infer<typeof general> & Readonly<Record<string, unknown>> & {
  /** False while `currency` is only the default. */
  isCurrencyGiven: boolean;
  /** True in a workspace that holds a generated demo shop. */
  isDemo?: boolean;
};

/** Whether any path in the settings is in S3. */
export const usesS3 = (settings: Partial<Settings>): boolean => JSON.stringify(settings).includes(':"s3://');

/** One top-level block of the settings, declared by the code that uses it. */
export interface Section<T = unknown> {
  name: string;
  schema: z.ZodObject;
  of(settings: Settings): T;
}

/** Declares a block of settings. Every key in `shape` is optional or has a default. */
export function section<Shape extends z.ZodRawShape>(
  name: string,
  shape: Shape,
): Section<z.infer<z.ZodObject<Shape>>> {
  const schema = z.strictObject(shape);
  return { name, schema, of: (settings) => (settings[name] ?? schema.parse({})) as z.infer<typeof schema> };
}

/** Validates settings, and names every wrong one. */
export function parseSettings(given: unknown, sections: readonly Section[]): Settings {
  const blocks = sections.map(({ name, schema }) => [name, z.preprocess((block) => block ?? {}, schema)]);
  const schema = general.extend(Object.fromEntries(blocks));
  const result = schema.safeParse(given ?? {});
  if (result.success) {
    return { ...result.data, isCurrencyGiven: Object.hasOwn(given ?? {}, "currency") } as Settings;
  }
  const problems = result.error.issues.flatMap((issue) => {
    const path = issue.path.map(String);
    if (issue.code !== "unrecognized_keys") return `${path.join(".") || "the file"}: ${issue.message}.`;
    const known = keysAt(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) as Outline, path);
    return issue.keys.map((key) => `${[...path, key].join(".")} is not a setting. ${suggest(key, known)}`);
  });
  throw new UsageError(problems.map((problem) => `${SETTINGS_FILE}: ${problem}`).join("\n"));
}

interface Outline {
  properties?: Record<string, Outline>;
  additionalProperties?: Outline;
}

function keysAt(outline: Outline | undefined, [key, ...rest]: string[]): string[] {
  if (key === undefined) return Object.keys(outline?.properties ?? {});
  return keysAt(outline?.properties?.[key] ?? outline?.additionalProperties, rest);
}

/** Reads the settings of the workspace at `root`. The file is optional. */
export async function readSettings(root: string, sections: readonly Section[]): Promise<Settings> {
  const text = await unlessMissing(Deno.readTextFile(join(root, SETTINGS_FILE)));
  return parseSettings(parseYaml(text ?? ""), sections);
}

function parseYaml(text: string): unknown {
  try {
    return parse(text, { logLevel: "error" });
  } catch (error) {
    throw new UsageError(`${SETTINGS_FILE} is not valid YAML: ${messageOf(error)}`, { cause: error });
  }
}
