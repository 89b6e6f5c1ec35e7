import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf, UserError } from "../errors.ts";

export interface Address {
  host: string;
  port: number;
}

export interface HttpServer extends Address {
  close(): Promise<void>;
}

/** Handlers by method and path, such as `POST /slack/events`. */
export type Routes = Map<string, RequestListener>;

const IDLE_CHECK_MS = 50;

/** Starts the bot's one HTTP listener. */
export async function listen({ host, port }: Address, routes: Routes): Promise<HttpServer> {
  const server = createServer((request, response) => {
    const handle = routes.get(`${request.method} ${request.url?.split("?")[0]}`);
    if (handle) handle(request, response);
    else response.writeHead(404).end();
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new UserError(`Cannot listen on ${host}:${port} (${messageOf(error)}). Set HOST and PORT to a free address.`);
  }
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      // A keep-alive connection would block `server.close` even after its request has finished.
      const closer = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS).unref();
      server.close(() => resolve(clearInterval(closer)));
    });
  return { host, port: (server.address() as AddressInfo).port, close };
}
