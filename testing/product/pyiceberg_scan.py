"""Reads a Tillhouse lake with PyIceberg alone, and prints what it finds as JSON.

Usage: pyiceberg_scan.py CATALOG_DB [FILTER ON gold.fact_sales]...
"""

import json
import sys

import pyarrow.compute as pc
from pyiceberg.catalog.sql import SqlCatalog


def totals(scan):
    sales = scan.to_arrow()
    return {
        "files": len(scan.plan_files()),
        "lines": sales.num_rows,
        "units": pc.sum(sales["quantity"]).as_py(),
        "net": str(pc.sum(sales["net_amount"]).as_py()),
    }


database, *filters = sys.argv[1:]
catalog = SqlCatalog("tillhouse", uri=f"sqlite:///{database}")
tables = {
    ".".join(name): catalog.load_table(name)
    for namespace in catalog.list_namespaces()
    for name in catalog.list_tables(namespace)
}
fact = tables["gold.fact_sales"]
json.dump(
    {
        "rows": {name: table.scan().to_arrow().num_rows for name, table in tables.items()},
        "operations": [snapshot.summary.operation.value for snapshot in fact.snapshots()],
        "whole": totals(fact.scan()),
        "filtered": [totals(fact.scan(row_filter=one)) for one in filters],
    },
    sys.stdout,
)
