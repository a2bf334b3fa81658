#!/usr/bin/env node
import { main } from "../dist/conformance-command.js";

await main();
