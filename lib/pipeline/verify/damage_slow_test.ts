import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { appendFileSync, existsSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { TestShop } from "../../../testing/shop.ts";
import { task } from "../../../testing/tasks.ts";
import { sql } from "../../engine/sql.ts";
import { specOf } from "../../lake/table.ts";
import { storageOf } from "../../workspace/storage.ts";
import { openLake } from "../session.ts";
import { inStage } from "../stages.ts";
import { compactStage } from "../upkeep.ts";
import { repairLake } from "./repair.ts";
import { SECOND_DELIVERY, Trial } from "../../../testing/waiting_delivery.ts";
import { verifyLake } from "./verify.ts";

const [[SECOND, SECOND_LINES]] = Object.entries(SECOND_DELIVERY);
const BRONZE = "bronze.retail_sales_transactions";

const tableOf = async (shop, name) => await (await openLake(await shop.session())).table(name);
const fileOf = async (shop, name) => (await tableOf(shop, name)).files[0].path;
const faultsOf = async (shop) => (await verifyLake(await shop.session())).flatMap(({ faults }) => faults);

/** Commits other rows for a table, behind the back of every check. */
async function tamper(shop, name, rowsFrom) {
  const spec = specOf(await tableOf(shop, name));
  await inStage(await shop.session(), "tamper", (store) => store.replace(spec, rowsFrom(spec)), () => 0);
}

Deno.test("damage", async (t) => {
  using trial = await Trial.prepare();

  const damages = { "missing": Deno.removeSync, "cut short": (path) => truncateSync(path, 100) };
  for (const [how, spoil] of Object.entries(damages)) {
    await t.step(
      `a bronze file that is ${how} stops the run by name, and is repaired from the landing folder`,
      async () => {
        using shop = trial.shop();
        const path = await fileOf(shop, BRONZE);
        spoil(path);
        await assert.rejects(
          shop.run(),
          ({ message }) => message.includes(path) && /verify --repair/.test(message),
        );
        assert.equal(await trial.stateOf(shop), "old");
        assert.deepEqual(await repairLake(await shop.session()), [path]);
        await trial.assertUndisturbed(shop);
      },
    );
  }

  // Two cases start from a shop that has loaded the second delivery, so it is loaded once and copied.
  using altered = trial.shop();
  await altered.run();

  await t.step("damaged silver and gold", async (t) => {
    using shop = TestShop.from(altered.root);
    Deno.removeSync(shop.landing("retail"), { recursive: true });
    const paths = [await fileOf(shop, "silver.retail_branches"), await fileOf(shop, "gold.fact_sales")];
    for (const path of paths) Deno.writeFileSync(path, Deno.readFileSync(path).fill(255, 4, 60));

    await t.step("verify names the files, and fails", async () => {
      const { code, stdout } = await task("verify", "--workspace", shop.root);
      assert.equal(code, 1);
      assert.deepEqual(paths.filter((path) => stdout.includes(path)), paths);
    });

    await t.step("--repair rebuilds them without the landing folder", async () => {
      const { code, stdout } = await task("verify", "--workspace", shop.root, "--repair");
      assert.equal(code, 0);
      assert.equal(stdout.match(/^ok /gm).length, 3);
      // The task built as of today, so this run returns to the as-of day of the expected tables.
      await shop.run();
      await trial.assertUndisturbed(shop);
    });
  });

  await t.step("a changed byte in bronze that still decodes", async (t) => {
    const path = await fileOf(altered, BRONZE);
    const bytes = Buffer.from(Deno.readFileSync(path));
    bytes.write("B", bytes.indexOf("Kettle"));
    Deno.writeFileSync(path, bytes);
    assert.deepEqual(
      await altered.values(`select distinct product_name from ${BRONZE} where product_name like 'Be%'`),
      [["Bettle"]],
    );

    await t.step("verify finds it", async () => {
      assert.deepEqual(await faultsOf(altered), [`${path} has changed since it was written`]);
    });

    await t.step("compaction does not copy it on", async () => {
      await assert.rejects(compactStage(await altered.session(), {}), /has changed since[^]*verify --repair/);
    });

    await t.step("a full refresh does not build on it", async () => {
      await assert.rejects(altered.run({ fullRefresh: true }), /has changed since[^]*verify --repair/);
    });

    await t.step("a backup reports it, and keeps the older archives", async () => {
      const older = `${altered.root}/data/backups/tillhouse-20200101-000000-aaaa.tar.gz`;
      Deno.mkdirSync(dirname(older), { recursive: true });
      Deno.writeTextFileSync(older, "");
      const { code, stderr } = await task("backup", "--workspace", altered.root);
      assert.equal(code, 1);
      assert.match(stderr, /no older one was removed[^]*has changed since[^]*verify --repair/);
      assert.ok(existsSync(older));
    });

    await t.step("a repair replaces the file", async () => {
      assert.deepEqual(await repairLake(await altered.session()), [path]);
      await trial.assertUndisturbed(altered);
    });
  });

  await t.step("bronze that the landing folder cannot replace is left as it is", async () => {
    using shop = trial.shop();
    const path = await fileOf(shop, BRONZE);
    Deno.removeSync(path);
    shop.drop({ "retail/small/sales_transactions.csv": SECOND_LINES });
    await assert.rejects(
      repairLake(await shop.session()),
      /lost rows of retail\/small\/sales_transactions.csv.*backup/,
    );
    assert.equal(await fileOf(shop, BRONZE), path);
  });

  using tampered = trial.shop();

  await t.step("verify finds a changed value in gold", async () => {
    await tamper(
      tampered,
      "gold.daily_sales",
      (table) => sql`select * replace (units + 1 as units) from ${table}`,
    );
    assert.deepEqual(await faultsOf(tampered), ["gold.daily_sales has other values than a rebuild"]);
  });

  await t.step("verify finds a row lost from bronze", async () => {
    await tamper(tampered, BRONZE, (table) => sql`from ${table} where _line > 2`);
    const faults = await faultsOf(tampered);
    assert.ok(faults.includes(`retail/small/sales_transactions.csv had 4 rows, and ${BRONZE} holds 3`));
  });

  await t.step(
    "of a landing file cut in mid-row, that row is held back until the whole file comes",
    async () => {
      using shop = trial.shop().drop({ [SECOND]: SECOND_LINES.join("\n").replace(/7,no,Cash,$/, "") });
      await shop.run();
      assert.deepEqual(await shop.values("select file, line from audit.quarantine"), [[SECOND, 5]]);
      await shop.drop(SECOND_DELIVERY).run();
      assert.deepEqual(
        await shop.values(
          "select sum(net_amount), (select count(*) from audit.quarantine) from gold.fact_sales",
        ),
        [["173.9300", 0]],
      );
    },
  );

  const changes = {
    grows: (path) => appendFileSync(path, `${SECOND_LINES[1]}\n`),
    shrinks: (path) => truncateSync(path, 300),
    goes: (path) => Deno.removeSync(path),
  };
  using interrupted = trial.shop();
  for (const [verb, change] of Object.entries(changes)) {
    await t.step(`a landing file that ${verb} while it is read is left for the next run`, async () => {
      interrupted.drop(SECOND_DELIVERY);
      const disk = storageOf(interrupted.root);
      const { prepare } = disk;
      // The storage is prepared just before the engine reads the rows.
      disk.prepare = (folder) => {
        disk.prepare = prepare;
        change(interrupted.landing(SECOND));
        return prepare(folder);
      };
      const { arrived, growing } = await interrupted.run();
      assert.deepEqual(arrived, []);
      assert.deepEqual(growing, [SECOND]);
      assert.equal(await trial.stateOf(interrupted), "old");
    });
  }

  await t.step("the next run loads that file as if it had never changed", async () => {
    await interrupted.drop(SECOND_DELIVERY).run();
    await trial.assertUndisturbed(interrupted);
  });
});
