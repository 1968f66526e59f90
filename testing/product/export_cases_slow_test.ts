import { EXPORT_CASES, testCase } from "../reference.ts";

for (const name of EXPORT_CASES) testCase(name);
