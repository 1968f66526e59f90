import assert from "node:assert/strict";
import { ingestStage } from "../pipeline/stages.ts";
import { TestShop } from "../../testing/shop.ts";
import { branchesFile } from "../../testing/samples/retail.ts";

const outcomes = ({ arrived }) => arrived.map(({ file, status }) => [file, status]);

Deno.test("every new file loads, in natural order, and a master that goes A, B, A ends as A", async () => {
  using shop = new TestShop();
  const [a, b] = [branchesFile("1,Leeds"), branchesFile("1,York")];
  shop.drop({
    "retail/group10/branches.csv": a,
    "retail/group2/branches.csv": b,
    "retail/group1/branches.csv": a,
  });
  assert.deepEqual(outcomes(await shop.run({ skipGold: true })), [
    ["retail/group1/branches.csv", "loaded"],
    ["retail/group2/branches.csv", "loaded"],
    ["retail/group10/branches.csv", "duplicate"],
  ]);
  assert.deepEqual(await shop.values("select location from silver.retail_branches"), [["Leeds"]]);

  // A later run is later, whatever the path; and a file that is only touched is not new.
  shop.drop({ "retail/group1/branches.csv": b, "retail/group2/branches.csv": b });
  assert.deepEqual(outcomes(await shop.run({ skipGold: true })), [[
    "retail/group1/branches.csv",
    "duplicate",
  ]]);
  assert.deepEqual(await shop.values("select location from silver.retail_branches"), [["York"]]);
});

Deno.test("temporary and hidden files are left alone, and a stranger is refused while the others load", async () => {
  using shop = new TestShop();
  const file = branchesFile("1,Leeds");
  shop.drop({
    "retail/.branches.csv": file,
    "retail/.sync/branches.csv": file,
    "retail/~$branches.xlsx": file,
    "retail/branches.csv.part": file,
    "retail/empty_branches.csv": "",
    "retail/notes.csv": ["a,b", "1,2"],
    "retail/shops [new] *.csv": file,
    "retial/branches.csv": file,
  });
  const { arrived } = await ingestStage(await shop.session());
  assert.deepEqual(outcomes({ arrived }), [
    ["retail/empty_branches.csv", "empty"],
    ["retail/notes.csv", "refused"],
    ["retail/shops [new] *.csv", "loaded"],
    ["retial/branches.csv", "refused"],
  ]);
  assert.match(arrived[1].message, /fits no one dataset of retail.*"a", "b"/);
  assert.match(arrived[3].message, /Did you mean retail\?/);

  Deno.removeSync(shop.landing("retial"), { recursive: true });
  await ingestStage(await shop.session());
  assert.deepEqual(await shop.values("select file from bronze.deliveries where status = 'refused'"), [[
    "retail/notes.csv",
  ]]);
});

Deno.test("a file that is still growing is left for the next run", async () => {
  using shop = new TestShop({ settle_seconds: 1 });
  shop.drop({ "retail/branches.csv": branchesFile("1,Leeds") });
  const writer = setInterval(
    () => Deno.writeTextFileSync(shop.landing("retail/branches.csv"), "1,Leeds\n", { append: true }),
    20,
  );
  const result = await ingestStage(await shop.session()).finally(() => clearInterval(writer));
  assert.deepEqual(result, { arrived: [], growing: ["retail/branches.csv"] });
  assert.deepEqual(outcomes(await ingestStage(await shop.session())), [["retail/branches.csv", "loaded"]]);
});

Deno.test("bronze keeps every column as text, so silver rebuilds without the landing folder", async () => {
  using shop = new TestShop();
  await shop.drop({
    "retail/branches1.csv": branchesFile("007, Leeds "),
    "retail/branches2.csv": ["Manager,Town,location,branch_id", "", '"Kim\nLee",Hull,UK,2', "Al,York,UK,3"],
  }).run({ skipGold: true });
  assert.deepEqual(
    await shop.values("select _line, branch_id, location, manager from bronze.retail_branches order by 2"),
    [
      [2, "007", " Leeds ", null],
      [3, "2", "UK", "Kim\nLee"],
      [5, "3", "UK", "Al"],
    ],
  );

  Deno.removeSync(shop.landing(""), { recursive: true });
  shop.configure({ retail: { datasets: { branches: { columns: { location: "Town" } } } } });
  await shop.run({ skipGold: true });
  assert.deepEqual(await shop.values("select location from silver.retail_branches order by branch_id"), [
    ["Leeds"],
    ["Hull"],
    ["York"],
  ]);
});
