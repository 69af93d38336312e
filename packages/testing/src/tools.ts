/** Whether to run the tests that need an outside tool. A contributor may lack it; CI may not. */
export function needsTool(name: string, present: boolean): boolean {
  if (!present && process.env.CI === 'true') throw new Error(`${name} is missing; .ci/run installs it`);
  if (!present) console.warn(`Skipping the tests that need ${name}, which is not installed.`);
  return present;
}
