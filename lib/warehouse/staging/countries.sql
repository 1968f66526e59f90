/*
name: staging.countries
grain: One row or more per country that a source names.
columns:
  country text: The country, in any spelling.
  continent text: Its continent, if the source says.
*/
