import { testFixtures } from '@drivers/testing';
import { json } from './index.js';

testFixtures(json, new URL('../fixtures', import.meta.url));
