packages:
  - packages/*
  - examples/*
  - bench
  - docs

# Lets any script run in a fresh clone, with no install step before it.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild
