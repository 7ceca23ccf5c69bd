import { Identifier, NOTHING, js, type Code } from '../../xpath/compiler/code.js';
import { typed } from '../../xpath/compiler/compiled.js';
import { FragmentCode } from '../../xpath/compiler/fragments.js';
import { contains, type Expr } from '../../xpath/parser/ast.js';
import { Binding } from '../compiler/bindings.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { LocalVariable } from '../compiler/local-variable.js';
import { StyleText, type StyleElement, type StyleNode } from '../syntax/style-element.js';

/** Whether it holds an instruction that does more than give a result. Called templates are not looked into. */
export function hasEffects(node: StyleNode): boolean {
  if (node instanceof StyleText) return false;
  if (node.kind === '' && node.settings.extensionNamespaces.includes(node.name.uri)) return true;
  return ['message', 'assert', 'result-document'].includes(node.kind) || node.children.some(hasEffects);
}

export function callsImpure(expr: Expr): boolean {
  return contains(expr, (part) => part.is === 'call' && part.callee.impure === true);
}

function isTrivial(expr: Expr): boolean {
  return expr.is === 'literal' || (expr.is === 'sequence' && expr.items.length === 0);
}

/** XSLT 1.0 stylesheets count on the effects of what their variables call. Later ones may not. */
function isDeferrable({ element, select, content }: Binding): boolean {
  if (!select) return content !== null && !element.compatible && !hasEffects(element);
  if (isTrivial(select.expr)) return false;
  return !element.compatible || !callsImpure(select.expr);
}

export function compileLocalVariable(
  element: StyleElement,
  lexical: Lexical,
): { instruction: Instruction; variable: LocalVariable } {
  for (const attribute of ['visibility', 'static']) {
    if (element.has(attribute)) {
      element.fail('XTSE0090', `Only a global variable can have "${attribute}".`, attribute);
    }
  }
  const variable = new LocalVariable(element.declaredName(), lexical.region);
  const binding = new Binding(element, lexical.branch({ binding: variable }));
  variable.deferrable = isDeferrable(binding);
  const emit = (frame: Frame): Code => {
    if (variable.unused) return NOTHING;
    const { setup, value } = binding.evaluate(frame.with());
    const name = new Identifier();
    if (variable.eager && value.code instanceof FragmentCode) {
      frame.routine.variables.set(variable, typed(new FragmentCode(name, value.code.baseUri, true), value));
      return js`${setup} let ${name} = ${value.code.held};`;
    }
    if (variable.eager) {
      frame.routine.variables.set(variable, typed(name, value));
      return js`${setup} const ${name} = ${value.code};`;
    }
    const compute = new Identifier();
    frame.routine.variables.set(variable, typed(js`(${name} !== undefined ? ${name} : ${compute}())`, value));
    return js`let ${name}; const ${compute} = () => { ${setup} return ${name} = ${value.code}; };`;
  };
  return { instruction: { emit }, variable };
}
