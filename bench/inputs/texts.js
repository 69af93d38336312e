// Each generator returns a base and two edits that plain git cannot merge. `scale` multiplies the size and the edits.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;
const versions = (make) => ({ base: make(0), ours: make(1), theirs: make(2) });

/** A side edits every `period`th entry, next to the other side's. */
const edits = (side, index, period) => side > 0 && index % period === side;

export function packageJson(scale) {
  const section = (prefix, side) =>
    Object.fromEntries(
      times(30 * scale, (index) => [
        `${prefix}-${`${index}`.padStart(3, '0')}`,
        `^${index % 9}.${index % 15 === 0 ? side : Number(edits(side, index, 10))}.0`,
      ]),
    );
  const scripts = Object.fromEntries(times(12 * scale, (index) => [`task:${index}`, `node scripts/task.js --step ${index}`]));
  return versions((side) =>
    pretty({ name: 'shop', version: '1.0.0', scripts, dependencies: section('library', side), devDependencies: section('tool', side) }),
  );
}

export function largeJson(scale) {
  const record = (side, index) => ({
    title: `Product ${index}${edits(side, index, 100) ? ` (edit ${side})` : ''}`,
    price: index % 97,
    stock: index % 500 === 0 && side === 1 ? 0 : 5,
    tags: ['new', `group-${index % 40}`, ...(index % 500 === 0 && side === 2 ? ['sale'] : [])],
    size: { width: index % 31, height: index % 17 },
  });
  return versions((side) =>
    pretty({
      products: Object.fromEntries(times(4400 * scale, (index) => [`sku-${index}`, record(side, index)])),
      [`revision${side}`]: side,
    }),
  );
}

export function versionCatalog(scale) {
  return versions((side) =>
    [
      '[versions]',
      ...times(60 * scale, (index) => `lib${index} = "${index % 9}.${index % 30 === 0 ? side : Number(edits(side, index, 10))}.0"`),
      '\n[libraries]',
      ...times(
        90 * scale,
        (index) => `module${index} = { module = "org.example:module${index}", version.ref = "lib${index % (60 * scale)}" }`,
      ),
      '',
    ].join('\n'),
  );
}

/** With `renumbered`, each side has also extracted the messages again, which changes every reference. */
export function catalog(scale, renumbered = false) {
  const header = (side) =>
    `msgid ""\nmsgstr ""\n"Project-Id-Version: shop\\n"\n"PO-Revision-Date: 2026-01-0${side + 1} 12:00+0000\\n"\n` +
    '"Content-Type: text/plain; charset=UTF-8\\n"\n"Plural-Forms: nplurals=2; plural=n != 1;\\n"\n';
  const entry = (side, index) =>
    `#: src/page${index % 50}.js:${index + (renumbered ? side : 0)}\nmsgid "Message ${index}, with a few more words for its length"\n` +
    `msgstr "Nachricht ${index}, ${edits(side, index, 40) ? `geändert von ${side}` : 'mit ein paar Wörtern mehr'} für die Länge"\n`;
  return versions((side) => [header(side), ...times(2000 * scale, (index) => entry(side, index))].join('\n'));
}
