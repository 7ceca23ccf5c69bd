import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { fail } from '../../diagnostics/error.js';
import { TreeBuilder } from '../../tree/builder.js';
import type { XdmNode } from '../../tree/node.js';
import { DataTreeWriter, type DataType, type Position } from './data-tree.js';

/** Aliases of aliases grow exponentially, as entities do. */
const MAX_ALIASED_VALUES = 500_000;

const NO_BREAK_SPACE = '\u00a0';

const REMEDIES: Partial<Record<Yaml.ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'If a value holds ": ", put it in quotes.',
  BAD_SCALAR_START: 'Put the value in quotes.',
  TAB_AS_INDENT: 'Indent with spaces.',
  MULTIPLE_DOCS: 'Keep one document in each file.',
};

/** Pure cache. */
let library: typeof Yaml | undefined;

class YamlReader {
  private readonly yaml = (library ??= createRequire(import.meta.url)('yaml') as typeof Yaml);
  private readonly lines = new this.yaml.LineCounter();
  private readonly document: Yaml.Document.Parsed;
  private targets: Map<Yaml.Alias, unknown> | undefined;
  private readonly expanding = new Set<unknown>();
  private aliasedValues = 0;

  constructor(
    text: string,
    private readonly uri: string,
    private readonly linesBefore: number,
    private readonly writer: DataTreeWriter,
  ) {
    // The library's own check of keys compares each with all before it.
    const options = { lineCounter: this.lines, prettyErrors: false, uniqueKeys: false };
    this.document = this.yaml.parseDocument(text, options);
    if (text.includes(NO_BREAK_SPACE)) this.checkSpaces(text);
    const [error] = this.document.errors;
    if (error) this.refuse(error.message, this.positionAt(error.pos[0]), REMEDIES[error.code]);
  }

  write(name: string): void {
    this.value(name, this.document.contents);
  }

  /** To YAML a no-break space is a letter, so `title: Tea` with one would quietly be a string and not a key. */
  private checkSpaces(text: string): void {
    const misplaced = /(?<=(?:^|\n)[ -]*)(?:[\w-]+:|-)?\u00a0/y;
    this.yaml.visit(this.document, {
      Scalar: (_, { type, range }) => {
        misplaced.lastIndex = range![0];
        if (type !== 'PLAIN' || !misplaced.test(text)) return;
        const remedy = 'Type an ordinary space there, or put the text in quotes.';
        this.refuse('this is a no-break space', this.positionAt(misplaced.lastIndex - 1), remedy);
      },
    });
  }

  private refuse(problem: string, position: Position, remedy?: string): never {
    fail('malformed-yaml', `Malformed YAML: ${problem}.`, {
      location: { uri: this.uri, ...position },
      remedy,
    });
  }

  private positionAt(offset: number): Position {
    const { line, col } = this.lines.linePos(offset);
    return { line: line + this.linesBefore, column: col };
  }

  private positionOf(node: unknown): Position {
    return this.positionAt(this.yaml.isNode(node) ? (node.range?.[0] ?? 0) : 0);
  }

  /** In one walk, where the library would make one for each alias. */
  private resolveAliases(): Map<Yaml.Alias, unknown> {
    const anchors = new Map<string, unknown>();
    const targets = new Map<Yaml.Alias, unknown>();
    this.yaml.visit(this.document, {
      Alias(_, alias) {
        targets.set(alias, anchors.get(alias.source));
      },
      Value(_, node) {
        if (node.anchor) anchors.set(node.anchor, node);
      },
    });
    return targets;
  }

  /** Calls `use` with the node, or with what it is an alias of. */
  private expand(node: unknown, use: (target: unknown) => void): void {
    if (this.expanding.size > 0 && ++this.aliasedValues > MAX_ALIASED_VALUES) {
      this.refuse(`its aliases stand for more than ${MAX_ALIASED_VALUES} values`, this.positionOf(node));
    }
    if (!this.yaml.isAlias(node)) return use(node);
    const target = (this.targets ??= this.resolveAliases()).get(node);
    if (!target) {
      const remedy = 'If this is text, put it in quotes.';
      this.refuse(`no anchor is named "${node.source}"`, this.positionOf(node), remedy);
    }
    if (this.expanding.has(target)) this.refuse(`"${node.source}" contains itself`, this.positionOf(node));
    this.expanding.add(target);
    use(target);
    this.expanding.delete(target);
  }

  private value(key: string, written: unknown): void {
    const { yaml, writer } = this;
    this.expand(written, (node) => {
      const position = this.positionOf(node);
      if (yaml.isMap(node)) {
        writer.open(key, 'object', position);
        this.members(node, new Set());
        writer.close();
      } else if (yaml.isSeq(node)) {
        writer.open(key, 'array', position);
        for (const item of node.items) this.value('item', item);
        writer.close();
      } else if (yaml.isScalar(node) && node.value !== null) {
        writer.scalar(key, scalarType(node), scalarText(node), position);
      } else {
        writer.scalar(key, 'null', '', position);
      }
    });
  }

  /** A map's own members come first, and hide those that `<<` merges in. */
  private members(map: Yaml.YAMLMap, written: Set<string>): void {
    const merged: unknown[] = [];
    const own = new Set<string>();
    for (const { key, value } of map.items) {
      if (!this.yaml.isScalar(key)) this.refuse('a key must be text or a number', this.positionOf(key));
      const name = scalarText(key);
      if (name === '<<' && key.type === 'PLAIN') {
        merged.push(...(this.yaml.isSeq(value) ? value.items : [value]));
        continue;
      }
      if (own.has(name)) this.refuse(`the key "${name}" is given twice`, this.positionOf(key));
      own.add(name);
      if (written.has(name)) continue;
      written.add(name);
      this.value(name, value);
    }
    for (const source of merged) {
      this.expand(source, (node) => {
        if (!this.yaml.isMap(node)) this.refuse('"<<" can only merge maps', this.positionOf(source));
        this.members(node, written);
      });
    }
  }
}

function scalarType({ value }: Yaml.Scalar): DataType {
  if (typeof value === 'boolean') return 'boolean';
  return typeof value === 'number' ? 'number' : 'string';
}

/** Numbers stay as they were written: version 1.10 is not 1.1. */
function scalarText({ value, source }: Yaml.Scalar): string {
  return typeof value === 'boolean' ? String(value) : (source ?? String(value));
}

/** Adds an element called `name`. `linesBefore` counts the file's lines above `text`. */
export function appendYaml(
  builder: TreeBuilder,
  name: string,
  text: string,
  uri: string,
  linesBefore: number,
): void {
  new YamlReader(text, uri, linesBefore, new DataTreeWriter(builder, uri)).write(name);
}

export function parseYaml(text: string, uri: string): XdmNode {
  const builder = TreeBuilder.forDocument(uri);
  appendYaml(builder, 'data', text.replace(/\r\n?/g, '\n'), uri, 0);
  return builder.root;
}
