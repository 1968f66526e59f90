/** Child processes that cannot hang their caller: each has a time limit, and writes to a file, never a pipe. */
import { spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { messageOf, TillhouseError } from "./errors.ts";

/** How long a child that is out of time gets to end its own children, before it is killed. */
const GRACE_MS = 5000;
const TAIL_LINES = 30;

export interface ProcessOptions {
  /** The time limit. */
  seconds: number;
  /** The file that its output is added to. */
  log: string;
  /** A file for stderr, where that must be kept apart. */
  errorLog?: string;
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string>;
  uid?: number;
  gid?: number;
}

/** Runs a program to its end, and gives its exit code. Throws if it cannot start, overruns or is killed. */
export async function runProcess(
  [program, ...args]: readonly string[],
  { seconds, log, errorLog = log, cwd, env, uid, gid }: ProcessOptions,
): Promise<number> {
  const files = [log, errorLog].map((path) => openSync(path, "a"));
  const timers: ReturnType<typeof setTimeout>[] = [];
  let isLate = false;
  try {
    const end = await new Promise<number | string>((resolve, reject) => {
      const child = spawn(program, args, {
        cwd,
        uid,
        gid,
        env: { ...Deno.env.toObject(), ...env },
        stdio: ["ignore", ...files],
      });
      child.on("error", reject).on("exit", (code, signal) => resolve(code ?? signal!));
      timers.push(
        setTimeout(() => {
          isLate = true;
          child.kill("SIGTERM");
        }, seconds * 1000),
        setTimeout(() => child.kill("SIGKILL"), seconds * 1000 + GRACE_MS),
      );
    }).catch((error) => {
      throw new TillhouseError(`Cannot start ${program}: ${messageOf(error)}.`, { cause: error });
    });
    if (isLate) throw await failure(`${program} was stopped at its limit of ${seconds} s`, errorLog);
    if (typeof end === "string") throw await failure(`${program} was ended by ${end}`, errorLog);
    return end;
  } finally {
    for (const timer of timers) clearTimeout(timer);
    for (const file of files) closeSync(file);
  }
}

/** The same for a program that has to succeed. The error shows the end of its output. */
export async function mustRun(command: readonly string[], options: ProcessOptions): Promise<void> {
  const code = await runProcess(command, options);
  if (code !== 0) throw await failure(`${command[0]} exited with ${code}`, options.errorLog ?? options.log);
}

async function failure(what: string, log: string): Promise<TillhouseError> {
  const tail = (await Deno.readTextFile(log)).trimEnd().split("\n").slice(-TAIL_LINES).join("\n");
  return new TillhouseError(tail ? `${what}. The end of ${log}:\n${tail}` : `${what}, and printed nothing.`);
}
