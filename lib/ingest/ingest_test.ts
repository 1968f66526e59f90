import assert from "node:assert/strict";
import { ingestStage } from "../pipeline/stages.ts";
import { TestShop } from "../../testing/shop.ts";
import { branchesFile } from "../../testing/samples/retail.ts";

const outcomes = ({ arrived }) => arrived.map(({ file, status }) => [file, status]);

Deno.test("a master file that goes from Leeds to York and back", async (t) => {
  const leeds = branchesFile("1,Leeds");
  const york = branchesFile("1,York");
  using shop = new TestShop().drop({
    "retail/group10/branches.csv": leeds,
    "retail/group2/branches.csv": york,
    "retail/group1/branches.csv": leeds,
  });
  const locations = () => shop.values("select location from silver.retail_branches");
  const first = await shop.run({ skipGold: true });

  await t.step("every new file loads, in natural order", () => {
    assert.deepEqual(outcomes(first), [
      ["retail/group1/branches.csv", "loaded"],
      ["retail/group2/branches.csv", "loaded"],
      ["retail/group10/branches.csv", "duplicate"],
    ]);
  });

  await t.step("the last file wins, though it repeats the first", async () => {
    assert.deepEqual(await locations(), [["Leeds"]]);
  });

  shop.drop({ "retail/group1/branches.csv": york, "retail/group2/branches.csv": york });
  const second = await shop.run({ skipGold: true });

  await t.step("a file that is only touched is not new", () => {
    assert.deepEqual(outcomes(second), [["retail/group1/branches.csv", "duplicate"]]);
  });

  await t.step("a later run's file wins, whatever its path", async () => {
    assert.deepEqual(await locations(), [["York"]]);
  });
});

Deno.test("an untidy landing folder", async (t) => {
  const file = branchesFile("1,Leeds");
  using shop = new TestShop().drop({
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

  await t.step("temporary and hidden files are left alone, and a refusal stops no other file", () => {
    assert.deepEqual(outcomes({ arrived }), [
      ["retail/empty_branches.csv", "empty"],
      ["retail/notes.csv", "refused"],
      ["retail/shops [new] *.csv", "loaded"],
      ["retial/branches.csv", "refused"],
    ]);
  });

  await t.step("a file that fits no dataset is refused with its headers", () => {
    assert.match(arrived[1].message, /fits no one dataset of retail.*"a", "b"/);
  });

  await t.step("a mistyped folder is answered with the nearest source", () => {
    assert.match(arrived[3].message, /Did you mean retail\?/);
  });

  await t.step("a refusal lasts only while its file is there", async () => {
    Deno.removeSync(shop.landing("retial"), { recursive: true });
    await ingestStage(await shop.session());
    const refused = await shop.values("select file from bronze.deliveries where status = 'refused'");
    assert.deepEqual(refused, [["retail/notes.csv"]]);
  });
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

Deno.test("two files with different columns", async (t) => {
  using shop = new TestShop().drop({
    "retail/branches1.csv": branchesFile("007, Leeds "),
    "retail/branches2.csv": ["Manager,Town,location,branch_id", "", '"Kim\nLee",Hull,UK,2', "Al,York,UK,3"],
  });
  await shop.run({ skipGold: true });

  await t.step("bronze keeps every column as text, with each row's line", async () => {
    const query = "select _line, branch_id, location, manager from bronze.retail_branches order by 2";
    assert.deepEqual(await shop.values(query), [
      [2, "007", " Leeds ", null],
      [3, "2", "UK", "Kim\nLee"],
      [5, "3", "UK", "Al"],
    ]);
  });

  await t.step("a new column mapping rebuilds silver without the landing folder", async () => {
    Deno.removeSync(shop.landing(""), { recursive: true });
    shop.configure({ retail: { datasets: { branches: { columns: { location: "Town" } } } } });
    await shop.run({ skipGold: true });
    const locations = await shop.values("select location from silver.retail_branches order by branch_id");
    assert.deepEqual(locations, [["Leeds"], ["Hull"], ["York"]]);
  });
});
