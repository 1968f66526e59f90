# The retail source as a dbt project. spark_peer.py runs the same models and tests on PySpark.
name: peer
version: "1.0.0"
profile: peer
flags:
  send_anonymous_usage_stats: false
models:
  peer:
    +materialized: table
