// Runs a query on a CSV file, which it calls `sales`, and writes the result as CSV: `node duckdb.js QUERY FILE OUTPUT`.
import { DuckDBInstance } from '@duckdb/node-api';

const [query, file, output] = process.argv.slice(2);
const text = (value) => `'${value.replaceAll("'", "''")}'`;
const connection = await (await DuckDBInstance.create()).connect();
await connection.run(
  `COPY (${query.replace('sales', () => `read_csv(${text(file)})`)}) TO ${text(output)} (FORMAT csv)`,
);
