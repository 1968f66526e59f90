/*
macro: is_from_address(name, email)
about: >-
  Whether a name is a contact detail, or is what stands before the @ of this address, as the user name
  jane.doe1984 is. A plain word there may well be a real name, but no name has seven digits in a row.
*/
case
  -- Most names are only words, and then one pattern tells.
  when not matches($name, '[@._+0-9]') then false
  else is_contact_detail($name)
    or matches($name, '[0-9]{7}')
    or (matches($name, '[._+0-9]') and lower($name) = split_part(lower(coalesce($email, '')), '@', 1))
end
