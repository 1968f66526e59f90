select * from read_csv('{{ env_var("PEER_LANDING") }}/*/branches.csv', all_varchar = true, filename = 'file')
