/*
macro: private_key_of(id, scope...)
about: >-
  The key of a person, as personal_key_of gives it. In a scope that is known to use mailboxes or phone
  numbers as ids, every id but a serial one is hashed.
*/
case
  -- Most shops have no such scope, and counting first spares their rows the other tests.
  when (select count(*) from silver.personal_id_scopes) > 0 and contains(
    (select '/' || coalesce(sorted_list(scope, '/'), '') || '/' from silver.personal_id_scopes),
    '/' || key_of($scope) || '/'
  ) and not is_serial_id($id) then key_of($scope, 'hash') || ':' || md5($id)
  else personal_key_of($scope, $id)
end
