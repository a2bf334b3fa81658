packages:
  - packages/*
  - examples/*
  - bench
  - compatibility
  - docs
  - integrations
  - integrations/react-18

# Lets any script run in a fresh clone, with no install step before it.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild

# Jest's watch mode has it, and it comes prebuilt.
ignoredBuiltDependencies:
  - "@parcel/watcher"
