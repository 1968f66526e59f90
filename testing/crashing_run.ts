/** For tests: a program that runs the stages of a workspace, and is killed at one step of one stage's commit. */
import { DatabaseSync } from "node:sqlite";
import { storageOf } from "../lib/workspace/storage.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { buildStage, ingestStage } from "../lib/pipeline/stages.ts";
import { AS_OF } from "./shop.ts";

/** In order. Only the last leaves the stage published. */
export const COMMIT_STEPS = [
  "data written",
  "metadata begun",
  "catalog begun",
  "catalog ready",
  "committed",
] as const;

function dieAt(step: string): void {
  const pass = (reached: typeof COMMIT_STEPS[number]): void => {
    if (reached === step) Deno.kill(Deno.pid, "SIGKILL");
  };
  const disk = storageOf(".");
  const { exec, prepare } = DatabaseSync.prototype;
  const { flush, write } = disk;
  let changes = 0;
  disk.flush = (path) => {
    pass("data written");
    return flush(path);
  };
  disk.write = (path, bytes) => write(path, bytes).then(() => pass("metadata begun"));
  DatabaseSync.prototype.prepare = function (statement) {
    if (/^\s*(update|insert into) iceberg_tables/.test(statement) && ++changes === 2) pass("catalog begun");
    return prepare.call(this, statement);
  };
  DatabaseSync.prototype.exec = function (statement) {
    if (changes > 0 && statement === "commit") pass("catalog ready");
    exec.call(this, statement);
    if (changes > 0 && statement === "commit") pass("committed");
  };
}

if (import.meta.main) {
  const [workspace, stage, step] = Deno.args;
  const session = await openSession({ workspace, asOf: AS_OF });
  dieAt(step);
  await (stage === "bronze" ? ingestStage(session) : buildStage(session, stage as "silver" | "gold"));
}
