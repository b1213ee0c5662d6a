// Runs a statement in DuckDB's add-on for Node, for machines without DuckDB's own command: `node duckdb-addon.js SQL`.
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create()).connect();
await connection.run(process.argv[2]);
