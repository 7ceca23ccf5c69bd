import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attributeValue, childElements } from '../../../src/tree/accessors.js';
import { splitQName } from '../../../src/tree/characters.js';
import type { XdmNode } from '../../../src/tree/node.js';
import { parseExpandedName, qname } from '../../../src/tree/qname.js';
import { offlineLoader } from '../files.js';
import { matchesAny, notRun, type Settings, type Suite, type TestCase, type Verdict } from '../model.js';

export function children(parent: XdmNode | undefined, local: string): XdmNode[] {
  return parent ? childElements(parent).filter(({ name }) => name.local === local) : [];
}

export function child(parent: XdmNode | undefined, local: string): XdmNode | undefined {
  return children(parent, local)[0];
}

export function isSet(element: XdmNode | undefined, attribute: string): boolean {
  return element !== undefined && /^(yes|true|1)$/.test(attributeValue(element, attribute) ?? '');
}

/** An attribute that holds a reference, made absolute against the catalog file. */
export function uriIn(element: XdmNode, attribute: string): string | undefined {
  const reference = attributeValue(element, attribute);
  return reference === undefined ? undefined : new URL(reference, element.tree.baseUri!).href;
}

export function pathIn(element: XdmNode): string | undefined {
  const uri = uriIn(element, 'file');
  return uri?.startsWith('file:') ? fileURLToPath(uri) : undefined;
}

/** An attribute that holds a QName or an EQName, as an expanded name. */
export function nameIn(element: XdmNode, attribute = 'name'): string | undefined {
  const lexical = attributeValue(element, attribute);
  if (lexical === undefined) return undefined;
  const [prefix, local] = splitQName(lexical) ?? [];
  return (prefix ? qname(local!, element.namespaces.uriFor(prefix)) : parseExpandedName(lexical)).expanded;
}

function filesBelow(element: XdmNode | undefined): string[] {
  // A file on `output` is one to write, and no schema is ever read.
  if (!element || ['output', 'schema', 'description', 'link'].includes(element.name.local)) return [];
  return [pathIn(element) ?? [], childElements(element).flatMap(filesBelow)].flat();
}

/** A `test-case` element with what it inherits. */
export interface CatalogCase {
  readonly element: XdmNode;
  readonly testSet: XdmNode;
  readonly environment: XdmNode | undefined;
  /** The assertion that its result must satisfy. */
  readonly assertion: XdmNode;
}

/** What differs between the two W3C suites. */
export interface Driver {
  level?(testCase: CatalogCase): string;
  /** Why the case does not apply, if it does not. */
  unmetDependency(testCase: CatalogCase): string | undefined;
  run(testCase: CatalogCase): Verdict;
}

/** A suite in the catalog format that QT3 and the XSLT 3.0 tests share. */
export function catalogSuite(settings: Settings, driver: Driver): Suite {
  const rootOf = (path: string) => {
    return childElements(
      offlineLoader().parse(readFileSync(path, 'utf8'), pathToFileURL(path).href, false),
    )[0];
  };
  const catalog = rootOf(join(settings.folder, 'catalog.xml'));
  const paths = new Map(
    children(catalog, 'test-set').map((set) => [attributeValue(set, 'name')!, pathIn(set)!]),
  );

  /** Spares parsing the sets that `--case` cannot match. */
  const mayHoldSelected = (path: string) =>
    settings.cases.length === 0 ||
    [...readFileSync(path, 'utf8').matchAll(/<test-case[^>]*\sname=["']([^"']+)/g)].some(([, name]) =>
      matchesAny(settings.cases, name),
    );

  const cases = (set: string): TestCase[] => {
    const path = paths.get(set)!;
    const testSet = childElements(offlineLoader().load(pathToFileURL(path).href))[0];
    const shared = [...children(catalog, 'environment'), ...children(testSet, 'environment')];
    const environments = new Map(shared.map((element) => [attributeValue(element, 'name'), element]));
    return children(testSet, 'test-case').map((element) => {
      const own = child(element, 'environment');
      const reference = own && attributeValue(own, 'ref');
      const environment = reference ? environments.get(reference) : own;
      const testCase = {
        element,
        testSet,
        environment,
        assertion: childElements(child(element, 'result')!)[0],
      };
      const files = [...new Set([child(element, 'test'), element, environment].flatMap(filesBelow))];
      const run = () => {
        const unmet = driver.unmetDependency(testCase);
        if (unmet) return notRun(unmet);
        return files.every(existsSync) ? driver.run(testCase) : notRun('a file is absent from the suite');
      };
      const name = attributeValue(element, 'name')!;
      const place = `${path}:${element.line}`;
      const shown = /\.xslt?$/.test(files[0] ?? '') ? [...files, place] : [place, ...files];
      return { set, name, level: driver.level?.(testCase), files: shown, run };
    });
  };
  return { sets: () => [...paths].filter(([, path]) => mayHoldSelected(path)).map(([set]) => set), cases };
}
