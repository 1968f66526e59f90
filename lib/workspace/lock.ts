import { hostname, userInfo } from "node:os";
import { join } from "node:path";
import { TillhouseError } from "./errors.ts";
import { unlessMissing } from "./files.ts";

interface Holder {
  run: string;
  user: string;
  host: string;
  pid: number;
  since: string;
}

/** The operating-system user that runs this process. */
export function currentUser(): string {
  try {
    return userInfo().username;
  } catch {
    return Deno.env.get("USER") ?? "unknown";
  }
}

/**
 * Takes the workspace for one run, or says who has it. The operating system frees the lock when its
 * process ends, however it ends. A kernel working for the run that holds the lock is let through.
 */
export async function lockWorkspace(root: string, run: string): Promise<Disposable> {
  const folder = join(root, "data");
  await Deno.mkdir(folder, { recursive: true });
  const lock = await Deno.open(join(folder, ".run.lock"), { create: true, write: true });
  // The holder has a file of its own, because Windows forbids reading a locked one.
  const note = join(folder, ".run.holder");
  if (await lock.tryLock(true)) {
    const since = new Date().toISOString();
    const holder: Holder = { run, user: currentUser(), host: hostname(), pid: Deno.pid, since };
    await Deno.writeTextFile(note, JSON.stringify(holder));
    return lock;
  }
  const holder: Partial<Holder> = JSON.parse(await unlessMissing(Deno.readTextFile(note)) || "{}");
  if (holder.run === run) return lock;
  lock.close();
  const who = holder.run
    ? `run ${holder.run} (${holder.user}@${holder.host}, process ${holder.pid}, since ${holder.since})`
    : "another run";
  throw new TillhouseError(
    `The workspace ${root} is held by ${who}. Nothing was changed; try again when it ends.`,
  );
}

/** Waits for the turn to write to bronze, which a stream takes for each of its commits while runs go on beside it. */
export async function lockBronze(root: string): Promise<Disposable> {
  await Deno.mkdir(join(root, "data"), { recursive: true });
  const lock = await Deno.open(join(root, "data", ".bronze.lock"), { create: true, write: true });
  await lock.lock(true);
  return lock;
}
