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
  const lock = await lockFile(root, "run");
  // The holder has a file of its own, because Windows forbids reading a locked one.
  const note = join(root, "data", ".run.holder");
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

async function lockFile(root: string, name: string): Promise<Deno.FsFile> {
  await Deno.mkdir(join(root, "data"), { recursive: true });
  return await Deno.open(join(root, "data", `.${name}.lock`), { create: true, write: true });
}

/**
 * Waits until a lock is free, and takes it. A stream takes `bronze` for each of its commits, while runs go on
 * beside it. A backup takes `files`, so that none is removed while it reads them.
 */
export async function waitForLock(root: string, name: "bronze" | "files"): Promise<Disposable> {
  const lock = await lockFile(root, name);
  await lock.lock(true);
  return lock;
}

/** Makes sure that a workspace has only one of a long-running task. */
export async function lockTask(root: string, task: string): Promise<Disposable> {
  const lock = await lockFile(root, task);
  if (await lock.tryLock(true)) return lock;
  lock.close();
  throw new TillhouseError(`Another ${task} is running for ${root}.`);
}
