import { join } from "node:path";
import { assertAnswers, CASES, EXPORT_CASES, REFERENCE } from "../reference.ts";
import { TestShop } from "../shop.ts";

for (const name of [...CASES, ...EXPORT_CASES]) {
  Deno.test(`the reference case ${name} gives its answers`, { ignore: !REFERENCE }, async () => {
    using shop = TestShop.from(join(REFERENCE, name));
    await shop.run();
    await assertAnswers(shop, name);
  });
}
