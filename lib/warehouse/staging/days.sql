/*
name: staging.days
grain: One row or more per local day, besides those of sales and charges, that gold.dim_date must reach.
columns:
  day date: The day.
*/
