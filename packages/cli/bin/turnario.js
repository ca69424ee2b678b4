#!/usr/bin/env node
import { argv } from 'node:process';

if (argv[2] === 'solve') await import('../dist/head-start.js');
await import('../dist/main.js');
