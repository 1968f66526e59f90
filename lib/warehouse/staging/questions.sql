/*
name: staging.questions
grain: One row per doubt about what a file means, and currency.
columns:
  source text: The source.
  feed text: Its feed; null for a source without feeds.
  file text: The file that raises the doubt, below the landing folder.
  question text: What is in doubt, how it was read, and how to answer either way.
  amount_at_stake money: By how much the figures could be wrong. It is never negative.
  currency text: The currency of that amount.
  setting text: The setting that ends the doubt, such as orders.statuses.
*/
