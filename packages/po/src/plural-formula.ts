type Formula = (n: number) => number;

/** C's binary operators, from the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, (a: number, b: number) => number | boolean>>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];

/** Several times the longest formula of any language, and few enough to recurse on. */
const MAX_TOKENS = 500;

/** Reads the C expression after `plural=`. `undefined` if it is not one. */
export function readFormula(source: string): Formula | undefined {
  const tokens = (source.match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? []).reverse();
  if (tokens.length > MAX_TOKENS) return undefined;
  let sound = true;
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() === token;

  function operand(): Formula {
    if (take('n')) return (n) => n;
    if (take('!')) {
      const inner = operand();
      return (n) => Number(inner(n) === 0);
    }
    if (take('(')) {
      const inner = conditional();
      sound &&= take(')');
      return inner;
    }
    const value = Number(tokens.pop());
    sound &&= !Number.isNaN(value);
    return () => value;
  }

  function binary(level: number): Formula {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let formula = binary(level + 1);
    while (Object.hasOwn(operators, tokens.at(-1) ?? '')) {
      const [left, apply, right] = [formula, operators[tokens.pop()!]!, binary(level + 1)];
      formula = (n) => Number(apply(left(n), right(n)));
    }
    return formula;
  }

  function conditional(): Formula {
    const test = binary(0);
    if (!take('?')) return test;
    const then = conditional();
    sound &&= take(':');
    const otherwise = conditional();
    return (n) => (test(n) === 0 ? otherwise(n) : then(n));
  }

  const formula = conditional();
  return sound && tokens.length === 0 ? formula : undefined;
}
