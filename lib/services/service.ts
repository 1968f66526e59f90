/** Local servers that outlive the command that starts them. Each has a folder with its data, logs and process ids. */
import { spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { unlessMissing } from "../workspace/files.ts";

export const LOOPBACK = "127.0.0.1";
const START_SECONDS = 180;
const STOP_SECONDS = 10;

interface Started {
  name: string;
  pid: number;
  /** When the process began, so that another one with the same id is never taken for it. */
  began: string;
}

export interface ServiceState {
  processes: Started[];
  /** The variables that let Tillhouse use it. Absent until it is ready. */
  env?: Record<string, string>;
}

export interface LaunchOptions {
  env?: Record<string, string>;
  uid?: number;
  gid?: number;
}

/** Starts the service's processes in `host`, and gives its variables. */
export type Service = (host: Host) => Promise<Record<string, string>>;

export class Host {
  #processes: Started[] = [];

  constructor(readonly folder: string) {}

  /** Starts the service, unless it runs already, and gives its variables. */
  async up(service: Service): Promise<Record<string, string>> {
    const { processes, env } = await this.#state();
    if (env && processes.every(isAlive)) return env;
    await this.down();
    await Deno.mkdir(this.folder, { recursive: true });
    try {
      const ready = await service(this);
      await this.#save({ processes: this.#processes, env: ready });
      return ready;
    } catch (error) {
      await this.down();
      throw error;
    }
  }

  /** Stops the processes that `up` started, or only those named, and says whether any ran. Data stays. */
  async down(signal: Deno.Signal = "SIGINT", only?: RegExp): Promise<boolean> {
    const running = (await this.#state()).processes.filter((one) =>
      isAlive(one) && (only?.test(one.name) ?? true)
    );
    for (const sent of [signal, "SIGKILL"] as const) {
      for (const one of running.filter(isAlive)) signalGroup(one, sent);
      await until(() => !running.some(isAlive), STOP_SECONDS);
    }
    // A child may have outlived its parent, so each group is signalled once more.
    for (const one of running) signalGroup(one, "SIGKILL");
    if (!only) this.#processes = [];
    return running.length > 0;
  }

  /** Starts a process in a group of its own, with its output in `<name>.log`. */
  async launch(
    name: string,
    [program, ...args]: readonly string[],
    { env, ...user }: LaunchOptions = {},
  ): Promise<void> {
    const log = openSync(this.#logOf(name), "w");
    const child = spawn(program, args, {
      ...user,
      cwd: this.folder,
      env: { ...Deno.env.toObject(), ...env },
      stdio: ["ignore", log, log],
      detached: true,
    });
    closeSync(log);
    await new Promise((resolve, reject) => child.on("spawn", resolve).on("error", reject)).catch((error) => {
      throw new TillhouseError(`Cannot start ${program}: ${messageOf(error)}.`);
    });
    child.unref();
    this.#processes.push({ name, pid: child.pid!, began: startTimeOf(child.pid!) ?? "ended" });
    await this.#save({ processes: this.#processes });
  }

  /** Waits until a process has logged that it is ready. */
  async awaitLog(name: string, ready: RegExp): Promise<void> {
    const process = this.#processes.find((one) => one.name === name)!;
    const log = (): string => Deno.readTextFileSync(this.#logOf(name));
    await until(() => ready.test(log()) || !isAlive(process), START_SECONDS);
    if (ready.test(log())) return;
    throw new TillhouseError(
      `${name} did not start. The end of ${this.#logOf(name)}:\n${log().split("\n").slice(-20).join("\n")}`,
    );
  }

  /** A free port, which stays the same when the service is started again. */
  port(name: string): number {
    const path = join(this.folder, `${name}.port`);
    for (const wanted of [readNumber(path), 0]) {
      try {
        using listener = Deno.listen({ hostname: LOOPBACK, port: wanted });
        Deno.writeTextFileSync(path, `${listener.addr.port}`);
        return listener.addr.port;
      } catch (error) {
        if (wanted === 0) throw error;
      }
    }
    throw new TillhouseError("No port is free.");
  }

  #logOf(name: string): string {
    return join(this.folder, `${name}.log`);
  }

  async #state(): Promise<ServiceState> {
    return JSON.parse(
      await unlessMissing(Deno.readTextFile(join(this.folder, "state.json"))) ?? '{"processes":[]}',
    );
  }

  #save(state: ServiceState): Promise<void> {
    return Deno.writeTextFile(join(this.folder, "state.json"), JSON.stringify(state), { mode: 0o600 });
  }
}

function readNumber(path: string): number {
  try {
    return Number(Deno.readTextFileSync(path));
  } catch {
    return 0;
  }
}

function startTimeOf(pid: number): string | undefined {
  const { stdout } = new Deno.Command("ps", {
    args: ["-o", "stat=,lstart=", "-p", `${pid}`],
    env: { LC_ALL: "C", TZ: "UTC" },
  }).outputSync();
  return new TextDecoder().decode(stdout).match(/^\s*[^Z\s]\S*\s+(.*\d)/)?.[1];
}

const isAlive = ({ pid, began }: Started): boolean => startTimeOf(pid) === began;

function signalGroup({ pid }: Started, signal: Deno.Signal): void {
  try {
    Deno.kill(-pid, signal);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

async function until(isDone: () => boolean, seconds: number): Promise<void> {
  const end = Date.now() + seconds * 1000;
  while (!isDone() && Date.now() < end) await new Promise((resolve) => setTimeout(resolve, 250));
}
