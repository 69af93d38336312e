packages:
  - packages/*
  - apps/*

# The tools of packages/tooling serve the whole workspace.
publicHoistPattern:
  - '@changesets/cli'
  - '@eslint/js'
  - '@types/node'
  - esbuild
  - eslint
  - globals
  - pnpm
  - prettier
  - publint
  - turbo
  - typescript
  - typescript-eslint
  - vitest

# Inside the checkout, so that the packaging tests can build offline without the home folder.
storeDir: .pnpm-store

ignoreScripts: true
