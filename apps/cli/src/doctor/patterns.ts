import { driverFor, gitNameOf, matchesPattern, ownNameOf } from '@drivers/git';
import { DRIVERS } from '../formats.js';
import { groupBy, listSome, type FilesByDriver, type Finding } from './finding.js';

/** Files that an installed driver would take, but that another rule sends elsewhere. `merge=text` and our own drivers are deliberate. */
export function examinePatterns(files: FilesByDriver, named: ReadonlySet<string>, mapped: ReadonlySet<string>): Finding[] {
  const findings: Finding[] = [];
  for (const [attribute, paths] of files) {
    const current = DRIVERS.find(({ name }) => name === ownNameOf(attribute));
    for (const [name, some] of groupBy(paths, (path) => driverFor(DRIVERS, path, undefined)?.name ?? '')) {
      const exempt = current?.patterns.some((pattern) => pattern.startsWith('!') && matchesPattern(pattern.slice(1), some[0]!));
      const shadowed = mapped.has(name) && attribute !== 'text' && !ownNameOf(attribute);
      if (name === '' || !(shadowed || exempt)) continue;
      const rule = attribute === '' ? '!merge' : attribute === 'unset' ? '-merge or binary' : attribute === 'set' ? 'merge' : `merge=${attribute}`;
      findings.push({
        problem: `a rule with ${rule} keeps ${listSome(some)} from ${gitNameOf(name)}`,
        fix: 'remove or narrow that rule (in a .gitattributes or .git/info/attributes), or make it merge=text if it is meant',
      });
    }
  }
  if (![...named, ...files.keys()].some(ownNameOf) && mapped.size === 0) findings.push({ problem: 'no file goes to a driver', fix: 'merge-drivers install --all' });
  return findings;
}
