/*
macro: last_name_of(full_name)
about: The last word of a name that has several.
*/
nullif(regexp_extract($full_name, '\s(\S+)$', 1), '')
