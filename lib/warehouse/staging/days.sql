/*
name: staging.days
grain: One row or more per local day, besides those of sales, that gold.dim_date must reach.
columns:
  day date: The day.
*/
