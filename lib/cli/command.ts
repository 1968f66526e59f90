/** What every task shares: flags, `--help`, and errors as a message and an exit code. */
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import {
  CALLED_IN_VARIABLE,
  EXIT,
  messageOf,
  remedyFor,
  taskCall,
  TillhouseError,
  UsageError,
} from "../workspace/errors.ts";
import { suggest } from "../workspace/suggest.ts";

export interface Flag {
  /** What its value is called in the help, such as DIR. A flag without one is a switch. */
  value?: string;
  help: string;
}

type Values<Flags> = { [Name in keyof Flags]?: Flags[Name] extends { value: string } ? string : boolean };

export interface Command<Flags extends Record<string, Flag>> {
  name: string;
  about: string;
  /** The names of its arguments; an optional one is in brackets, and `[NAME...]` takes any number. */
  args?: readonly string[];
  flags: Flags;
  /** May give an exit code. */
  run(flags: Values<Flags>, args: string[]): Promise<number | void>;
}

export const WORKSPACE_FLAG = {
  workspace: {
    value: "DIR",
    help: "The workspace. By default the one that you are in, or a demo shop while that holds no data.",
  },
} as const;

export const AS_OF_FLAG = {
  "as-of": { value: "TIME", help: "The time that counts as now, such as 2026-06-01T00:00:00Z." },
} as const;

export const JSON_FLAG = { json: { help: "Print JSON, for machines." } } as const;

/** A path as the user meant it: `deno task` moves to the project's root, but notes where it was called. */
export function userPath<T extends string | undefined>(path: T): T {
  if (path === "") throw new UsageError("Expected a path, found nothing.");
  return (path === undefined
    ? path
    : resolve(Deno.env.get(CALLED_IN_VARIABLE) ?? Deno.env.get("INIT_CWD") ?? ".", path)) as T;
}

/** The value of a flag or an argument, which must be one of `choices`. The first is the default. */
export function choice<T extends string>(flag: string, value: string | undefined, choices: readonly T[]): T {
  if (value === undefined || choices.includes(value as T)) return value as T ?? choices[0];
  throw new UsageError(`${flag} cannot be ${value}. ${suggest(value, choices)}`);
}

/** A flag's value, which must be a number above 0. */
export function positive(flag: string, text: string | undefined): number | undefined {
  if (text !== undefined && !(Number(text) > 0)) {
    throw new UsageError(`${flag} expects a number above 0, not "${text}".`);
  }
  return text === undefined ? undefined : Number(text);
}

/** Fires when the process is asked to stop, which it then does in its own time. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const signal of ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => stop.abort());
  }
  return stop.signal;
}

/** Runs the command on this process's arguments, and exits. */
export async function main<const Flags extends Record<string, Flag>>(
  command: Command<Flags>,
): Promise<never> {
  try {
    if (Deno.args.includes("--help") || Deno.args.includes("-h")) {
      console.log(helpOf(command));
      Deno.exit(EXIT.done);
    }
    const { flags, args } = parse(command, Deno.args);
    Deno.exit(await command.run(flags, args) ?? EXIT.done);
  } catch (error) {
    const isSystemError = error instanceof Error && /\(os error \d+\)/.test(error.message);
    const exitCode = error instanceof TillhouseError ? error.exitCode : EXIT.failed;
    const remedy = remedyFor(messageOf(error));
    console.error(error instanceof TillhouseError || isSystemError || remedy ? messageOf(error) : error);
    if (remedy) console.error(remedy);
    if (Deno.args.includes("--json")) console.log(JSON.stringify({ exitCode, error: messageOf(error) }));
    Deno.exit(exitCode);
  }
}

function parse<Flags extends Record<string, Flag>>(
  { name, flags, args: wanted = [] }: Command<Flags>,
  given: string[],
): { flags: Values<Flags>; args: string[] } {
  const options: Record<string, { type: "string" | "boolean" }> = {};
  for (const [flag, { value }] of Object.entries(flags)) {
    options[flag] = { type: value ? "string" : "boolean" };
  }
  const wrong = (problem: string): UsageError => new UsageError(`${problem} See ${taskCall(name)} --help.`);
  // A query may start with an SQL comment, which is no flag.
  const args = given.map((arg) => /^--(\s|[^=]*\n)/.test(arg) ? ` ${arg}` : arg);
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(flags, token.name)) {
      const known = Object.keys(flags).map((flag) => `--${flag}`);
      throw wrong(`${token.rawName} is not a flag. ${suggest(token.rawName, known)}`);
    }
    const { value } = flags[token.name];
    if (value && (token.value ?? "--").startsWith("--")) {
      throw wrong(`${token.rawName} needs a value: ${value}.`);
    }
    if (!value && token.value !== undefined) throw wrong(`${token.rawName} takes no value.`);
  }
  const missing = wanted.slice(positionals.length).find((arg) => !arg.startsWith("["));
  if (missing) throw wrong(`${missing} is missing.`);
  if (positionals.length > wanted.length && !wanted.at(-1)?.endsWith("...]")) {
    throw wrong(`Did not expect "${positionals[wanted.length]}".`);
  }
  return { flags: values as Values<Flags>, args: positionals };
}

function helpOf({ name, about, flags, args = [] }: Omit<Command<Record<string, Flag>>, "run">): string {
  const rows = Object.entries(flags).map(([flag, { value, help }]) => ({
    call: value ? `--${flag} ${value}` : `--${flag}`,
    help,
  }));
  const width = Math.max(0, ...rows.map(({ call }) => call.length));
  const flagLines = rows.map(({ call, help }) => `  ${call.padEnd(width)}  ${help}`);
  const usage = ["Usage:", taskCall(name), ...rows.length > 0 ? ["[FLAGS]"] : [], ...args].join(" ");
  return [usage, "", about, "", ...flagLines].join("\n").trimEnd();
}
