import { byDataset, type PersonalDataOf } from "../../ingest/erasures/personal_data.ts";

export const personalData: PersonalDataOf = byDataset({
  sales_transactions: {
    customer: "customer_id",
    mayBeKnownByPhone: true,
    email: "email",
    name: { parts: ["first_name", "last_name"] },
    // The city and the state stay, since sales are added up by them.
    partly: { shipping_address: "(/[^/]*/[^/]*/)[^/]*$" },
  },
});
