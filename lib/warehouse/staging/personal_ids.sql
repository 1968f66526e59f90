/*
name: staging.personal_ids
grain: One row per sign that a source knows a person by their mailbox or their phone number.
columns:
  scope text: What the keys of such persons start with, such as retail or orders:uk.
*/
