import { date, text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id } from "../../model/contract/spec.ts";

export const branches = contract({
  source: "retail",
  dataset: "branches",
  files: /branch/i,
  name: "silver.retail_branches",
  grain: "One row per branch, as last delivered.",
  key: ["branch_id"],
  inputs: {
    branch_id: id("The branch's number.", { required: true }),
    location: text("Its city.", { required: "header" }),
    establish_date: date("When it opened.", { headers: ["established date", "established"], lenient: true }),
    class: text("Its class."),
  },
});
