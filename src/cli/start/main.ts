#!/usr/bin/env node
import { loadBundle } from './cached-bundle';

loadBundle().bundle.main(process.argv.slice(2));
