peer:
  target: bench
  outputs:
    bench:
      type: duckdb
      path: "{{ env_var('PEER_OUT') }}/peer.duckdb"
      threads: 2
