import { call, js, type Code } from '../../xpath/compiler/code.js';
import { asArray, type Compiled } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitLoop } from '../compiler/loops.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { compileSortKeys, emitSorted } from '../compiler/sort-keys.js';
import { emitMatcher } from '../patterns/emit.js';
import {
  groupAdjacent,
  groupBy,
  groupByPattern,
  groupContext,
  groupingComparer,
} from '../runtime/grouping.js';
import type { StyleElement } from '../syntax/style-element.js';

const METHODS = ['group-by', 'group-adjacent', 'group-starting-with', 'group-ending-with'];

/** Emits an array of groups. */
type Grouping = (population: Compiled, frame: Frame) => Code;

function compileGrouping(element: StyleElement, lexical: Lexical): Grouping {
  const [method, second] = METHODS.filter((name) => element.has(name));
  if (!method || second) {
    element.fail('XTSE1080', `xsl:for-each-group needs just one of ${METHODS.join(', ')}.`);
  }
  if (method.endsWith('-with')) {
    const misplaced = ['collation', 'composite'].find((name) => element.has(name));
    if (misplaced) element.fail('XTSE1090', `${misplaced} cannot go with ${method}.`, misplaced);
    const pattern = lexical.pattern(element, method);
    const ending = method === 'group-ending-with';
    return (population, frame) =>
      call(
        groupByPattern,
        asArray(population),
        emitMatcher(pattern, frame, population.kind === 'node'),
        ending,
      );
  }
  const key = lexical.expression(element, method);
  const collation = lexical.valueTemplate(element, 'collation');
  return (population, frame) => {
    const focus = new Focus(population);
    return call(
      method === 'group-by' ? groupBy : groupAdjacent,
      asArray(population),
      js`(${focus.parameters}) => ${frame.with({ focus }).sequence(key)}`,
      call(groupingComparer, frame.context, key.site, frame.optionalString(collation)),
      element.boolean('composite') ?? false,
    );
  };
}

export function compileForEachGroup(element: StyleElement, lexical: Lexical): Instruction {
  const select = lexical.expression(element, 'select');
  const grouping = compileGrouping(element, lexical.branch());
  const [sorts, rest] = element.splitLeading('sort');
  const keys = compileSortKeys(sorts, lexical);
  const content = compileContent(element, lexical.branch(), rest);
  return {
    emit(frame) {
      const population = frame.items(select);
      const groups = {
        type: population,
        item: (group: Code) => js`${group}.group[0]`,
        context: (group: Code, outer: Code) => call(groupContext, outer, group),
      };
      const entries = emitSorted(grouping(population, frame), keys, groups, frame);
      return emitLoop(frame, { ...groups, entries }, (inner) => content.emit(inner));
    },
  };
}
