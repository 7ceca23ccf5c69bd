/** Applying template rules, and the built-in ones: XSLT 3.0, section 6. */
import { warning } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import { attributesOf, locationOf } from '../../tree/accessors.js';
import { ATTRIBUTE, DOCUMENT, ELEMENT, TEXT, XdmNode } from '../../tree/node.js';
import { XdmArray, flatten } from '../../xpath/values/array.js';
import { itemToString } from '../../xpath/values/atomize.js';
import { describeValue } from '../../xpath/values/describe.js';
import { isAtomic, type Item } from '../../xpath/values/items.js';
import type { Mode } from '../declarations/mode.js';
import type { Rule } from '../patterns/rule.js';
import type { Context, ParameterList } from './context.js';
import type { Output } from './outputs/output.js';
import { settle, type Pending } from './stack.js';

function applyRule(
  rule: Rule | null,
  context: Context,
  out: Output,
  item: Item,
  position: number,
  size: number,
  mode: Mode,
  parameters: ParameterList,
): Pending {
  if (rule === null) return applyBuiltIn(context, out, item, mode, parameters);
  return rule.template.body(context.withRule(mode, rule), out, item, position, size, parameters);
}

/** The last item's rule is in tail position. */
export function applyTemplates(
  context: Context,
  out: Output,
  items: readonly Item[],
  mode: Mode,
  parameters: ParameterList,
): Pending {
  let pending: Pending;
  for (let index = 0; index < items.length; index++) {
    settle(context.environment, pending);
    const rule = mode.findRule(context, items[index]);
    pending = applyRule(rule, context, out, items[index], index + 1, items.length, mode, parameters);
  }
  return pending;
}

export function applyToChildren(
  context: Context,
  out: Output,
  parent: XdmNode,
  mode: Mode,
  parameters: ParameterList,
): Pending {
  // The children are counted only once a template may ask for last().
  let size = 0;
  let pending: Pending;
  for (let child = parent.firstChild, position = 1; child !== null; child = child.nextSibling, position++) {
    settle(context.environment, pending);
    pending = undefined;
    const rule = mode.findRule(context, child);
    if (rule === null) {
      pending = applyBuiltIn(context, out, child, mode, parameters);
    } else if (!rule.template.isEmpty) {
      if (size === 0) size = position + followingSiblings(child);
      pending = rule.template.body(context.withRule(mode, rule), out, child, position, size, parameters);
    }
  }
  return pending;
}

function followingSiblings(node: XdmNode): number {
  let count = 0;
  for (let next = node.nextSibling; next !== null; next = next.nextSibling) count++;
  return count;
}

export function requireContextNode(item: Item | null): XdmNode {
  if (item instanceof XdmNode) return item;
  const message = `xsl:apply-templates without select needs a context node, not ${describeValue(item)}.`;
  return fail(item === null ? 'XPDY0002' : 'XTTE0510', message);
}

/** `xsl:next-match`, or `xsl:apply-imports` if `imported` is set. */
export function applyOverridden(
  context: Context,
  out: Output,
  item: Item | null,
  position: number,
  size: number,
  imported: boolean,
  parameters: ParameterList,
): Pending {
  const { rule: current, mode } = context;
  if (current === null || mode === null || item === null) {
    const instruction = imported ? 'xsl:apply-imports' : 'xsl:next-match';
    fail('XTDE0560', `${instruction} has no current template rule here.`, {
      remedy: 'It cannot be used inside xsl:for-each, a function or a global variable.',
    });
  }
  const eligible = (rule: Rule): boolean => (imported ? current.imports(rule) : current.precedes(rule));
  const rule = mode.findRule(context, item, eligible);
  return applyRule(rule, context, out, item, position, size, mode, parameters);
}

function applyBuiltIn(
  context: Context,
  out: Output,
  item: Item,
  mode: Mode,
  parameters: ParameterList,
): Pending {
  if (mode.warnsOnNoMatch || mode.onNoMatch === 'fail') reportNoMatch(context, item, mode);
  if (mode.onNoMatch !== 'text-only-copy' || !(item instanceof XdmNode)) {
    return applyOtherBuiltIn(context, out, item, mode, parameters);
  }
  const { kind } = item;
  if (kind <= ELEMENT) return applyToChildren(context, out, item, mode, parameters);
  if (kind === TEXT) out.copyText(item);
  else if (kind === ATTRIBUTE) out.text(item.value);
  return undefined;
}

/** Apart from the usual case, so that V8 can inline that. */
function applyOtherBuiltIn(
  context: Context,
  out: Output,
  item: Item,
  mode: Mode,
  parameters: ParameterList,
): Pending {
  const { onNoMatch } = mode;
  if (onNoMatch === 'deep-copy') {
    if (item instanceof XdmNode) out.copy(item, true);
    else out.append(item);
    return undefined;
  }
  if (!(item instanceof XdmNode)) return applyBuiltInToValue(context, out, item, mode, parameters);
  if (onNoMatch === 'deep-skip' && item.kind !== DOCUMENT) return undefined;
  const copies = onNoMatch === 'shallow-copy';
  if (copies && !out.startCopy(item, true, true)) return undefined;
  const { environment } = context;
  if (item.firstAttribute !== null) {
    settle(environment, applyTemplates(context, out, attributesOf(item), mode, parameters));
  }
  settle(environment, applyToChildren(context, out, item, mode, parameters));
  if (copies) out.endCopy(item);
  return undefined;
}

function applyBuiltInToValue(
  context: Context,
  out: Output,
  item: Item,
  mode: Mode,
  parameters: ParameterList,
): Pending {
  const { onNoMatch } = mode;
  if (onNoMatch === 'shallow-copy') {
    out.append(item);
  } else if (item instanceof XdmArray && onNoMatch !== 'deep-skip') {
    return applyTemplates(context, out, flatten(item), mode, parameters);
  } else if (onNoMatch === 'text-only-copy' && isAtomic(item)) {
    out.text(itemToString(item));
  }
  return undefined;
}

function reportNoMatch(context: Context, item: Item, mode: Mode): void {
  const message = `No template rule of ${mode.description} matches ${describeValue(item)}.`;
  const source = item instanceof XdmNode ? locationOf(item) : undefined;
  if (mode.onNoMatch === 'fail') fail('XTDE0555', message, { source });
  context.environment.report(warning('XTDE0555', message, { location: mode.element.location, source }));
}
