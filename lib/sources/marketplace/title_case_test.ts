import assert from "node:assert/strict";
import { applySteps } from "../../../testing/evaluate.ts";
import { titleCase } from "./title_case.ts";

Deno.test("title case leaves abbreviations and brand spellings whole", async () => {
  const expected = {
    "wireless  MOUSE": "Wireless Mouse",
    "RED MUG": "Red Mug",
    "USB-C cable": "USB-C Cable",
    "usb-c CABLE": "USB-C Cable",
    "iPhone 15 case": "iPhone 15 Case",
    "eBook reader 4K": "eBook Reader 4K",
    "JBL speaker EU plug": "JBL Speaker EU Plug",
    "men's t-shirt (blue/white)": "Men's T-Shirt (Blue/White)",
    "éclair * tin": "Éclair * Tin",
  };
  assert.deepEqual(await applySteps([titleCase], Object.keys(expected)), expected);
});
