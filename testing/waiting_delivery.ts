/** For tests that break a run: a shop with a delivery waiting, and what it holds before and after that. */
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { SMALL_DELIVERY } from "./tasks.ts";
import { TestShop } from "./shop.ts";

const [HEADER] = SMALL_DELIVERY["retail/small/sales_transactions.csv"];

/** A changed sale, a corrected held row, a repeat and a new sale: every kind of change to silver and gold. */
export const SECOND_DELIVERY: Record<string, string[]> = {
  "retail/second/sales_transactions.csv": [
    HEADER,
    "2020-1-31,small-2,1,Ann,Lee,ann@example.com,900,900,902,Kettle,Home,,,,,,5,19.99,no,Cash,",
    "2020-1-31,small-4,2,Bo,Ek,bo@example.com,900,900,902,Kettle,Home,,,,,,1,19.99,no,Cash,",
    SMALL_DELIVERY["retail/small/sales_transactions.csv"][1],
    "2020-2-2,small-5,3,Cy,Oz,cy@example.com,900,900,903,Lamp,Home,,,,,,1,7,no,Cash,",
  ],
};

type Contents = Awaited<ReturnType<TestShop["contents"]>>;

const goldOf = (contents: Contents): Contents =>
  Object.fromEntries(Object.entries(contents).filter(([name]) => name.startsWith("gold.")));

export class Trial implements Disposable {
  private constructor(
    private readonly base: TestShop,
    private readonly before: Contents,
    private readonly after: Contents,
  ) {}

  static async prepare(): Promise<Trial> {
    const base = new TestShop().drop(SMALL_DELIVERY);
    await base.run();
    using undisturbed = TestShop.from(base.drop(SECOND_DELIVERY).root);
    await undisturbed.run();
    // 27 + 5 × 19.99 + 19.99 + 19.99 + 7
    assert.deepEqual(await undisturbed.values("select sum(net_amount) from gold.fact_sales"), [["173.9300"]]);
    return new Trial(base, await base.contents(), await undisturbed.contents());
  }

  /** A copy of the shop, with the second delivery still waiting. */
  shop(): TestShop {
    return TestShop.from(this.base.root);
  }

  /** Which state gold is in. Anything else fails. */
  async stateOf(shop: TestShop): Promise<"old" | "new"> {
    const gold = await shop.contents(/^gold\./);
    if (isDeepStrictEqual(gold, goldOf(this.before))) return "old";
    assert.deepEqual(gold, goldOf(this.after));
    return "new";
  }

  async assertUndisturbed(shop: TestShop): Promise<void> {
    assert.deepEqual(await shop.contents(), this.after);
  }

  [Symbol.dispose](): void {
    this.base[Symbol.dispose]();
  }
}
