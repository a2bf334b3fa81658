#!/usr/bin/env node
import { main } from "../dist/adapter-command.js";

await main();
