/*
name: staging.notes
grain: One row per thing that the user should be told at the end of a run.
columns:
  note text: One or two sentences.
*/
