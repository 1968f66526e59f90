import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";

const TOOL_TIMEOUT_MS = 10 * 60_000;
const PLAIN_OUTPUT = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", RUST_BACKTRACE: "0" };

export interface DenoOptions {
  cwd: string;
  /** Added to this process's environment. */
  env?: Record<string, string>;
  stdin?: "pipe" | "ignore";
  timeoutMs?: number;
}

export interface DenoProcess {
  child: ChildProcess;
  /** How the process ended, such as `exit code 1` or `signal SIGKILL`. Never rejects. */
  ended: Promise<string>;
}

/** Starts this same Deno. Output goes to the file `log`: an inherited pipe would keep our caller waiting. */
export function spawnDeno(args: string[], log: string, options: DenoOptions): DenoProcess {
  const output = openSync(log, "a");
  try {
    const child = spawn(Deno.execPath(), args, {
      cwd: options.cwd,
      env: { ...Deno.env.toObject(), ...PLAIN_OUTPUT, ...options.env },
      stdio: [options.stdin ?? "ignore", output, output],
      timeout: options.timeoutMs,
      killSignal: "SIGKILL",
    });
    const ended = new Promise<string>((resolve) => {
      child.on("error", (error) => resolve(error.message));
      child.on("exit", (code, signal) => resolve(signal ? `signal ${signal}` : `exit code ${code}`));
    });
    return { child, ended };
  } finally {
    closeSync(output);
  }
}

/** Runs a Deno subcommand, such as `lint`, to its end and gives what it printed. */
export async function runDeno(args: string[], cwd: string): Promise<{ ok: boolean; output: string }> {
  const log = await Deno.makeTempFile({ prefix: "tillhouse-", suffix: ".log" });
  try {
    const { child, ended } = spawnDeno(args, log, { cwd, timeoutMs: TOOL_TIMEOUT_MS });
    const end = await ended;
    const output = (await Deno.readTextFile(log)).trim();
    const ok = child.exitCode === 0;
    return { ok, output: ok || output ? output : `deno ${args[0]} ended with ${end}.` };
  } finally {
    await Deno.remove(log);
  }
}
