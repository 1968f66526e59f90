import { CASES, testCase } from "../reference.ts";

for (const name of CASES) testCase(name);
