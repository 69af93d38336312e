import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  oxc: { include: /\.[cm]?ts$/ },
  resolve: {
    alias: [
      { find: /^@drivers\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@drivers\/([\w-]+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/{src,test}/**/*.test.ts'],
    // Generous, since many tests run git, npm or pnpm. Speed is the benchmark's business.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
