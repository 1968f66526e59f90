import { assertReads, withLines } from "../../../../../testing/inferred.ts";

const priced = (header, ...prices) =>
  withLines(`Qty,${header}`, ...prices.map((price, at) => `${at + 1},P${at},1,${price}`));
const LARGE = [350, 1295, 800, 475, 2100];

Deno.test("large whole amounts may be cents, until a setting says either way", () => {
  assertReads(priced("Price", ...LARGE), { asks: ["in_cents"] });
  assertReads(priced("Price", ...LARGE), {}, { in_cents: false });
  assertReads(priced("Price", ...LARGE), {}, { in_cents: true });
});

Deno.test("a cost that was mapped as the price asks about cents, however few its rows", () => {
  assertReads(priced("Cost", 350, 1295), { asks: ["in_cents"] }, { columns: { unit_price: "Cost" } });
});

Deno.test("small prices, decimals, a sign or a header show the unit", () => {
  assertReads(priced("Price", 35, 12, 800, 475, 2100), {});
  assertReads(priced("Price", ...LARGE.map((price) => `${price}.00`)), {});
  assertReads(priced("Price", ...LARGE.map((price) => `$${price}`)), {});
  assertReads(priced("Price (USD)", ...LARGE), {});
  assertReads(priced("Price,Profit", ...LARGE.map((price) => `${price},20.5`)), {});
});

Deno.test("large whole amounts are usual in yen and in rupees", () => {
  assertReads(priced("Price,Currency", ...LARGE.map((price) => `${price},JPY`)), {});
  assertReads(priced("Price", ...LARGE), {}, { currency: "INR" });
  assertReads(priced("Price", ...LARGE), {}, { workspace_currency: "JPY" });
});
