"""Bronze, silver and gold on PySpark, on all local cores, with the dbt project's models and tests."""
import os
import re
from graphlib import TopologicalSorter
from pathlib import Path

import yaml
from pyspark.sql import SparkSession, functions as F

LANDING, OUT = os.environ["PEER_LANDING"], os.environ["PEER_OUT"]
MODELS = Path(__file__).parent / "models"
REF = re.compile(r"\{\{ ref\('(\w+)'\) \}\}")
VIEW = "{{ config(materialized = 'view') }}"

spark = (
    SparkSession.builder.master("local[*]")
    .config("spark.driver.memory", "8g")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.driver.bindAddress", "127.0.0.1")
    .config("spark.local.dir", f"{OUT}/spill")
    .config("spark.sql.shuffle.partitions", 4 * os.cpu_count())
    .config("spark.ui.enabled", False)
    .getOrCreate()
)


def save(name, frame):
    frame.write.parquet(f"{OUT}/{name}")
    spark.read.schema(frame.schema).parquet(f"{OUT}/{name}").createTempView(name)


def landed(name, schema=None):
    rows = spark.read.csv(f"{LANDING}/*/{name}.csv", header=True, schema=schema)
    position = F.struct(F.col("_metadata.file_block_start"), F.monotonically_increasing_id())
    return rows.select("*", F.col("_metadata.file_path").alias("file"), position.alias("position"))


save("raw_branches", landed("branches"))
save("raw_agents", landed("sales_agents"))
headers = spark.read.csv(f"{LANDING}/*/sales_transactions.csv", header=True).columns
save("raw_sales", landed("sales_transactions", ", ".join(f"{name} string" for name in [*headers, "extra"])))

queries = {path.stem: path.read_text() for layer in ("silver", "gold") for path in (MODELS / layer).glob("*.sql")}
for name in TopologicalSorter({name: REF.findall(query) for name, query in queries.items()}).static_order():
    if name in queries:
        frame = spark.sql(REF.sub(r"\1", queries[name]).replace(VIEW, ""))
        frame.createTempView(name) if VIEW in queries[name] else save(name, frame)

for model in yaml.safe_load((MODELS / "tests.yml").read_text())["models"]:
    for column in model["columns"]:
        values, test = spark.table(model["name"]).select(column["name"]), column["data_tests"][0]
        if test == "unique":
            offenders = values.groupBy(column["name"]).count().where("count > 1")
        else:
            dimension = spark.table(test["relationships"]["arguments"]["to"].split("'")[1])
            offenders = values.join(dimension, column["name"], "anti")
        assert offenders.isEmpty(), f"{model['name']}.{column['name']} fails {test}"
