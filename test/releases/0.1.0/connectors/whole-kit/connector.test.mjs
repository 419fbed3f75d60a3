import { test } from 'node:test';
import { conformance } from 'pensionfeed/conformance';

conformance('example', test);
