/*
macro: audit_key_of(delivery, is_valid, is_email_valid)
about: The key in gold.dim_audit of a sale's file and verdict.
*/
$delivery
  || case when $is_valid then ':valid' else ':warned' end
  || case when $is_email_valid then ':email' when not $is_email_valid then ':bad_email' else '' end
