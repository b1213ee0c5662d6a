// Prints the mean, standard deviation and median of each group of a sales file, as DuckDB computes them.
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create()).connect();
const result = await connection.runAndReadAll(
  'SELECT "group", avg(amount), stddev_samp(amount), median(amount) FROM read_csv($1) GROUP BY 1 ORDER BY 1',
  [process.argv[2]],
);
for (const row of result.getRows()) console.log(row.join(','));
