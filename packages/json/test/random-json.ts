const KEYS = ['alpha', 'beta', 'gamma', 'delta', 'name', 'id', '10', '2', 'a b', 'é', 'x/y', 'omega'];
const isMap = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

export function randomValue(random, depth = 3) {
  const kind = random.below(depth > 0 ? 7 : 4);
  if (kind === 0) return random.below(5);
  if (kind === 1) return random.pick([true, false, null]);
  if (kind <= 3) return random.pick(['a', 'b', 'c', 'd', '// no comment', 'q"uote', '{[', '--flag', `w${random.below(99)}`]);
  if (kind === 4) return Array.from({ length: random.below(5) }, () => randomValue(random, random.pick([0, 0, depth - 1])));
  return randomMap(random, depth - 1);
}

export function randomMap(random, depth = 3, size = random.below(5)) {
  return Object.fromEntries(
    random
      .shuffle(KEYS)
      .slice(0, size)
      .map((key) => [key, randomValue(random, depth)]),
  );
}

export function edit(random, value) {
  if (Array.isArray(value)) {
    const at = random.below(value.length + 1);
    if (random.chance(0.1)) return random.shuffle(value);
    if (at === value.length || random.chance(0.4)) return value.toSpliced(at, 0, randomValue(random, 1));
    return random.chance(0.5) ? value.toSpliced(at, 1) : value.with(at, edit(random, value[at]));
  }
  if (!isMap(value)) return randomValue(random, 1);
  const entries = Object.entries(value);
  const at = random.below(entries.length + 1);
  if (random.chance(0.1)) return Object.fromEntries(random.shuffle(entries));
  if (at === entries.length || random.chance(0.25))
    return Object.fromEntries(entries.toSpliced(at, 0, [random.pick(KEYS), randomValue(random, 1)]));
  if (random.chance(0.1)) return Object.fromEntries(entries.with(at, [random.pick(KEYS), entries[at][1]]));
  return Object.fromEntries(
    random.chance(0.25) ? entries.toSpliced(at, 1) : entries.with(at, [entries[at][0], edit(random, entries[at][1])]),
  );
}

export function randomStyle(random, comments) {
  return {
    unit: random.pick(['  ', '  ', '    ', '\t', '']),
    lineEnd: random.pick(['\n', '\n', '\r\n']),
    finalNewline: random.chance(0.8),
    inlineBelow: random.pick([0, 12, 40]),
    trailingComma: comments && random.chance(0.3),
    comments: comments ? random.pick([0, 3, 5]) : 0,
  };
}

/** Comments follow from an entry's content, so they change when it does. */
export function print(root, { unit, lineEnd, finalNewline, inlineBelow, trailingComma, comments }) {
  const write = (value, indent) => {
    const compact = JSON.stringify(value);
    if (unit === '' || typeof value !== 'object' || value === null || compact.length === 2) return compact;
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    const members = Object.entries(value).map(([key, member]) => ({
      text: (open === '{' ? `${JSON.stringify(key)}: ` : '') + write(member, indent + unit),
      above: comments && open === '{' && key.length % comments === 1 ? `${indent}${unit}// about ${key}\n` : '',
      beside: comments && typeof member === 'number' && member % 2 ? ` /* is ${member} */` : '',
    }));
    if (compact.length < inlineBelow) return open + members.map(({ text }) => text).join(', ') + close;
    const comma = (index) => (trailingComma || index < members.length - 1 ? ',' : '');
    return `${open}\n${members.map(({ text, above, beside }, index) => `${above}${indent}${unit}${text}${comma(index)}${beside}\n`).join('')}${indent}${close}`;
  };
  return (write(root, '') + (finalNewline ? '\n' : '')).replaceAll('\n', lineEnd);
}
