/*
name: staging.assumed_currencies
grain: One row per file with amounts whose currency neither it nor a setting names.
columns:
  source text: Its source, which has a setting called currency.
  delivery text: The file's delivery.
  currency text: The currency that is assumed.
  amount_at_stake money: The file's sales in it.
  settings_to_name text: The settings that can end the doubt, as the question words them.
*/
