import type * as t from '@babel/types';
import { boundBy, isCall, isFunctionValue, namesOf, nodesIn } from '../source/syntax.js';
import { ClassOutline, type MethodOutline } from './class-outline.js';
import { fieldOutlinesOf, type Origin } from './fields.js';
import { usesIn } from './uses.js';

/** The methods that `new` calls on what it was given, also through the class's own methods: none is guarded yet. */
export function constructorCallsOf(outline: ClassOutline): Origin[] {
  const fields = fieldOutlinesOf(outline);
  const followed = new Set<t.Node>();

  function throughFields(method: MethodOutline): Origin[] {
    if (!method.code || followed.has(method.code)) return [];
    followed.add(method.code);
    return usesIn(method, outline).flatMap(({ root, keys: [first = '', ...keys], how, above }) => {
      if (root !== 'instance' || (how !== 'called' && how !== 'awaited')) return [];
      const start = first.startsWith('#') ? method.owner : (above?.base ?? outline);
      if (keys.length === 0) {
        return start instanceof ClassOutline ? start.find(first, false).flatMap(throughFields) : [];
      }
      const from = fields.get(first)?.from;
      return from ? [{ index: from.index, keys: [...from.keys, ...keys] }] : [];
    });
  }

  const constructors = outline.chain.flatMap((owner) =>
    owner.constructors.flatMap((code) => (code.type === 'ClassMethod' ? [{ owner, code }] : [])),
  );
  const facts = {
    name: 'constructor',
    isSymbol: false,
    role: 'method',
    isStatic: false,
    isHidden: false,
    isAsync: false,
  } as const;
  const calls = [
    ...(constructors[0] ? onParameters(constructors[0].code) : []),
    ...constructors.flatMap(({ owner, code }) => throughFields({ ...facts, owner, code, signature: code })),
  ];
  return calls.filter(
    ({ keys }) => keys.length > 0 && !keys.some((key) => key in Function.prototype || key.startsWith('#')),
  );
}

function onParameters({ params, body }: t.ClassMethod): Origin[] {
  const bound = params.flatMap((parameter, index) =>
    boundBy(parameter).map(([name, keys]) => ({ name, index, keys: keys as string[] })),
  );
  return nodesIn(body, (inner) => !isFunctionValue(inner)).flatMap((node) => {
    const [first, ...rest] = (isCall(node) && namesOf(node.callee)) || [];
    return bound.flatMap(({ name, index, keys }) =>
      name === first && !keys.includes(undefined!) ? [{ index, keys: [...keys, ...rest] }] : [],
    );
  });
}
