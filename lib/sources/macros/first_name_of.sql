/*
macro: first_name_of(full_name)
about: All but the last word of a name. A single word is the first name.
*/
regex_replace($full_name, '\s+\S+$', '')
