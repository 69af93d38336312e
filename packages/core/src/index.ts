export { InputError, ParseError } from './errors.js';
export type { CheckContext, Codec, Draft, EntryPath, FileContext, Format, MergeContext, MergeOptions, Note } from './format.js';
export { merge, type MergeResult, type MergeSettings } from './merge.js';
export type { Markers } from './text/markers.js';
export { sideToTake, type Side, type Sides, type Three } from './three.js';
