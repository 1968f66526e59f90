import assert from "node:assert/strict";
import { readNotebook, writeNotebook } from "./mod.ts";
import { code, markdown, notebookOf } from "../../testing/notebooks.ts";

Deno.test("a written notebook is nbformat 4.5 with distinct cell ids, and reads back the same", async () => {
  const path = await Deno.makeTempFile();
  const cells = [{ ...markdown("# A\n\nb\n"), id: "one" }, { ...code("1\n2"), id: "one" }, code("")];
  await writeNotebook(path, { ...notebookOf(...cells), nbformat_minor: 2 });
  const stored = JSON.parse(await Deno.readTextFile(path));
  const read = await readNotebook(path);
  await Deno.remove(path);
  assert.equal(stored.nbformat_minor, 5);
  assert.deepEqual(stored.cells[0].source, ["# A\n", "\n", "b\n"]);
  assert.equal(stored.cells[0].id, "one");
  assert.equal(new Set(stored.cells.map((cell) => cell.id)).size, 3);
  assert.deepEqual(read.cells, cells.map((cell, i) => ({ ...cell, id: stored.cells[i].id })));
});

Deno.test("a file that is missing or is no notebook is refused by name", async () => {
  const path = await Deno.makeTempFile();
  const refused = (error) => error.name === "TillhouseError" && error.message.startsWith(path);
  for (const text of ["<<<<<<< HEAD", "null", '{"nbformat": 3}', '{"nbformat": 4, "cells": [null]}']) {
    await Deno.writeTextFile(path, text);
    await assert.rejects(readNotebook(path), refused);
  }
  await Deno.remove(path);
  await assert.rejects(readNotebook(path), refused);
});
