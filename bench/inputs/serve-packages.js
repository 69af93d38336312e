// A registry of invented packages on loopback. It serves metadata from memory, so it is faster than a real one.
import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { manifestOf, VERSIONS } from './packages.js';

const server = createServer((request, response) => {
  const name = request.url.slice(1);
  if (!manifestOf(name, VERSIONS[0])) return response.writeHead(404).end();
  const release = (version) => ({
    ...manifestOf(name, version),
    dist: {
      tarball: `http://${request.headers.host}/${name}/-/${name}-${version}.tgz`,
      integrity: `sha512-${createHash('sha512')
        .update(name + version)
        .digest('base64')}`,
    },
  });
  const versions = Object.fromEntries(VERSIONS.map((version) => [version, release(version)]));
  response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'max-age=86400' });
  response.end(JSON.stringify({ name, 'dist-tags': { latest: VERSIONS.at(-1) }, versions }));
});

server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
