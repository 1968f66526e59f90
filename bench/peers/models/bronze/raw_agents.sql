select * from read_csv('{{ env_var("PEER_LANDING") }}/*/sales_agents.csv', all_varchar = true, filename = 'file')
