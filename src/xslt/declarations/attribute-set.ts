/** `xsl:attribute-set`: XSLT 3.0, section 10.2. */
import { didYouMean } from '../../diagnostics/suggest.js';
import { splitTokens } from '../../tree/characters.js';
import { js, statements } from '../../xpath/compiler/code.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { Item } from '../../xpath/values/items.js';
import { NO_INSTRUCTION, type Instruction } from '../compiler/instruction.js';
import { Lexical } from '../compiler/lexical.js';
import { emitAbstract, labelOf, linkRoutine } from '../compiler/routines.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { Declared } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import type { Context } from '../runtime/context.js';
import type { Output } from '../runtime/outputs/output.js';
import type { StyleElement } from '../syntax/style-element.js';

type Body = (context: Context, out: Output, item: Item | null, position: number, size: number) => void;

const USE = 'use-attribute-sets';

interface UsedSet {
  readonly set: AttributeSet;
  /** It is named as `xsl:original`, which no override catches. */
  readonly direct: boolean;
}

function targetOf({ set, direct }: UsedSet): AttributeSet {
  return direct ? set : set.effective;
}

function setsUsedBy(element: StyleElement, lexical: Lexical): UsedSet[] {
  return splitTokens(element.standardAttribute(USE) ?? '').flatMap((token) => {
    const name = element.resolveName(token, USE, 'XTSE0710');
    const original = lexical.original(name, 'attribute-set', element) as AttributeSet | undefined;
    const set = original ?? lexical.package.find('attribute-set', name);
    if (set) return { set, direct: original !== undefined };
    const known = lexical.package.all('attribute-set').map((other) => other.name.lexical);
    const message = `There is no attribute set named "${token}".`;
    lexical.package.compilation.tolerate(() =>
      element.fail('XTSE0710', message, USE, didYouMean(token, known)),
    );
    return [];
  });
}

function applying(used: readonly UsedSet[]): Instruction {
  return {
    emit: ({ context, out, focus }) =>
      statements(used.map((use) => js`${targetOf(use)}.body(${context}, ${out}, ${focus.parameters});`)),
  };
}

/** The effect of an element's `use-attribute-sets`. */
export function compileUsedSets(element: StyleElement, lexical: Lexical): Instruction {
  return element.standardAttribute(USE) === undefined
    ? NO_INSTRUCTION
    : applying(setsUsedBy(element, lexical));
}

export class AttributeSet extends Declared {
  readonly kind = 'attribute-set';
  private parts: readonly Instruction[] = [];
  private used: readonly UsedSet[][] | null = null;
  private linked: Body | null = null;

  constructor(
    private readonly elements: readonly StyleElement[],
    owner: Package,
  ) {
    super(elements[0].declaredName(), elements[elements.length - 1], owner);
    const dissenter = elements.find((element) => element.token('visibility') !== this.declaredVisibility);
    dissenter?.conflict(
      'XTSE0010',
      'Two declarations of an attribute set disagree on visibility.',
      this.element,
    );
    owner.later(() => {
      const lexical = new Lexical(owner, this);
      this.parts = elements.flatMap((element, index) => [
        applying(this.usedByElements[index]),
        compileContent(element, lexical),
      ]);
      this.check();
    });
  }

  /** What each of its declarations uses. Names are looked up once, since a missing one may be a warning. */
  private get usedByElements(): readonly UsedSet[][] {
    return (this.used ??= this.elements.map((element) =>
      setsUsedBy(element, new Lexical(this.package, this)),
    ));
  }

  private get uses(): AttributeSet[] {
    return this.usedByElements.flat().map(targetOf);
  }

  private check(): void {
    const { element, name, uses } = this;
    if (element.boolean('streamable') && uses.some((set) => !set.element.boolean('streamable'))) {
      element.fail('XTSE0730', 'A streamable attribute set can use only streamable ones.', USE);
    }
    const reached = new Set(uses);
    for (const set of reached) {
      if (set === this) {
        element.fail(
          this.original ? 'XTDE0640' : 'XTSE0720',
          `The attribute set "${name.lexical}" uses itself.`,
          USE,
        );
      }
      for (const next of set.uses) reached.add(next);
    }
  }

  get body(): Body {
    return this.linked ?? (this.linked = this.link());
  }

  private link(): Body {
    const { element } = this;
    const focus = new Focus({ kind: 'item' }, 'unknown');
    const options = {
      compilation: this.package.compilation,
      element,
      label: labelOf(element),
      focus,
      writes: true,
    };
    return linkRoutine<Body>(options, (frame) =>
      this.declaredVisibility === 'abstract'
        ? emitAbstract(this)
        : statements(this.parts.map((part) => part.emit(frame))),
    );
  }
}
