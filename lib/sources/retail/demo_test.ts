import assert from "node:assert/strict";
import { join } from "node:path";
import { type DemoOptions, type DemoPart, writeDemo } from "../demo/mod.ts";
import { retailDemo } from "./demo.ts";

const OPTIONS = { seed: 1, scale: 1, hour: 0, end: new Date("2026-06-01T00:00:00Z") };

/** The text of every file written, by its path below `retail/`. */
async function generate(options: Partial<DemoOptions> = {}, ...before: DemoPart[]) {
  const landing = await Deno.makeTempDir({ prefix: "it's a shop " });
  try {
    await writeDemo({ ...OPTIONS, landing, ...options }, [...before, retailDemo]);
    const files: Record<string, string> = {};
    for (const folder of Deno.readDirSync(join(landing, "retail"))) {
      for (const { name } of Deno.readDirSync(join(landing, "retail", folder.name))) {
        files[`${folder.name}/${name}`] = Deno.readTextFileSync(join(landing, "retail", folder.name, name));
      }
    }
    return files;
  } finally {
    await Deno.remove(landing, { recursive: true });
  }
}

function rowsOf(files: Record<string, string>, dataset = "sales_transactions") {
  const [, text] = Object.entries(files).find(([path]) => path.endsWith(`/${dataset}.csv`))!;
  const [header, ...lines] = text.trimEnd().split("\n").map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(cells.map((cell, at) => [header[at] ?? "extra", cell])));
}

type Row = Record<string, string>;

const sizesBy = (rows: Row[], key: (row: Row) => string) =>
  [...Map.groupBy(rows, key).values()].map((group) => group.length).sort((a, b) => b - a);

/** The default shop's history, which several tests read. */
let defaultFiles: ReturnType<typeof generate> | undefined;
const defaultHistory = () => defaultFiles ??= generate();

Deno.test("the same options give the same bytes on any number of threads", async () => {
  const threads = (count: number): DemoPart => (shop) => shop.run(`set threads = ${count}`);
  const files = await generate({ scale: 15 }, threads(1));
  assert.deepEqual(Object.keys(files).sort(), [
    "history-001/branches.csv",
    "history-001/sales_agents.csv",
    "history-001/sales_transactions.csv",
  ]);
  assert.ok(JSON.stringify(files) === JSON.stringify(await generate({ scale: 15 }, threads(4))));
});

Deno.test("another seed gives other bytes", async () => {
  assert.notDeepEqual(await generate({ scale: 0.01 }), await generate({ scale: 0.01, seed: 2 }));
});

Deno.test("lines grow in step with the scale", async () => {
  const cases = [
    { scale: 0.05, hour: 0, expected: 500 },
    { scale: 3, hour: 0, expected: 30_000 },
    { scale: 1, hour: 1, expected: 50 },
    { scale: 20, hour: 2, expected: 200 },
  ];
  for (const { scale, hour, expected } of cases) {
    const { length } = rowsOf(await generate({ scale, hour }));
    assert.ok(
      length >= expected && length <= expected * 1.002 + 3,
      `${length} lines, expected about ${expected}`,
    );
  }
});

Deno.test("the history holds every kind of fault, in about one line of a hundred", async () => {
  const files = await defaultHistory();
  const rows = rowsOf(files);
  const branches = rowsOf(files, "branches").map((branch) => branch.branch_id);
  const firsts = new Map(rows.toReversed().map((row) => [row.transaction_id, row]));
  const earlier = (row: Row) => row.transaction_id && firsts.get(row.transaction_id) !== row;
  const kinds: Record<string, (row: Row) => unknown> = {
    emailJunk: (row) => /\.(com|net|org)\W\w*$/.test(row.customer_email),
    badEmail: (row) => row.customer_email.split("@").length !== 2,
    noCity: (row) => row.shipping_address.includes("//"),
    twoOffers: (row) => Object.values(row).filter((cell) => cell === "True").length > 1,
    zeroUnits: (row) => row.units === "0",
    fractionalUnits: (row) => row.units.includes("."),
    textUnits: (row) => Number.isNaN(Number(row.units)),
    noId: (row) => row.transaction_id === "",
    extraField: (row) => row.extra,
    repeat: (row) => earlier(row) && JSON.stringify(row) === JSON.stringify(firsts.get(row.transaction_id)),
    correction: (row) => earlier(row) && row.units !== firsts.get(row.transaction_id)!.units,
    unknownBranch: (row) => row.is_online === "no" && !branches.includes(row.branch_id),
  };
  for (const [kind, matches] of Object.entries(kinds)) assert.ok(rows.some(matches), `no ${kind}`);
  const faulty = rows.filter((row) => Object.values(kinds).some((matches) => matches(row)));
  assert.ok(faulty.length > 80 && faulty.length < 130, `${faulty.length} faulty lines`);
});

Deno.test("the hour after the history", async (t) => {
  const history = rowsOf(await defaultHistory());
  const next = await generate({ hour: 1 });
  const [correction, ...added] = rowsOf(next);
  const old = new Map(history.map((row) => [row.transaction_id, row]));

  await t.step("it lists every branch and agent that has sold so far", () => {
    const branches = rowsOf(next, "branches").map((row) => row.branch_id);
    const agents = rowsOf(next, "sales_agents").map((row) => row.sales_person_id);
    const inBranch = [...history, ...added].filter((row) => row.is_online === "no");
    assert.ok(inBranch.every((row) => branches.includes(row.branch_id)));
    assert.ok(inBranch.every((row) => agents.includes(row.sales_agent_id)));
  });

  await t.step("it corrects one old sale", () => {
    const original = old.get(correction.transaction_id)!;
    assert.deepEqual(correction, { ...original, units: String(Number(original.units) + 1) });
  });

  await t.step("its other sales are new", () => {
    assert.ok(added.every((row) => row.transaction_date === "2026-6-1"));
    assert.ok(added.every((row) => !row.transaction_id || !old.has(row.transaction_id)));
  });
});

Deno.test("products, cities and customers differ widely in volume", async () => {
  const rows = rowsOf(await defaultHistory());
  const online = rows.filter((row) => row.is_online === "yes");
  const spreads = [
    sizesBy(rows, (row) => row.product_id),
    sizesBy(online, (row) => row.shipping_address.slice(-5)),
    sizesBy(rows, (row) => row.customer_id),
  ];
  for (const sizes of spreads) {
    assert.ok(sizes[0] > 10 * sizes.at(-1)!, `${sizes[0]} against ${sizes.at(-1)}`);
  }
});

Deno.test("products have seasons", async () => {
  const hats = rowsOf(await defaultHistory()).filter((row) => row.product_name === "Straw Sun Hat");
  const soldIn = (month: number) => hats.filter((row) => row.transaction_date.includes(`-${month}-`)).length;
  assert.ok(soldIn(7) > 2 * soldIn(1));
});
