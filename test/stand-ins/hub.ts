import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** A model hub on loopback. `contentOf` gives the bytes of a file of the repository, or nothing for a 404. */
export async function hub(contentOf) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const content = contentOf(request.url.replace(/^.*\/resolve\/[0-9a-f]{40}\//, ""));
    response.writeHead(content ? 200 : 404).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const stop = () => new Promise((resolve) => server.close(resolve));
  onTestFinished(stop);
  return { url, requests, stop };
}
