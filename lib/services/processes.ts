/** The processes of this machine, as `ps` lists them. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";

export interface Process {
  pid: number;
  parent: number;
  /** Its resident memory. */
  bytes: number;
}

/** Those that have ended, and only wait to be reaped, are left out. */
export async function listProcesses(): Promise<Process[]> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss=,stat=,comm="], {
    timeout: 10_000,
  });
  return stdout.trim().split("\n").map((line) => line.trim().split(/\s+/))
    .filter(([, , , state, name]) => !state.startsWith("Z") && name !== "ps")
    .map(([pid, parent, kilobytes]) => ({
      pid: Number(pid),
      parent: Number(parent),
      bytes: Number(kilobytes) * 1024,
    }));
}

/** The children of a process, and theirs. */
export function descendants(all: readonly Process[], pid: number): Process[] {
  const children = all.filter(({ parent }) => parent === pid);
  return children.flatMap((child) => [child, ...descendants(all, child.pid)]);
}
