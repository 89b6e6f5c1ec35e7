import { type Dialect, PostgresDialect } from "kysely";
import pg from "pg";

const CONNECT_TIMEOUT_MS = 3000;
/** This timeout ends the wait for a server that has vanished. It is longer than a large import holds the write lock. */
const QUERY_TIMEOUT_MS = 60_000;

export function postgresDialect(url: string): Dialect {
  const types = new pg.TypeOverrides();
  // Our big integers are times and counts, which a double holds exactly.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: QUERY_TIMEOUT_MS,
    // A replica that froze in a transaction must not keep the others from writing.
    idle_in_transaction_session_timeout: QUERY_TIMEOUT_MS,
    // Otherwise a connection to a server that vanished during a query would hold its place in the pool for ever.
    keepAlive: true,
    keepAliveInitialDelayMillis: QUERY_TIMEOUT_MS,
    types,
  });
  // A connection that drops between queries emits an error, which would end the process. The next query reports it.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  return new PostgresDialect({ pool });
}
