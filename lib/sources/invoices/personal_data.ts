import { byDataset, type PersonalDataOf } from "../../ingest/erasures/personal_data.ts";

export const personalData: PersonalDataOf = byDataset({
  logs: { customer: "customer_id", mayBeKnownByPhone: true },
});
