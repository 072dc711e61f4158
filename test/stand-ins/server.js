import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { buffer } from "node:stream/consumers";

/** A server on a free loopback port. `answer` gives `{status, headers, body}`, or takes the response over. */
export async function serve(answer, tls = undefined) {
  const server = (tls ? createSecureServer : createServer)(
    { ...tls },
    async (incoming, response) => {
      const request = {
        method: incoming.method,
        url: new URL(incoming.url, url),
        headers: incoming.headers,
        bytes: await buffer(incoming),
      };
      try {
        const reply = await answer(request, response);
        if (reply) response.writeHead(reply.status ?? 200, reply.headers).end(reply.body);
      } catch (error) {
        response.writeHead(500).end(`The stand-in broke: ${error.stack}`);
      }
    },
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http${tls ? "s" : ""}://127.0.0.1:${server.address().port}`;
  return {
    url,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
