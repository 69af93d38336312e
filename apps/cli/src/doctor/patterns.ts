import { groupBy } from '@drivers/core/internal';
import { driverFor, gitNameOf, matchesPattern, messageOf, optionsOf, ownNameOf, type Attributes } from '@drivers/git';
import { DRIVERS } from '../formats.js';
import { listSome, type FilesByDriver, type Finding } from './finding.js';

/** Files that an installed driver would take, but that another rule sends elsewhere. `merge=text` and our own drivers are deliberate. */
export function examinePatterns(files: FilesByDriver, named: ReadonlySet<string>, mapped: ReadonlySet<string>): Finding[] {
  const findings: Finding[] = [];
  for (const [attribute, paths] of files) {
    const current = DRIVERS.find(({ name }) => name === ownNameOf(attribute));
    for (const [name, some] of groupBy(paths, (path) => driverFor(DRIVERS, path, undefined)?.name ?? '')) {
      const exempt = current?.patterns.some((pattern) => pattern.startsWith('!') && matchesPattern(pattern.slice(1), some[0]!));
      const shadowed = mapped.has(name) && attribute !== 'text' && !ownNameOf(attribute);
      if (name === '' || !(shadowed || exempt)) continue;
      const rule =
        attribute === '' ? '!merge' : attribute === 'unset' ? '-merge or binary' : attribute === 'set' ? 'merge' : `merge=${attribute}`;
      findings.push({
        problem: `a rule with ${rule} keeps ${listSome(some)} from ${gitNameOf(name)}`,
        fix: 'remove or narrow that rule (in a .gitattributes or .git/info/attributes), or make it merge=text if it is meant',
      });
    }
  }
  if (![...named, ...files.keys()].some(ownNameOf) && mapped.size === 0)
    findings.push({ problem: 'no file goes to a driver', fix: 'merge-drivers install --all' });
  return findings;
}

export function examineOptions(attributes: ReadonlyMap<string, Attributes>): Finding[] {
  const errorIn = (path: string): string => {
    try {
      optionsOf(attributes.get(path)!);
      return '';
    } catch (error) {
      return messageOf(error);
    }
  };
  const byError = [...groupBy(attributes.keys(), errorIn)].filter(([error]) => error !== '');
  return byError.map(([error, paths]) => ({ problem: `for ${listSome(paths)}, ${error}`, fix: 'correct it in .gitattributes' }));
}
